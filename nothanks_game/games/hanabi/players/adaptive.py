"""A partner for ad-hoc play: it works out the other's conventions and plays to suit them.

Its partner either goes down a list of rules, as the nine do, or plays like a person, who keeps the
common conventions more or less. It holds a belief about each, and about which of the two it faces.
"""

from collections.abc import Sequence
from typing import Annotated, Any, Literal

import msgspec
from msgspec import Meta, Struct

from nothanks_game.engine.player import Decision, Player, Prediction, Seating, Thought
from nothanks_game.engine.snapshots import Bars, Grid, Snapshot
from nothanks_game.engine.trace import Step
from nothanks_game.games.hanabi.players import beside_people, beside_rules, steps
from nothanks_game.games.hanabi.players.belief import STYLES, Belief
from nothanks_game.games.hanabi.players.conventions import Traits
from nothanks_game.games.hanabi.players.manners import MANNERS, PRIOR, Guess, Manners
from nothanks_game.games.hanabi.players.options import Option
from nothanks_game.games.hanabi.rules import PLAYS, QUALITY_OF, Event, View

_PERSON = 0.85
"""The chance that a new partner plays like a person."""
_PERSON_ENOUGH = 0.15
"""Well under a half: it does less harm to take a list of rules for a person than the reverse."""
_NEVER_SURE = 1e-5
_NEGLIGIBLE = 0.002


class AdaptiveParameters(Struct, frozen=True, kw_only=True):
    infers: Annotated[
        bool,
        Meta(description="Learn how the partner plays; false: traits at even odds, no conventions"),
    ] = True
    slip: Annotated[
        float, Meta(ge=0.001, le=1, description="How often a partner is taken to move at random")
    ] = 0.03
    drift: Annotated[
        float, Meta(ge=0.0001, le=1, description="Share of the belief that is reset at each deal")
    ] = 0.01


_Share = Annotated[float, Meta(ge=0, le=1)]


class _Knowledge(Struct, omit_defaults=True):
    """Version 1 is of lists of rules alone, and has neither of the last two fields."""

    version: Literal[1, 2]
    weights: Annotated[list[_Share], Meta(min_length=len(STYLES), max_length=len(STYLES))]
    person: _Share | None = None
    manners: (
        Annotated[list[_Share], Meta(min_length=len(MANNERS), max_length=len(MANNERS))] | None
    ) = None

    def __post_init__(self) -> None:
        if self.version == 2 and (self.person is None or self.manners is None):
            raise ValueError("version 2 needs `person` and `manners`")
        if any(abs(sum(shares) - 1) > 1e-6 for shares in (self.weights, self.manners or PRIOR)):
            raise ValueError("the weights do not add up to 1")


class Adaptive(Player[View, Event]):
    def __init__(self, seating: Seating[AdaptiveParameters]) -> None:
        self._parameters = seating.parameters
        self._belief = Belief(self._parameters.slip, self._parameters.infers)
        self._manners = Manners()
        self._person = _PERSON if self._parameters.infers else 0.0

    def start(self, view: View) -> None:
        drift = self._parameters.drift
        self._view = view
        self._belief.begin(view, drift)
        self._manners.begin(view, drift)
        if self._parameters.infers:
            self._person += drift * (_PERSON - self._person)
        self._take_stock()

    def observe(self, event: Event) -> Thought | None:
        before, self._view = self._view, event.view
        thinking: list[Step] = []
        by_rules = 1.0
        if event.seat != before.seat:
            by_rules = self._belief.partner_moved(before, event)
            if event.action in QUALITY_OF and self._faces_person:
                sense, slot = self._manners.meaning(before, event)
                thinking.append(steps.Understood(sense, slot))
        elif event.card:
            by_rules = self._belief.own_card_laid(event)
        if self._parameters.infers:
            as_person = self._person * self._manners.observe(before, event)
            person = as_person / (as_person + (1 - self._person) * by_rules)
            self._person = min(max(person, _NEVER_SURE), 1 - _NEVER_SURE)
        traits, keeps = self._traits, self._keeps
        self._take_stock()
        if abs(keeps - self._keeps) >= 0.01:
            thinking.append(steps.Reconsidered(keeps, self._keeps))
        if not self._faces_person:
            shifts = enumerate(zip(traits, self._traits, strict=True))
            thinking += [steps.Revised(n, a, b) for n, (a, b) in shifts if abs(a - b) >= 0.01]
        return Thought(tuple(thinking)) if thinking else None

    def decide(self, view: View) -> Decision:
        guesses = self._guesses(view)
        odds = _odds(view, guesses)
        thinking: list[Step] = [
            steps.Judged(self._keeps, 1 - self._person),
            steps.Weighed(odds, counted=True, seconds=steps.LOOK),
        ]
        if self._faces_person:
            weighing = beside_people.Weighing(view, self._manners, guesses)
            options = weighing.options()
            if card := weighing.danger():
                thinking.append(steps.Noticed(card, seconds=steps.GLANCE))
        else:
            thinking.insert(1, steps.Believed(self._traits))
            options = beside_rules.options(view, self._belief, guesses, odds)
        if len(options) > 1:
            thinking += [
                steps.Imagined(o.action, o.worth, o.reply, o.chance, seconds=steps.GLANCE)
                for o in options
            ]
        return self._decision(max(options, key=lambda option: round(option.worth, 9)), thinking)

    @property
    def _faces_person(self) -> bool:
        return self._person >= _PERSON_ENOUGH

    def _take_stock(self) -> None:
        self._traits = self._belief.traits()
        self._keeps = self._person * self._manners.keeps()

    def _decision(self, best: Option, thinking: Sequence[Step]) -> Decision:
        facts = {
            f"partner_{trait}": round(share, 3)
            for trait, share in zip(Traits._fields, self._traits, strict=True)
        }
        facts["partner_conventions"] = round(self._keeps, 3)
        expected = []
        if best.reply:
            expected.append(Prediction(1 - self._view.seat, (), best.reply, round(best.chance, 3)))
        plays = best.action in PLAYS
        reason = steps.Chose(
            best.aim, best.action, best.sure if plays else best.chance, card=best.card
        )
        gambled = plays and round(best.sure, 9) < 1
        return steps.decision(thinking, reason, gambled, facts, tuple(expected))

    def _guesses(self, view: View) -> list[Guess]:
        """For each of its own cards, the chance of each thing that it may be."""
        if self._person < _NEGLIGIBLE:
            return beside_rules.guesses(view, self._belief)
        guesses = self._manners.guesses(view)
        if 1 - self._person < _NEGLIGIBLE:
            return guesses
        share = self._person
        return [
            {card: share * p + (1 - share) * other.get(card, 0) for card, p in guess.items()}
            for guess, other in zip(guesses, beside_rules.guesses(view, self._belief), strict=True)
        ]

    def snapshots(self) -> tuple[Snapshot, ...]:
        view, weights = self._view, dict(zip(STYLES, self._belief.weights, strict=True))
        exact = self._person * self._manners.exact()
        both = (False, True)
        grid = tuple(
            tuple(weights[Traits(r, m, sends, receives)] for m in both[::-1] for r in both)
            for sends, receives in ((False, False), (True, True), (True, False), (False, True))
        )
        return (
            Bars(
                "{whose} use of the conventions",
                1 - view.seat,
                steps.KIND_LABELS,
                (exact, self._keeps - exact, self._person - self._keeps, 1 - self._person),
            ),
            steps.own_cards(_odds(view, self._guesses(view))),
            Bars(
                "{whose} habits, if they are a list of rules",
                1 - view.seat,
                steps.TRAIT_LABELS,
                self._traits,
            ),
            Grid(
                "Which list: rows by signals, columns by hints and risk",
                1 - view.seat,
                ("No signals", "Both ways", "Only sends", "Only reads"),
                ("Max, safe", "Max, risk", "Rand, safe", "Rand, risk"),
                grid,
            ),
        )

    def knowledge(self) -> Any:
        weights = list(self._belief.weights)
        if not self._person:
            return msgspec.to_builtins(_Knowledge(1, weights))
        return msgspec.to_builtins(
            _Knowledge(2, weights, self._person, list(self._manners.weights))
        )

    def restore(self, knowledge: Any) -> None:
        known = msgspec.convert(knowledge, _Knowledge)
        self._belief.weights, self._manners.weights = known.weights, known.manners or PRIOR
        self._person = (known.person or 0.0) if self._parameters.infers else 0.0


def _odds(view: View, guesses: Sequence[Guess]) -> steps.Odds:
    return tuple(
        (
            sum([p for card, p in guess.items() if card.playable(view.stacks)]),
            sum([p for card, p in guess.items() if card.played(view.stacks)]),
        )
        for guess in guesses
    )
