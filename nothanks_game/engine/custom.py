"""Users' own player classes: loading one, and holding it to the rules."""

import hashlib
import importlib
import reprlib
import sys
import traceback
from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import dataclass
from importlib.util import decode_source
from numbers import Real
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from nothanks_game.engine.player import Decision, Player
from nothanks_game.errors import InputError, PlayerError, suggestion
from nothanks_game.system.textfile import MEGABYTE, read_bytes

_THINKING_SECONDS = 0.7  # A user's class has no trace to take a time from.
LONGEST_SECONDS = 3600
_PACKAGE = Path(__file__).parents[1]


class MisbehavedError(Exception):
    """Raised inside a match, which knows the seat and the move and says them."""


@dataclass(frozen=True)
class UserClass:
    """A class in a file or a module. A file travels as its source, so workers need no disk."""

    place: str
    class_name: str
    source: bytes | None = None

    @classmethod
    def named(cls, spec: str) -> "UserClass":
        """From `bots/mine.py:Greedy` or `package.module:Greedy`. This runs the code."""
        place, _, class_name = (part.strip() for part in spec.rpartition(":"))
        if not place or not class_name.isidentifier():
            raise PlayerError(f"'{spec}' names no class. Write it as bots/mine.py:Greedy.")
        if place.endswith(".py") or "/" in place or "\\" in place:
            path = Path(place).expanduser()
            try:
                source = read_bytes(path, 10 * MEGABYTE)
            except InputError as error:
                raise PlayerError(str(error)) from None
            found = cls(str(path.resolve()), class_name, source)
        else:
            found = cls(place, class_name)
        found.load()
        return found

    def load(self) -> type:
        try:
            module = self._import() if self.source is None else self._run(self.source)
        except (Exception, SystemExit) as error:
            raise PlayerError(f"Cannot load {self.place}: {_account(error)}") from None
        classes = {name: item for name, item in vars(module).items() if isinstance(item, type)}
        if self.class_name not in classes:
            hint = suggestion(self.class_name, classes)
            raise PlayerError(f"{self.place} has no class '{self.class_name}'. {hint}")
        return checked(classes[self.class_name])

    def _import(self) -> ModuleType:
        _search_also(Path.cwd())
        return importlib.import_module(self.place)

    def _run(self, source: bytes) -> ModuleType:
        name = f"nothanks_user_{hashlib.sha256(self.place.encode() + source).hexdigest()[:12]}"
        if name not in sys.modules:
            _search_also(Path(self.place).parent)
            module = sys.modules[name] = ModuleType(name)
            module.__file__ = self.place
            try:
                exec(compile(decode_source(source), self.place, "exec"), vars(module))
            except BaseException:
                del sys.modules[name]
                raise
        return sys.modules[name]


def checked(player_class: type) -> type:
    if not callable(getattr(player_class, "decide", None)):
        raise PlayerError(f"The class {player_class.__name__} needs a method decide(self, view).")
    return player_class


def seated_classes(
    seats: Iterable[str | type], built_in: Container[str]
) -> tuple[list[str], dict[str, UserClass | type]]:
    """From names, classes and `FILE.py:CLASS`: a name for each seat, and the classes by name."""
    custom: dict[str, UserClass | type] = {}
    names = []
    for seat in seats:
        if isinstance(seat, type):
            name = seat.__name__
            while name.casefold() in built_in or custom.setdefault(name, checked(seat)) is not seat:
                name += "_"
        elif not isinstance(seat, str):
            raise InputError(f"A seat is a player's name or a class, not {seat!r}.")
        elif ":" in (name := seat.strip()):
            custom[name] = UserClass.named(name)
        names.append(name)
    return names, custom


class UserPlayer(Player):
    """A user's object behind the engine's interface."""

    def __init__(
        self,
        player_class: type,
        seat: int,
        rng: np.random.Generator,
        legal: Callable[[Any], Sequence[str]],
    ) -> None:
        self._legal = legal
        self._object = guarded("__init__", player_class, seat, rng)

    def start(self, view: Any) -> None:
        self._call("start", view)

    def observe(self, event: Any) -> None:
        self._call("observe", event)

    def finish(self, scores: Sequence[float]) -> None:
        self._call("finish", scores)

    def decide(self, view: Any) -> Decision:
        legal = self._legal(view)
        if len(legal) == 1:
            return Decision(legal[0], _THINKING_SECONDS / 2)
        return Decision(legal_answer(self._call("decide", view), legal), _THINKING_SECONDS)

    def stated_seconds(self, otherwise: float) -> float:
        """In a race, a class says how long its answer took by setting `thinking_seconds`."""
        seconds = guarded("thinking_seconds", getattr, self._object, "thinking_seconds", otherwise)
        if not isinstance(seconds, Real) or seconds < 0 or not seconds <= LONGEST_SECONDS:
            raise MisbehavedError(
                f"thinking_seconds is {reprlib.repr(seconds)}. It must be a number from 0 to "
                f"{LONGEST_SECONDS}."
            )
        return float(seconds)

    def _call(self, method: str, argument: object) -> object:
        if not hasattr(type(self._object), method):
            return None
        return guarded(method, getattr(self._object, method), argument)


def legal_answer(answer: object, legal: Sequence[str]) -> str:
    if not isinstance(answer, str) or answer not in legal:
        options = ", ".join(f"'{action}'" for action in legal[:12])
        raise MisbehavedError(
            f"decide() answered {reprlib.repr(answer)}. It must return one of "
            f"{options}{', …' if len(legal) > 12 else '.'}"
        )
    return legal[legal.index(answer)]


def guarded(name: str, function: Callable[..., object], *arguments: object) -> object:
    try:
        return function(*arguments)
    except (Exception, SystemExit) as error:
        raise MisbehavedError(f"{name}() raised {_account(error)}") from None


def _account(error: BaseException) -> str:
    """One line in place of a traceback: what was raised, and where in the user's code."""
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [
        frame
        for frame in frames
        if not Path(frame.filename).is_relative_to(_PACKAGE) and "importlib" not in frame.filename
    ]
    where = f" ({Path(theirs[0].filename).name}, line {theirs[0].lineno})" if theirs else ""
    if theirs and theirs[-1].filename == theirs[0].filename:
        where = f" ({Path(theirs[-1].filename).name}, line {theirs[-1].lineno})"
    words = " ".join(str(error).split()).removesuffix(".")
    return f"{type(error).__name__}: {words}{where}."


def _search_also(folder: Path) -> None:
    if str(folder) not in sys.path:
        sys.path.append(str(folder))
