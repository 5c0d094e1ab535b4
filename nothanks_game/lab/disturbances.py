"""Which turns of a game were interrupted, going by the run's journal."""

import math
from collections.abc import Sequence
from datetime import datetime

from nothanks_game.engine.records import Move
from nothanks_game.lab.journal import STARTS, Entry, EntryKind
from nothanks_game.lab.schedule import Playing

_MOMENTS = (EntryKind.RESUMED, EntryKind.SAVE_FAILED, EntryKind.FOCUS_LOST, EntryKind.CODE_ASKED)


def disturbed_turns(
    entries: Sequence[Entry], step: Playing, started: str | None, moves: Sequence[Move]
) -> set[int]:
    """Those during which the window was away or covered, a save failed or the run resumed."""
    own = [index for index, entry in enumerate(entries) if entry.step == step.key]
    before = entries[: own[0]] if own else entries
    placed = _placed([entries[index] for index in own], started)
    spans = [(turn, turn) for turn, entry in placed if entry.kind in _MOMENTS]
    spans += _away(placed, _left_away(before))
    spans += _covered(placed, [move.turn for move in moves if move.seat == step.seat])
    return {move.turn for first, last in spans for move in moves if first <= move.turn <= last}


def _placed(entries: Sequence[Entry], started: str | None) -> list[tuple[float, Entry]]:
    """Each with its turn. One made on the page before the table lies between two turns."""
    placed: list[tuple[float, Entry]] = []
    resumed_at = None
    for entry in entries:
        if entry.kind is EntryKind.RESUMED:
            resumed_at = entry.turn
        if entry.turn is not None:
            placed.append((entry.turn, entry))
        elif entry.kind is EntryKind.DONE or (resumed_at is None and _after(entry.at, started)):
            placed.append((math.inf, entry))
        else:
            placed.append(((resumed_at or 1) - 0.5, entry))
    return placed


def _left_away(entries: Sequence[Entry]) -> bool:
    for entry in reversed(entries):
        if entry.kind in (EntryKind.FOCUS_LOST, EntryKind.FOCUS_GAINED, *STARTS):
            return entry.kind is EntryKind.FOCUS_LOST
    return False


def _away(placed: Sequence[tuple[float, Entry]], from_the_start: bool) -> list[tuple[float, float]]:
    spans = []
    since = 0.0 if from_the_start else None
    for turn, entry in placed:
        if entry.kind is EntryKind.FOCUS_LOST and since is None:
            since = turn
        elif entry.kind in (EntryKind.FOCUS_GAINED, *STARTS) and since is not None:
            spans.append((since, turn))
            since = None
    return spans if since is None else [*spans, (since, math.inf)]


def _covered(
    placed: Sequence[tuple[float, Entry]], own_turns: Sequence[int]
) -> list[tuple[float, float]]:
    """The first format does not say when the exit dialog closed. Behind it, the game can have
    gone on until it was the participant's turn."""
    spans = []
    for index, (turn, entry) in enumerate(placed):
        if entry.kind is EntryKind.CODE_ASKED and entry.turn is not None:
            ends = (EntryKind.CODE_CLOSED, EntryKind.RESUMED)
            closed = next((at for at, later in placed[index:] if later.kind in ends), math.inf)
            waiting = next((own for own in own_turns if own >= turn), math.inf)
            logged = any(later.kind is EntryKind.CODE_CLOSED for _, later in placed[index:])
            spans.append((turn, closed if logged else min(closed, waiting)))
    return spans


def _after(time: str, started: str | None) -> bool:
    try:
        return datetime.fromisoformat(time) > datetime.fromisoformat(started or "")
    except (ValueError, TypeError):
        return False
