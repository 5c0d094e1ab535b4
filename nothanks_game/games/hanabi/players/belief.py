"""Which of the four traits a partner has, inferred by Bayes' rule from its moves.

A play or a discard is judged at once. A hint depends on cards that the watcher cannot see, so it
is kept and judged when those cards have been laid.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from nothanks_game.games.hanabi.cards import Card, Clues, Quality, Stacks
from nothanks_game.games.hanabi.players.conventions import (
    Traits,
    allowed_hints,
    from_clues,
    last_resort,
    most_telling,
)
from nothanks_game.games.hanabi.rules import QUALITY_OF, SLOT_OF, Event, View

STYLES = tuple(Traits(*flags) for flags in product((False, True), repeat=len(Traits._fields)))
"""All sixteen, so that it does not count on meeting one of the thesis's nine."""
EVEN = (1 / len(STYLES),) * len(STYLES)
HABITS = tuple(style for style in STYLES if not (style.maxinfo or style.sends))
"""The four that differ in what they do with their own cards."""


@dataclass
class Held:
    """One of the watcher's cards, and once it is laid what it was."""

    card: Card | None = None


@dataclass(frozen=True)
class Hint:
    """One that the watcher was given, with how things stood before it."""

    quality: Quality
    touched: tuple[int, ...]
    hand: tuple[Held, ...]
    clues: tuple[Clues, ...]
    stacks: Stacks


class Belief:
    def __init__(self, slip: float, learns: bool) -> None:
        self.weights: Sequence[float] = EVEN
        self._slip, self._learns = slip, learns

    def begin(self, view: View, drift: float) -> None:
        self.weights = [(1 - drift) * w + drift / len(STYLES) for w in self.weights]
        self._hand = [Held() for _ in view.clues]
        self._hints: list[Hint] = []

    def traits(self) -> tuple[float, ...]:
        """The chance of each, in the order of `Traits`."""
        pairs = list(zip(STYLES, self.weights, strict=True))
        return tuple(sum([w for style, w in pairs if style[n]]) for n in range(len(Traits._fields)))

    def habits(self) -> dict[Traits, float]:
        found = dict.fromkeys(HABITS, 0.0)
        for habit, weight in zip(_HABIT_OF, self.weights, strict=True):
            found[habit] += weight
        return found

    def partner_moved(self, before: View, event: Event) -> float:
        """Gives how likely the move was, with all hints as one."""
        likelihood = {habit: self._of_move(habit, before, event.action) for habit in HABITS}
        expected = self._update([likelihood[habit] for habit in _HABIT_OF])
        if event.action in QUALITY_OF:
            quality, hand = QUALITY_OF[event.action], tuple(self._hand)
            self._hints.append(Hint(quality, event.touched, hand, before.clues, before.stacks))
        return expected

    def own_card_laid(self, event: Event) -> float:
        """Gives how much likelier the hints now judged were than hints at random."""
        assert event.card is not None
        laid = self._hand.pop(SLOT_OF[event.action])
        laid.card = event.card
        self._hand += [Held() for _ in event.view.clues[len(self._hand) :]]
        waiting, ratio = [], 1.0
        for hint in self._hints:
            if hint.hand[-1] is laid:
                signals = [self._of_signal(hint, event.card, sends) for sends in (False, True)]
                ratio *= self._update([signals[style.sends] for style in STYLES]) / signals[False]
            hand = tuple(held.card for held in hint.hand if held.card)
            if len(hand) < len(hint.hand):
                waiting.append(hint)
            else:
                ratios = [self._of_choice(hint, hand, sends) for sends in (False, True)]
                ratio *= self._update(
                    [ratios[style.sends] if style.maxinfo else 1 for style in STYLES]
                )
        self._hints = waiting
        return ratio

    def signals(self, slot: int, cards: Sequence[Card], sends: float) -> list[float]:
        """For each card that a slot may hold, how likely the hints were while it was newest."""
        meant, unmeant = [sends] * len(cards), max(1 - sends, 0)
        for hint in self._hints:
            if hint.hand[-1] is self._hand[slot]:
                meant = [
                    m * self._of_signal(hint, c, True) for m, c in zip(meant, cards, strict=True)
                ]
                unmeant *= self._of_signal(hint, cards[0], False)
        return [share + unmeant for share in meant]

    def _of_move(self, habit: Traits, before: View, action: str) -> float:
        """Hints count as one move here: which hint it gave is judged later."""
        clues = before.partner_clues
        expected = from_clues(habit, clues, before.stacks, before.hints)
        if expected is None and before.hints:
            chance = float(action in QUALITY_OF)
        else:
            actions = (expected or last_resort(clues, before.hints)).actions
            chance = 1 / len(actions) if action in actions else 0.0
        return self._slipping(chance, 1 / (2 * len(clues) + 1))

    def _of_signal(self, hint: Hint, newest: Card, sends: bool) -> float:
        """That the hint touched the newest card, or did not. Without a convention any card is as
        likely as another to be among those touched."""
        touched, share = len(hint.hand) - 1 in hint.touched, len(hint.touched) / len(hint.hand)
        by_chance = share if touched else 1 - share
        if not sends:
            return by_chance
        return self._slipping(touched == newest.playable(hint.stacks), by_chance)

    def _of_choice(self, hint: Hint, hand: tuple[Card, ...], sends: bool) -> float:
        """How much likelier the hint is from one who tells the most than from one who does not."""
        allowed = allowed_hints(sends, hand, hint.stacks)
        if hint.quality not in allowed:
            return 1.0
        best = most_telling(allowed, hand, hint.clues)
        return self._slipping(len(allowed) / len(best) if hint.quality in best else 0.0, 1)

    def _slipping(self, by_rule: float, at_random: float) -> float:
        return (1 - self._slip) * by_rule + self._slip * at_random

    def _update(self, likelihoods: Sequence[float]) -> float:
        weights = [w * each for w, each in zip(self.weights, likelihoods, strict=True)]
        total = sum(weights)
        if self._learns:
            self.weights = [weight / total for weight in weights]
        return total


_HABIT_OF = tuple(style._replace(maxinfo=False, sends=False) for style in STYLES)
