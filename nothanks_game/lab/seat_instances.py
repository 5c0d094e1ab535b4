"""The instance files that a protocol, or the command line, gives to single seats."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.game import AnyGame
from nothanks_game.errors import InputError
from nothanks_game.lab.checking import KeyPath, Mistake
from nothanks_game.lab.protocol import Block, GameDesign, Protocol

KEY = "seat_instances"

_FROM_COMMAND_LINE = "--instances "
"""With a seat's number after it, the name of a file that the protocol does not name."""


def command_line_names(files: Mapping[int, Path]) -> dict[str, Path]:
    return {f"{_FROM_COMMAND_LINE}{seat}": path for seat, path in files.items()}


def names_by_seat(
    protocol: Protocol, block: Block, design: GameDesign, known: Mapping[str, object]
) -> dict[int, str]:
    """For one game, of the `known` files. The nearest entry wins, and the command line over all."""
    entries = protocol.seat_instances | block.seat_instances | design.seat_instances
    for name in known:
        if name.startswith(_FROM_COMMAND_LINE):
            entries[name.removeprefix(_FROM_COMMAND_LINE)] = name
    return {
        int(seat): name for seat, name in entries.items() if is_entry(seat, name) and name in known
    }


def is_entry(seat: str, name: object) -> bool:
    is_number = seat.removeprefix("-").isdecimal() and len(seat) < 10
    return is_number and isinstance(name, str) and bool(name.strip())


def read_files(
    protocol: Protocol,
    game: AnyGame,
    folder: Path,
    given: Mapping[str, Path],
    faults: list[Mistake],
) -> dict[str, InstanceSet]:
    """By name. `given` has those of the command line, and a run's own copies of any."""
    places: dict[str, KeyPath] = dict.fromkeys(given, (KEY,))
    for place, seat, name in _entries(protocol):
        if is_entry(seat, name):
            places.setdefault(str(name), place)
        else:
            example = f'{KEY} = {{ 1 = "mine.csv" }}'
            faults.append(Mistake(place, f"needs a seat's number and a file, as in: {example}"))
    found = {}
    for name, place in places.items():
        try:
            found[name] = game.read_instances(given.get(name) or folder / name)
        except InputError as error:
            if name in given:
                raise
            faults.append(Mistake(place, str(error)))
    return found


def _entries(protocol: Protocol) -> Iterator[tuple[KeyPath, str, object]]:
    owners: list[tuple[KeyPath, Protocol | Block | GameDesign]] = [((), protocol)]
    for index, block in enumerate(protocol.blocks):
        owners.append((("blocks", index), block))
        designs = block.games if isinstance(block.games, list) else []
        owners += [(("blocks", index, "games", n), design) for n, design in enumerate(designs)]
    for path, owner in owners:
        for seat, name in owner.seat_instances.items():
            yield (*path, KEY, seat), seat, name
