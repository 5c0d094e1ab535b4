"""What an instance holds (the thesis's Table 1) and how it is matched (Table 2)."""

from functools import cache

from nothanks_game.actr.chunks import categorical, linear, weber
from nothanks_game.actr.files import read_instances
from nothanks_game.actr.instances import InstanceFormat, InstanceSet, Slot
from nothanks_game.games.nothanks.rules import CARDS, Action, Category
from nothanks_game.system.folders import asset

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
    )
)


@cache
def stock() -> InstanceSet:
    return read_instances(asset("instances/nothanks.actr"), FORMAT)
