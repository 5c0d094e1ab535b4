"""No Thanks! as a PettingZoo environment, in which any seats can be the built-in models."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

import numpy as np

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.seeds import derive, fresh_seed
from nothanks_game.engine.standings import standings
from nothanks_game.errors import InputError
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.rules import CARDS, DECK_SIZE, STARTING_TOKENS, Action
from nothanks_game.system import extras

extras.require("rl", "The PettingZoo environment")

from gymnasium import spaces  # noqa: E402
from pettingzoo import AECEnv  # noqa: E402
from pettingzoo.utils import OrderEnforcingWrapper  # noqa: E402

__all__ = ["env"]

AGENT = "agent"
ACTIONS = (Action.TAKE, Action.PASS)


def env(
    seats: str | Sequence[str] = (AGENT, "tom0", "tom1", "tom2"),
    settings: Mapping[str, object] | None = None,
    render_mode: str | None = None,
) -> Any:
    """Each seat called `agent` is yours to play; the models move by themselves in between."""
    names = seats.split(",") if isinstance(seats, str) else seats
    return OrderEnforcingWrapper(_Environment(names, settings, render_mode))


class _Environment(AECEnv):  # type: ignore[misc]
    metadata: ClassVar[dict[str, Any]] = {
        "name": "nothanks_v1",
        "render_modes": ["ansi"],
        "is_parallelizable": False,
    }

    def __init__(
        self, seats: Sequence[str], settings: Mapping[str, object] | None, render_mode: str | None
    ) -> None:
        super().__init__()
        self.render_mode = render_mode
        self._lineup = make_lineup(
            GAME, [HUMAN if s.strip() == AGENT else s for s in seats], settings
        )
        if not self._lineup.people:
            raise InputError(f"At least one seat must be '{AGENT}'.")
        self._seats = {f"player_{seat}": seat for seat in self._lineup.people}
        self.possible_agents = list(self._seats)
        count = len(seats)
        tokens = count * STARTING_TOKENS[count]
        highest = np.array(
            [CARDS[-1], tokens, tokens, DECK_SIZE, *[1] * (count * len(CARDS))], np.float32
        )
        self.observation_spaces = {
            agent: spaces.Dict(
                observation=spaces.Box(0, highest), action_mask=spaces.Box(0, 1, (2,), np.int8)
            )
            for agent in self._seats
        }
        self.action_spaces = {agent: spaces.Discrete(len(ACTIONS)) for agent in self._seats}
        self._series: Series | None = None

    def observation_space(self, agent: str) -> Any:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Any:
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None, options: object = None) -> None:
        """A seed starts a new series. Without one the next game of the series follows."""
        if seed is not None or self._series is None:
            self._seed, self._games = fresh_seed() if seed is None else int(seed), 0
            self._series = Series(self._lineup, self._seed)
        game_seed = derive(self._seed, "game", self._games)
        first = derive(game_seed, "first") % len(self._lineup.seats)
        self._match = self._series.begin(deal(self._lineup, game_seed, first))
        self._games += 1
        self.agents = list(self.possible_agents)
        self.rewards = dict.fromkeys(self.agents, 0.0)
        self._cumulative_rewards = dict.fromkeys(self.agents, 0.0)
        self.terminations = dict.fromkeys(self.agents, False)
        self.truncations = dict.fromkeys(self.agents, False)
        self.infos: dict[str, dict[str, float]] = {agent: {} for agent in self.agents}
        self._let_models_move()

    def observe(self, agent: str) -> dict[str, Any]:
        seat, match = self._seats[agent], self._match
        view = GAME.view(match.state, seat)
        hands = view.hands[seat:] + view.hands[:seat]
        numbers = [view.card, view.pot, view.tokens, view.cards_left]
        numbers += [card in hand for hand in hands for card in CARDS]
        legal = GAME.legal(view) if seat in match.waiting_for() else ()
        mask = np.array([action in legal for action in ACTIONS], np.int8)
        return {"observation": np.array(numbers, np.float32), "action_mask": mask}

    def step(self, action: int | None) -> None:
        agent = self.agent_selection
        if self.terminations[agent] or self.truncations[agent]:
            self._was_dead_step(action)
            return
        if action is None or not self.action_space(agent).contains(action):
            raise InputError(f"An action is 0 (take) or 1 (pass), not {action!r}.")
        seat = self._seats[agent]
        self._match.play(
            seat, ACTIONS[int(action)] if self._match.state.tokens[seat] else Action.TAKE
        )
        self._cumulative_rewards[agent] = 0.0
        self._let_models_move()

    def render(self) -> str:
        state = self._match.state
        hands = (f"seat {seat}: {sorted(hand)}" for seat, hand in enumerate(state.hands))
        return "\n".join((f"card {state.card}, pot {state.pot}, seat {state.seat} to move", *hands))

    def close(self) -> None:
        """It holds nothing that needs releasing."""

    def _let_models_move(self) -> None:
        match = self._match
        for _ in match.play_out():
            pass
        self.agent_selection: str = self.agents[0] if match.over else f"player_{match.state.seat}"
        if match.over:
            places = standings(match.end().scores, lowest_wins=True)
            for agent, seat in self._seats.items():
                self.rewards[agent] = 2 * places[seat].points / (len(places) - 1) - 1
                self.infos[agent] = {"score": places[seat].score, "win": places[seat].win}
                self.terminations[agent] = True
            self._accumulate_rewards()
