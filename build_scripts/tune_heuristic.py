"""Find the `heuristic` bot's defaults by the cross-entropy method.

python -m build_scripts.tune_heuristic

Each candidate plays three copies of the current average, so the search settles where no nearby
setting exploits it.
"""

import numpy as np
from msgspec.structs import replace

from nothanks_game.engine.player import Seating
from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks import rules
from nothanks_game.games.nothanks.players.yardsticks import Heuristic, HeuristicParameters

_START = {
    "token_worth": 0.8,
    "scarcity": 12.0,
    "horizon": 0.5,
    "run_hope": 0.5,
    "lone_hope": 0.1,
    "safety": 4.0,
}
_GENERATIONS = 14
_CANDIDATES = 20
_KEPT = 5
_GAMES = 250


def ranking_points(seats: list[HeuristicParameters], deal: rules.Deal) -> float:
    """Of seat 0. They tell settings apart in fewer games than wins do."""
    rng, state = np.random.default_rng(0), rules.start(deal)
    bots = [Heuristic(Seating(seat, rng, rule, None)) for seat, rule in enumerate(seats)]
    bots[0].start(rules.view_of(state, 0))
    for bot in bots:
        bot.ledger = bots[0].ledger
    while not state.over:
        action = bots[state.seat].choose(rules.view_of(state, state.seat)).action
        bots[0].observe(rules.Event(state.seat, action, state.card, state.pot))
        state = rules.play(state, action)
    return standings(rules.scores(state), lowest_wins=True)[0].points


def setting(logs: list[float]) -> HeuristicParameters:
    values = dict(zip(_START, np.exp(logs).round(2).tolist(), strict=True))
    return replace(HeuristicParameters(), **values)


def main() -> None:
    rng = np.random.default_rng(0)
    centre, spread = np.log(list(_START.values())), np.full(len(_START), 0.5)
    for _ in range(_GENERATIONS):
        deals = [rules.shuffle(4, game % 4, rng) for game in range(_GAMES)]
        field = [setting(centre.tolist())] * 3
        tried = rng.normal(centre, spread, (_CANDIDATES, len(centre)))
        points = [
            sum(ranking_points([candidate, *field], deal) for deal in deals)
            for candidate in map(setting, tried.tolist())
        ]
        best = tried[np.argsort(points)[-_KEPT:]]
        centre += 0.7 * (best.mean(axis=0) - centre)
        spread += 0.3 * (best.std(axis=0) + 0.08 - spread)
        print(setting(centre.tolist()), flush=True)


if __name__ == "__main__":
    main()
