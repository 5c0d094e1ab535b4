"""What opponents that learn have learned, kept from one launch to the next."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct

from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import Series
from nothanks_game.errors import InputError, reason
from nothanks_game.system.folders import data_folder
from nothanks_game.system.host import patiently
from nothanks_game.system.storage import remove, replace_file, set_aside

VERSION = 1


class _Stored(Struct):
    version: Annotated[int, Meta(ge=1, le=VERSION)]
    knowledge: Any


def recall(lineup: Lineup) -> tuple[dict[int, Any], str]:
    """By seat, and what to tell the player if a memory could not be used."""
    known, notice = {}, ""
    for seat, path in _paths(lineup).items():
        try:
            knowledge, trouble = _read(lineup, seat, path)
        except OSError as error:
            knowledge = None
            trouble = f"A learned memory cannot be read ({reason(error)}), so it is left out."
        if knowledge is not None:
            known[seat] = knowledge
        notice = trouble or notice
    return known, notice


def remember(lineup: Lineup, at_deal: Mapping[int, Any], knowledge: Mapping[int, Any]) -> None:
    """Of several seats of one kind, the first one's memory is kept.

    An old game that is finished late must not undo what was learned, or reset, in the meantime.
    """
    firsts = {path: seat for seat, path in reversed(_paths(lineup).items()) if seat in knowledge}
    for path, seat in firsts.items():
        present = _read(lineup, seat, path)[0]
        if msgspec.json.encode(present) == msgspec.json.encode(at_deal.get(seat)):
            replace_file(path, msgspec.json.encode(_Stored(VERSION, knowledge[seat])))


def stored() -> list[Path]:
    return list(folder().glob("*.json"))


def forget() -> None:
    for path in stored():
        remove(path)


def _read(lineup: Lineup, seat: int, path: Path) -> tuple[Any, str]:
    """The knowledge, if there is any, and what to tell the player if it had to be set aside."""
    try:
        knowledge = msgspec.json.decode(patiently(path.read_bytes), type=_Stored).knowledge
        others = dict.fromkeys(set(range(len(lineup.seats))) - {seat}, "")
        Series(lineup, 0, {seat: knowledge}, absent=others)
    except (FileNotFoundError, NotADirectoryError):
        return None, ""
    except (msgspec.DecodeError, InputError):
        aside = set_aside(path, f"{path.stem}.damaged")
        return None, f"A learned memory could not be read. It was set aside as {aside.name}."
    return knowledge, ""


def _paths(lineup: Lineup) -> dict[int, Path]:
    kinds = {seat: lineup.kind(seat) for seat in range(len(lineup.seats))}
    return {
        seat: folder() / f"{lineup.game.name}-{kind.name}.json"
        for seat, kind in kinds.items()
        if kind and kind.lasting
    }


def folder() -> Path:
    return data_folder() / "learned"
