"""What an instance holds (the thesis's Table 1) and how it is matched (Table 2)."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import product

import msgspec
import numpy as np

from nothanks_game.actr.chunks import ChunkGroup, Value, categorical, linear, weber
from nothanks_game.actr.files import read_instances
from nothanks_game.actr.instances import InstanceFormat, InstanceSet, Slot
from nothanks_game.actr.memory import Memory, Request
from nothanks_game.actr.parameters import MemoryParameters
from nothanks_game.games.nothanks.rules import CARDS, DECK_SIZE, Action, Category, View, category
from nothanks_game.system.folders import asset

_WIDEST_GAP = CARDS[-1] - CARDS[0]
_SLOW_SECONDS = 300  # The built-in instances take 87 s at their very worst.

FORMAT = InstanceFormat(
    (
        Slot(
            "category",
            ("sequence category",),
            choices={
                Category.NONE.value: ("no sequence",),
                Category.EXTENSION.value: ("sequence extension",),
                Category.COMPLETION.value: ("sequence completion",),
            },
            mismatch=categorical(100),
            covered=True,
        ),
        Slot(
            "card",
            ("card value", "playing card value"),
            numbers=CARDS,
            mismatch=linear(CARDS[-1] - CARDS[0]),
        ),
        Slot("pot", ("tokens on card", "tokens on playing card"), mismatch=weber),
        Slot("tokens", ("tokens owned", "own tokens"), mismatch=weber),
        Slot(
            "action",
            ("action to perform",),
            choices={Action.TAKE.value: ("take card",), Action.PASS.value: ("place token",)},
        ),
    ),
    further=(
        Slot("cards_left", numbers=range(DECK_SIZE), mismatch=linear(DECK_SIZE - 1)),
        Slot("gap", ("gap to run",), numbers=range(_WIDEST_GAP + 1), mismatch=weber),
        Slot(
            "suits_rival",
            ("suits a rival",),
            choices={"no": ("false", "0"), "yes": ("true", "t", "1")},
            mismatch=categorical(1),
        ),
    ),
)


def _gap(view: View, seat: int) -> int:
    """The cards missing between this one and the nearest in the hand."""
    return min((abs(view.card - held) - 1 for held in view.hands[seat]), default=_WIDEST_GAP)


def _suits_rival(view: View, seat: int) -> str:
    others = (hand for other, hand in enumerate(view.hands) if other != seat)
    return "yes" if any(category(view.card, hand) is not Category.NONE for hand in others) else "no"


FURTHER: dict[str, Callable[[View, int], Value]] = {
    "cards_left": lambda view, _: view.cards_left,
    "gap": _gap,
    "suits_rival": _suits_rival,
}
"""What each further slot holds for a seat that faces the card."""


def further_slots(instances: ChunkGroup, view: View, seat: int) -> dict[str, Value]:
    used = instances.functions
    return {slot: value(view, seat) for slot, value in FURTHER.items() if slot in used}


def request_for(instances: ChunkGroup, view: View, seat: int, pot: float, tokens: int) -> Request:
    """The card as `seat` would face it, in the slots that these instances use."""
    request: dict[str, Value] = {
        "category": category(view.card, view.hands[seat]),
        "card": view.card,
        "pot": pot,
        "tokens": tokens,
    }
    if len(instances.functions) > len(request):
        request |= further_slots(instances, view, seat)
    return request


def slowness(instances: InstanceSet, source: str) -> str | None:
    """A warning, if a position far from every instance would take long to retrieve one for."""
    settings = msgspec.convert({**instances.settings, "noise": 0}, MemoryParameters)
    memory, group = Memory(settings, np.random.default_rng(0)), instances.group
    retrievals = (memory.best_match(group, request) for request in _everyday_requests(group))
    slowest = max(retrievals, key=lambda retrieval: retrieval.latency)
    if slowest.latency <= _SLOW_SECONDS:
        return None
    position = ", ".join(f"{slot} {value}" for slot, value in slowest.request.items())
    return (
        f"{source}: some positions are so far from every instance that one retrieval takes "
        f"{slowest.latency:,.0f} s ({position}). The table's wait hides that under max_wait, but "
        "the raw times in the data show it. Add instances, or lower mismatch_penalty (:mp)."
    )


def _everyday_requests(instances: ChunkGroup) -> Iterator[Request]:
    """A spread of the positions that any game brings."""
    for card, pot, tokens in product((5, 19, 33), (0, 1, 6, 15), (1, 6, 18)):
        for hand in (set(), {card - 1}, {card - 1, card + 1}):
            view = View(0, card, pot, tokens, (frozenset(hand), frozenset()), DECK_SIZE // 2)
            yield request_for(instances, view, 0, pot, tokens)


@cache
def stock() -> InstanceSet:
    return read_instances(asset("instances/nothanks.actr"), FORMAT)
