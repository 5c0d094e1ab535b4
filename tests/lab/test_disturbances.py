from types import SimpleNamespace

import pytest

from nothanks_game.engine.records import Move
from nothanks_game.lab.disturbances import disturbed_turns
from nothanks_game.lab.journal import Entry, EntryKind

BEFORE, DEALT, AFTER = (f"2026-01-01T10:0{minute}:00.000+01:00" for minute in range(3))
GAME = SimpleNamespace(key="game-2", seat=0)
MOVES = [Move(turn, (turn - 1) % 3, "pass") for turn in range(1, 10)]


def entry(kind, turn=None, step="game-2", at=AFTER):
    return Entry(EntryKind(kind), at, step, turn)


@pytest.mark.parametrize(
    ("entries", "turns"),
    [
        ([entry("focus_lost", 2), entry("focus_gained", 4)], {2, 3, 4}),
        ([entry("focus_lost", 8)], {8, 9}),
        ([entry("focus_lost", 2), entry("resumed", 3)], {2, 3}),
        ([entry("focus_lost", 5, "game-1"), entry("focus_gained", 2)], {1, 2}),
        ([entry("focus_lost", step="consent")], set(range(1, 10))),
        ([entry("focus_lost", at=BEFORE), entry("focus_gained", 1)], {1}),
        ([entry("focus_lost", at=BEFORE), entry("focus_gained", at=BEFORE)], set()),
        ([entry("focus_lost")], set()),
        ([entry("focus_lost", 5, "game-1"), entry("resumed", 5, "game-1")], set()),
        ([entry("resumed", 4), entry("focus_lost"), entry("focus_gained", 5)], {4, 5}),
        ([entry("code_asked", 2), entry("code_closed", 3)], {2, 3}),
        ([entry("code_asked", 2)], {2, 3, 4}),
        ([entry("code_asked", 2), entry("left", 3), entry("resumed", 3)], {2, 3}),
        ([entry("save_failed", 6)], {6}),
    ],
)
def test_every_turn_from_the_loss_to_the_return_is_disturbed(entries, turns):
    assert disturbed_turns([*entries, entry("done")], GAME, DEALT, MOVES) == turns
