"""What opponents that learn have learned, kept from one launch to the next."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct

from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import Series
from nothanks_game.errors import InputError
from nothanks_game.system.folders import data_folder
from nothanks_game.system.storage import free_path, replace_file

VERSION = 1


class _Stored(Struct):
    version: Annotated[int, Meta(ge=1, le=VERSION)]
    knowledge: Any


def recall(lineup: Lineup) -> tuple[dict[int, Any], str]:
    """By seat, and what to tell the player if a memory had to be set aside."""
    known, notice = {}, ""
    for seat, path in _paths(lineup).items():
        try:
            knowledge = msgspec.json.decode(path.read_bytes(), type=_Stored).knowledge
            others = dict.fromkeys(set(range(len(lineup.seats))) - {seat}, "")
            Series(lineup, 0, {seat: knowledge}, absent=others)
            known[seat] = knowledge
        except OSError:
            continue
        except (msgspec.DecodeError, InputError):
            aside = path.rename(free_path(path.with_suffix(".damaged")))
            notice = f"A learned memory could not be read. It was set aside as {aside.name}."
    return known, notice


def remember(lineup: Lineup, at_deal: Mapping[int, Any], knowledge: Mapping[int, Any]) -> None:
    """Of several seats of one kind, the first one's memory is kept.

    An old game that is finished late must not undo what was learned, or reset, in the meantime.
    """
    firsts = {path: seat for seat, path in reversed(_paths(lineup).items()) if seat in knowledge}
    present = recall(lineup)[0]
    for path, seat in firsts.items():
        if msgspec.json.encode(present.get(seat)) == msgspec.json.encode(at_deal.get(seat)):
            replace_file(path, msgspec.json.encode(_Stored(VERSION, knowledge[seat])))


def stored() -> list[Path]:
    return list(_folder().glob("*.json"))


def forget() -> None:
    for path in stored():
        path.unlink()


def _paths(lineup: Lineup) -> dict[int, Path]:
    kinds = {seat: lineup.kind(seat) for seat in range(len(lineup.seats))}
    return {
        seat: _folder() / f"{lineup.game.name}-{kind.name}.json"
        for seat, kind in kinds.items()
        if kind and kind.lasting
    }


def _folder() -> Path:
    return data_folder() / "learned"
