"""A partner for ad-hoc play: it works out the other's conventions and plays to suit them.

It trusts a signal as far as it believes that its partner sends them, and chooses a hint by what
its partner would then do. Unlike the nine, it also counts the cards that it can see.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Annotated, Any, Literal, NamedTuple

import msgspec
from msgspec import Meta, Struct

from nothanks_game.engine.player import Decision, Player, Prediction, Seating, Thought
from nothanks_game.engine.snapshots import Bars, Grid, Snapshot
from nothanks_game.engine.trace import Step
from nothanks_game.games.hanabi.cards import (
    CARDS,
    COPIES,
    SUIT,
    Card,
    Clues,
    after_hint,
    candidates,
    qualities_in,
)
from nothanks_game.games.hanabi.players import steps
from nothanks_game.games.hanabi.players.belief import STYLES, Belief
from nothanks_game.games.hanabi.players.conventions import (
    Traits,
    chances,
    from_clues,
    last_resort,
)
from nothanks_game.games.hanabi.players.steps import Aim, Chose
from nothanks_game.games.hanabi.rules import (
    DISASTERS,
    DISCARDS,
    HINT_FOR,
    HINTS,
    PLAYS,
    SLOT_OF,
    Event,
    View,
)

# What things are worth, in points. By disasters so far where there are three.
_SURE_ENOUGH = (0.7, 0.8, 0.995)
_MISPLAY = (1.0, 2.0, 12.0)
_LAST_COPY = 0.5
"""For each card that its loss puts out of reach."""
_SPARE = 0.25
"""The share of that which is lost with a card that has a copy left."""
_PROGRESS = 0.5
"""For making a playable card wholly known."""
_NEWS = 0.1
"""For telling a card that is still needed its colour or its rank."""
_TOKEN = 0.2


class AdaptiveParameters(Struct, frozen=True, kw_only=True):
    infers: Annotated[
        bool, Meta(description="Learn the partner's traits; false keeps every one at even odds")
    ] = True
    slip: Annotated[
        float, Meta(ge=0.001, le=1, description="How often a partner is taken to move at random")
    ] = 0.03
    drift: Annotated[
        float, Meta(ge=0.0001, le=1, description="Share of the belief that is reset at each deal")
    ] = 0.01


class _Knowledge(Struct):
    version: Literal[1]
    weights: Annotated[
        list[Annotated[float, Meta(ge=0, le=1)]],
        Meta(min_length=len(STYLES), max_length=len(STYLES)),
    ]


class Outlook(NamedTuple):
    """What the partner is expected to do next."""

    worth: float
    action: str | None
    """None for a hint, which depends on cards that the thinker cannot see."""
    chance: float


class Adaptive(Player[View, Event]):
    def __init__(self, seating: Seating[AdaptiveParameters]) -> None:
        self._parameters = seating.parameters
        self._belief = Belief(self._parameters.slip, self._parameters.infers)

    def start(self, view: View) -> None:
        self._view = view
        self._belief.begin(view, self._parameters.drift)
        self._traits = self._belief.traits()

    def observe(self, event: Event) -> Thought | None:
        before, self._view = self._view, event.view
        if event.seat != before.seat:
            self._belief.partner_moved(before, event)
        elif event.card:
            self._belief.own_card_laid(event)
        old, self._traits = self._traits, self._belief.traits()
        shifts = enumerate(zip(old, self._traits, strict=True))
        revised = tuple(steps.Revised(n, a, b) for n, (a, b) in shifts if abs(a - b) >= 0.01)
        return Thought(revised) if revised else None

    def decide(self, view: View) -> Decision:
        guesses, losses = self._guesses(view), _losses(view)
        odds = _odds(view, guesses)
        thinking: list[Step] = [
            steps.Believed(self._traits),
            steps.Weighed(odds, counted=True, seconds=steps.LOOK),
        ]
        chance, slot = max((playable, slot) for slot, (playable, _) in enumerate(odds))
        chance, outlook = round(chance, 9), None
        # On its last turn a misplay costs nothing, unless it is the third.
        free = view.turns_left is not None and view.disasters < DISASTERS - 1 and chance > 0
        if chance >= _SURE_ENOUGH[view.disasters] or free:
            reason = Chose(Aim.LAST_TRY if free and chance < 1 else Aim.SCORE, PLAYS[slot], chance)
        else:
            reason, outlook = self._hint_or_discard(view, guesses, losses, thinking)
        facts = {
            f"partner_{trait}": round(share, 3)
            for trait, share in zip(Traits._fields, self._traits, strict=True)
        }
        expected = []
        if outlook and outlook.action:
            expected.append(Prediction(1 - view.seat, (), outlook.action, round(outlook.chance, 3)))
        gambled = reason.action in PLAYS and chance < 1
        return steps.decision(thinking, reason, gambled, facts, tuple(expected))

    def _hint_or_discard(
        self,
        view: View,
        guesses: list[dict[Card, float]],
        losses: dict[Card, float],
        thinking: list[Step],
    ) -> tuple[Chose, Outlook]:
        habits, hand = self._belief.habits(), view.partner_hand
        known = _informed(view, view.partner_clues, losses)
        weighed: list[tuple[float, str, Outlook]] = []
        for quality in qualities_in(hand) if view.hints else ():
            clues = after_hint(hand, view.partner_clues, quality)
            outlook = _outlook(view, habits, clues, view.hints - 1, losses)
            gain = _informed(view, clues, losses) - known
            weighed.append((outlook.worth + gain - _TOKEN, HINT_FOR[quality], outlook))
        if view.hints < HINTS:
            risks = [sum(p * losses[card] for card, p in guess.items()) for guess in guesses]
            slot = min(range(len(risks)), key=lambda slot: round(risks[slot], 9))
            outlook = _outlook(view, habits, view.partner_clues, view.hints + 1, losses)
            weighed.append((outlook.worth - risks[slot], DISCARDS[slot], outlook))
        thinking += [
            steps.Imagined(action, worth, o.action, o.chance, seconds=steps.GLANCE)
            for worth, action, o in weighed
        ]
        _, action, outlook = max(weighed, key=lambda option: round(option[0], 9))
        if action in DISCARDS:
            return Chose(Aim.TOKEN, action), outlook
        prompts = outlook.action in PLAYS and outlook.worth > 0
        return Chose(Aim.PROMPT if prompts else Aim.INFORM, action, outlook.chance), outlook

    def _guesses(self, view: View) -> list[dict[Card, float]]:
        """For each of its own cards, the chance of each thing that it may be."""
        seen = Counter(view.discards + view.partner_hand)
        _, _, sends, _ = self._traits
        guesses = []
        for slot, clues in enumerate(view.clues):
            cards = candidates(clues)
            signals = self._belief.signals(slot, cards, sends)
            weights = []
            for card, signal in zip(cards, signals, strict=True):
                on_stack = 1 if card.played(view.stacks) else 0
                weights.append((COPIES[card.rank] - seen.get(card, 0) - on_stack) * signal)
            total = sum(weights)
            guesses.append({card: w / total for card, w in zip(cards, weights, strict=True) if w})
        return guesses

    def snapshots(self) -> tuple[Snapshot, ...]:
        view, weights = self._view, dict(zip(STYLES, self._belief.weights, strict=True))
        both = (False, True)
        grid = tuple(
            tuple(weights[Traits(r, m, sends, receives)] for m in both[::-1] for r in both)
            for sends, receives in ((False, False), (True, True), (True, False), (False, True))
        )
        return (
            Bars("{whose} habits, as believed", 1 - view.seat, steps.TRAIT_LABELS, self._traits),
            Grid(
                "{whose} style: rows by signals, columns by hints and risk",
                1 - view.seat,
                ("No signals", "Both ways", "Only sends", "Only reads"),
                ("Max, safe", "Max, risk", "Rand, safe", "Rand, risk"),
                grid,
            ),
            steps.own_cards(_odds(view, self._guesses(view))),
        )

    def knowledge(self) -> Any:
        return msgspec.to_builtins(_Knowledge(1, list(self._belief.weights)))

    def restore(self, knowledge: Any) -> None:
        weights = msgspec.convert(knowledge, _Knowledge).weights
        if abs(sum(weights) - 1) > 1e-6:
            raise ValueError("the weights do not add up to 1")
        self._belief.weights = weights


def _odds(view: View, guesses: list[dict[Card, float]]) -> steps.Odds:
    return tuple(
        (
            sum([p for card, p in guess.items() if card.playable(view.stacks)]),
            sum([p for card, p in guess.items() if card.played(view.stacks)]),
        )
        for guess in guesses
    )


def _losses(view: View) -> dict[Card, float]:
    """What it costs to lose each card; nothing if it is not needed any more."""
    gone, reach = Counter(view.discards), [len(COPIES)] * len(SUIT)
    for card, count in gone.items():
        if count == COPIES[card.rank]:
            reach[SUIT[card.colour]] = min(reach[SUIT[card.colour]], card.rank - 1)
    losses: dict[Card, float] = {}
    for card in CARDS:
        top, last = reach[SUIT[card.colour]], gone.get(card, 0) == COPIES[card.rank] - 1
        needed = not card.played(view.stacks) and card.rank <= top
        loss = _LAST_COPY * (top - card.rank + 1) * (1 if last else _SPARE)
        losses[card] = loss if needed else 0.0
    return losses


def _informed(view: View, clues: tuple[Clues, ...], losses: dict[Card, float]) -> float:
    """What the partner's knowledge of its hand is worth."""
    worth = 0.0
    for card, known in zip(view.partner_hand, clues, strict=True):
        if card.playable(view.stacks):
            worth += _PROGRESS * chances(known, view.stacks)[0]
        if losses[card]:
            worth += _NEWS * [known.colour_told, known.rank_told].count(True)
    return worth


def _outlook(
    view: View,
    habits: dict[Traits, float],
    clues: tuple[Clues, ...],
    hints: int,
    losses: dict[Card, float],
) -> Outlook:
    """The partner's next move, were it left with these clues and hint tokens."""
    moves: dict[str | None, float] = {}
    for habit, weight in habits.items():
        found = from_clues(habit, clues, view.stacks, hints)
        actions: Sequence[str | None]
        if found:
            actions = found.actions
        elif hints:
            actions = [None]  # It would give a hint.
        else:
            actions = last_resort(clues, 0).actions
        for action in actions:
            moves[action] = moves.get(action, 0) + weight / len(actions)
    worth = 0.0
    for action, chance in moves.items():
        if action:
            card = view.partner_hand[SLOT_OF[action]]
            if action in PLAYS and card.playable(view.stacks):
                worth += chance
            else:
                penalty = _MISPLAY[view.disasters] if action in PLAYS else 0.0
                worth -= chance * (losses[card] + penalty)
    likeliest = max(moves, key=lambda action: round(moves[action], 9))
    return Outlook(worth, likeliest, moves[likeliest])
