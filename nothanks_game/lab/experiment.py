"""A protocol read from its file, checked, and joined to its game, instances and players."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

import msgspec

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.lineup import (
    Custom,
    Lineup,
    check_seat_count,
    check_uses_instances,
    known_player,
    make_lineup,
)
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.player import Scalar
from nothanks_game.errors import InputError, suggestion
from nothanks_game.lab import seat_instances
from nothanks_game.lab.advice import Faults, refusal
from nothanks_game.lab.attachments import Attachments, find_attachments
from nothanks_game.lab.cautions import cautions
from nothanks_game.lab.checking import KeyPath, Mistake, Places, tidy
from nothanks_game.lab.contradictions import contradictions
from nothanks_game.lab.echoes import is_echo
from nothanks_game.lab.file_kinds import HEAD, FileKind, kind_of
from nothanks_game.lab.language import language_cautions, language_mistakes
from nothanks_game.lab.lettering import missing_letters
from nothanks_game.lab.mending import Slip, read_toml
from nothanks_game.lab.misplaced import TEXT_KEYS
from nothanks_game.lab.protocol import (
    MAX_GAMES,
    VERSION,
    Block,
    GameDesign,
    Protocol,
    flat,
)
from nothanks_game.system.folders import asset
from nothanks_game.system.textfile import MEGABYTE, read_text

FindGame = Callable[[str], AnyGame]

DEFAULT = "thesis"
_GUESSED = (
    "is not UTF-8 and was read in a Windows code page. If its letters look wrong, save it as "
    "UTF-8 or start it with a line such as: # encoding: cp1251"
)
_TO_EXPORT = "To read the runs in a folder or a zip, use: nothanks lab export"
_OPENED_BY = {
    FileKind.RECORD: "The game opens it: drop it on No Thanks!, or use: nothanks replay",
    FileKind.JOURNAL: _TO_EXPORT,
    FileKind.MANIFEST: _TO_EXPORT,
    FileKind.ZIP: _TO_EXPORT,
}


@dataclass(frozen=True)
class Overrides:
    """What the command line adds to a protocol."""

    settings: Mapping[str, str] = field(default_factory=dict)
    instances: Path | None = None
    custom: Custom = field(default_factory=dict)
    run: Path | None = None
    """The folder of a run whose copies of the pictures and the font are to be used."""
    seat_instances: Mapping[str, Path] = field(default_factory=dict)
    """By name, the instance files of single seats that are not to be sought beside the protocol."""
    defaults: Mapping[str, Scalar] = field(default_factory=dict)
    """Those that a run began with, where they are not today's."""


@dataclass(frozen=True)
class Experiment:
    name: str
    text: str
    protocol: Protocol
    game: AnyGame
    instances: InstanceSet | None
    overrides: Overrides
    warnings: tuple[str, ...] = ()
    files: Attachments = field(default_factory=dict)
    seat_instances: Mapping[str, InstanceSet] = field(default_factory=dict)
    """By the name of their file."""

    @property
    def seat_digests(self) -> dict[str, str]:
        return {name: instances.digest for name, instances in self.seat_instances.items()}

    @property
    def font_file(self) -> Path | None:
        return self.files[self.protocol.font].path if self.protocol.font in self.files else None

    @property
    def instances_fingerprint(self) -> str | None:
        instances = self.instances or self.game.stock_instances()
        return instances.fingerprint if instances else None

    def seats(self, block: Block, design: GameDesign) -> list[str]:
        return block.seats_of(design, self.game.default_seats)

    def lineup(self, block: Block, design: GameDesign, pilot: str | None = None) -> Lineup:
        seats = [
            pilot if pilot and name.casefold() == HUMAN else name
            for name in self.seats(block, design)
        ]
        settings = flat(self.protocol.parameters) | flat(block.parameters) | flat(design.parameters)
        settings = {**self.overrides.defaults, **settings, **self.overrides.settings}
        names = seat_instances.names_by_seat(self.protocol, block, design, self.seat_instances)
        own = {seat: self.seat_instances[name] for seat, name in names.items()}
        return make_lineup(self.game, seats, settings, self.instances, self.overrides.custom, own)


def shipped() -> dict[str, Path]:
    """The protocols that come with the program, the default first."""
    paths = sorted(asset("protocols").glob("*.toml"), key=lambda p: (p.stem != DEFAULT, p.stem))
    return {path.stem: path for path in paths}


def locate(name: str | None) -> Path:
    """A file, or a shipped protocol by its name."""
    path, known = Path(name or DEFAULT), shipped()
    if name and path.is_file():
        return path
    if str(path).casefold() in known:
        return known[str(path).casefold()]
    raise InputError(
        f"There is no protocol file '{name}', and none ships under that name. "
        f"{suggestion(path.stem, known)}"
    )


def parse_protocol(text: str, source: Path) -> tuple[Protocol | None, list[Mistake]]:
    """The protocol as far as it can be made out, and the mistakes in its form."""
    document, _, slips = _read(text, source)
    if document is None or slips:
        raise refusal(source, Faults(text, slips, []), lambda other: _form_faults(other, source))
    return _protocol_in(document, source)


def _read(text: str, source: Path) -> tuple[dict[str, Any] | None, str, list[Slip]]:
    try:
        return read_toml(text, TEXT_KEYS)
    except (RecursionError, ValueError) as error:
        raise InputError(f"{source} is not valid TOML: {error}.") from None


def _form_faults(text: str, source: Path) -> Faults:
    document, mended, slips = _read(text, source)
    return Faults(mended, slips, [] if document is None else _protocol_in(document, source)[1])


def _protocol_in(document: dict[str, Any], source: Path) -> tuple[Protocol | None, list[Mistake]]:
    if isinstance(version := document.get("version"), int) and version > VERSION:
        raise InputError(
            f"{source} has protocol format {version}, and this program reads up to {VERSION}. "
            "Update No Thanks! to use it."
        )
    mistakes: list[Mistake] = []
    tidied = tidy(document, _protocol_form(), (), mistakes)
    try:
        protocol = msgspec.convert(tidied, Protocol)
    except msgspec.ValidationError as error:
        return None, mistakes or [Mistake(("protocol",), f"{error}.")]
    if (games := sum(block.length for block in protocol.blocks)) > MAX_GAMES:
        raise InputError(f"{source} has {games:,} games; the limit is {MAX_GAMES:,}.")
    return protocol, mistakes


@cache
def _protocol_form() -> msgspec.inspect.Type:
    return msgspec.inspect.type_info(Protocol)


def load_experiment(
    path: Path, find_game: FindGame, overrides: Overrides | None = None, limit: int = MEGABYTE
) -> Experiment:
    overrides = overrides or Overrides()
    _refuse_other_kinds(path)
    text, guessed = read_text(path, limit)
    experiment, faults = _examine(text, path, find_game, overrides)
    if faults.slips or faults.mistakes or experiment is None:
        error = refusal(path, faults, lambda other: _examine(other, path, find_game, overrides)[1])
        raise InputError(f"{error}\n  The file {_GUESSED}") if guessed else error
    make_lineup(
        experiment.game,
        experiment.seats(experiment.protocol.blocks[0], experiment.protocol.blocks[0].designs[0]),
        overrides.settings,
        custom=overrides.custom,
    )
    warnings = [*(experiment.instances.warnings if experiment.instances else ())]
    warnings += [w for instances in experiment.seat_instances.values() for w in instances.warnings]
    places = Places(text)
    warnings += cautions(experiment.protocol, experiment.game, places)
    warnings += dict.fromkeys(_parameter_cautions(experiment))
    warnings += language_cautions(experiment.protocol, experiment.game, places)
    warnings += missing_letters(experiment.protocol, experiment.font_file, places)
    warnings += [f"{path.name} {_GUESSED}"] if guessed else []
    return replace(experiment, warnings=tuple(warnings))


def _parameter_cautions(experiment: Experiment) -> Iterator[str]:
    for block in experiment.protocol.blocks:
        for design in block.games if isinstance(block.games, list) else [GameDesign()]:
            with suppress(InputError):  # A --set for one seat is refused when its game comes.
                yield from experiment.lineup(block, design).cautions


def _refuse_other_kinds(path: Path) -> None:
    with suppress(OSError), path.open("rb") as file:  # Reading it as text will name any failure.
        kind = kind_of(path.name, file.read(HEAD))
        if kind in _OPENED_BY:
            raise InputError(f"{path} is {kind}, not a protocol. {_OPENED_BY[kind]}")


def _examine(
    text: str, path: Path, find_game: FindGame, overrides: Overrides
) -> tuple[Experiment | None, Faults]:
    document, mended, slips = _read(text, path)
    protocol, mistakes = (None, []) if document is None else _protocol_in(document, path)
    experiment, of_form = None, list(mistakes)
    if protocol and (game := _attempt(mistakes, ("game",), find_game, protocol.game)):
        file = overrides.instances or (protocol.instances and path.parent / protocol.instances)
        instances = _attempt(mistakes, ("instances",), game.read_instances, file) if file else None
        folder = overrides.run or path.parent
        files = find_attachments(protocol, folder, overrides.run is not None, mistakes)
        experiment = Experiment(path.stem, text, protocol, game, instances, overrides, files=files)
        given = overrides.seat_instances
        by_name = seat_instances.read_files(protocol, game, path.parent, given, mistakes)
        experiment = replace(experiment, seat_instances=by_name)
        mistakes += _mistakes_of_meaning(experiment)
        mistakes += language_mistakes(protocol, game)
    of_meaning = [one for one in mistakes[len(of_form) :] if not is_echo(one, of_form)]
    return experiment, Faults(mended, slips, of_form + of_meaning)


def _attempt(
    mistakes: list[Mistake], path: KeyPath, check: Callable[..., Any], *given: object
) -> Any:
    try:
        return check(*given)
    except InputError as error:
        mistakes.append(Mistake(path, str(error)))
        return None


def _mistakes_of_meaning(experiment: Experiment) -> list[Mistake]:
    protocol, mistakes = experiment.protocol, list(contradictions(experiment.protocol))
    for index, block in enumerate(protocol.blocks):
        designs = block.games if isinstance(block.games, list) else [GameDesign()]
        for number, design in enumerate(designs):
            here: KeyPath = ("blocks", index, "games", number)
            seats, before = experiment.seats(block, design), len(mistakes)
            place = (*(here if design.seats else here[:2]), "seats")
            _attempt(mistakes, place, check_seat_count, experiment.game, len(seats))
            for name in seats:
                _attempt(mistakes, place, _known, experiment, name)
            if [name.casefold() for name in seats].count(HUMAN) != 1:
                mistakes.append(Mistake(place, 'needs exactly one "human", the participant.'))
            usable = seats if len(mistakes) == before else experiment.game.default_seats
            if len(mistakes) == before:
                mistakes += _misplaced_instances(experiment, block, design, here)
            for path, owner in (((), protocol), (here[:2], block), (here, design)):
                for key, value in flat(owner.parameters).items():
                    setting = (
                        experiment.game,
                        usable,
                        {key: value},
                        None,
                        experiment.overrides.custom,
                    )
                    _attempt(mistakes, (*path, "parameters", key), make_lineup, *setting)
    return mistakes


def _misplaced_instances(
    experiment: Experiment, block: Block, design: GameDesign, here: KeyPath
) -> list[Mistake]:
    """Those given to a seat that cannot use them in this game."""
    protocol, game, custom = experiment.protocol, experiment.game, experiment.overrides.custom
    players = [known_player(game, name, custom) for name in experiment.seats(block, design)]
    owners = ((here, design), (here[:2], block), ((), protocol))
    mistakes: list[Mistake] = []
    names = seat_instances.names_by_seat(protocol, block, design, experiment.seat_instances)
    for seat, name in names.items():
        named_in = (path for path, one in owners if one.seat_instances.get(str(seat)) == name)
        path = next(named_in, None)
        try:
            check_uses_instances(game, players, seat, custom)
        except InputError as error:
            message = f"In block {int(here[1]) + 1}: {error}"
            if path is None:
                raise InputError(f"{name}=… cannot be used. {message}") from None
            mistakes.append(Mistake((*path, seat_instances.KEY, str(seat)), message))
    return mistakes


def _known(experiment: Experiment, name: str) -> None:
    if ":" in name and name not in experiment.overrides.custom:
        raise InputError(
            f"A protocol cannot load code, so '{name}' needs a name of its own. Write, say, "
            f'"mine" here, and start with --player mine={name}.'
        )
    known_player(experiment.game, name, experiment.overrides.custom)
