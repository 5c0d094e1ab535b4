"""An experiment's design, as its TOML file holds it."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

VERSION = 1
MAX_GAMES = 10_000

Words = Annotated[str, Meta(min_length=1, max_length=200)]
Seats = list[str] | str
"""In turn order, as a list or separated by commas."""


class Page(Struct, frozen=True):
    text: Annotated[str, Meta(min_length=1)]
    title: str = ""
    image: str = ""
    """A PNG or JPEG beside the protocol."""


class Question(Struct, frozen=True):
    name: Words
    text: Annotated[str, Meta(min_length=1, max_length=500)]
    kind: Literal["rating", "text"] = "rating"
    points: Annotated[int, Meta(ge=2, le=11)] = 5
    low: str = ""
    high: str = ""
    required: bool = True


class Questionnaire(Struct, frozen=True):
    name: Words
    questions: Annotated[list[Question], Meta(min_length=1)]
    title: str = ""
    when: Literal["start", "block", "end", "named"] = "end"
    """`block` is after every block but the practice; `named`, after those that name it."""


class GameDesign(Struct, frozen=True):
    """One game of a block. What it leaves out it takes from the block."""

    seats: Seats | None = None
    condition: str = ""
    parameters: dict[str, Any] = {}


class Block(Struct, frozen=True):
    name: str = ""
    condition: str = ""
    practice: bool = False
    seats: Seats | None = None
    games: Annotated[int, Meta(ge=1)] | Annotated[list[GameDesign], Meta(min_length=1)] = 1
    shuffle_games: bool = False
    parameters: dict[str, Any] = {}
    instructions: list[Page] = []
    questionnaires: list[str] = []
    break_seconds: Annotated[float, Meta(ge=0, le=86400)] | None = None

    @property
    def length(self) -> int:
        return self.games if isinstance(self.games, int) else len(self.games)

    @property
    def designs(self) -> list[GameDesign]:
        return [GameDesign()] * self.games if isinstance(self.games, int) else self.games

    def seats_of(self, design: GameDesign, default: Sequence[str]) -> list[str]:
        """Who sits at one game: its own seats, else the block's, else the default."""
        return seat_list(design.seats or self.seats or list(default))


class Protocol(Struct, frozen=True):
    title: Words
    exit_code: Annotated[str, Meta(min_length=1, max_length=40)] | int
    blocks: Annotated[list[Block], Meta(min_length=1)]
    version: Annotated[int, Meta(ge=1)] = VERSION
    game: str = "nothanks"
    seed: Annotated[int, Meta(ge=0)] = 0
    deals: Literal["own", "same"] = "own"
    block_order: Literal["fixed", "shuffled", "latin"] = "fixed"
    starts: Literal["participant", "rotate", "random"] = "participant"
    feedback: bool = False
    pacing: Literal["model", "fixed"] = "model"
    fixed_seconds: Annotated[float, Meta(ge=0, le=600)] = 1.0
    learning: Literal["run", "block", "game"] = "run"
    """How long opponents that learn keep what they have learned."""
    sound: bool = False
    results: bool = True
    """Show each game's results. Without them, the next game follows at once."""
    game_word: Annotated[str, Meta(min_length=1, max_length=20)] = "game"
    """What the participant's screen calls a game, such as `problem`."""
    instances: str = ""
    parameters: dict[str, Any] = {}
    consent: Page | None = None
    instructions: list[Page] = []
    debriefing: list[Page] = []
    questionnaires: list[Questionnaire] = []
    language: str = "en"
    words: dict[str, str] = {}
    """In place of the kiosk's own, by their names in the catalogue."""
    opponent_names: list[Words] = []
    font: str = ""
    """A file beside the protocol."""
    markers: Literal["none", "lsl"] = "none"
    groups: list[Words] = []
    """Between subjects: each participant is in one."""

    @property
    def length(self) -> int:
        return sum(block.length for block in self.blocks)

    def pages(self) -> Iterator[tuple[tuple[str | int, ...], Page]]:
        """Each with its place in the file."""
        if self.consent:
            yield ("consent",), self.consent
        yield from ((("instructions", n), page) for n, page in enumerate(self.instructions))
        for index, block in enumerate(self.blocks):
            for number, page in enumerate(block.instructions):
                yield ("blocks", index, "instructions", number), page
        yield from ((("debriefing", n), page) for n, page in enumerate(self.debriefing))


def seat_list(seats: Seats) -> list[str]:
    return [name.strip() for name in (seats.split(",") if isinstance(seats, str) else seats)]


def flat(parameters: dict[str, Any]) -> dict[str, object]:
    """TOML reads `2.noise = 0` as a table `2` that holds `noise`."""
    found: dict[str, object] = {}
    for key, value in parameters.items():
        nested = (
            {f"{key}.{name}": v for name, v in value.items()}
            if isinstance(value, dict)
            else {key: value}
        )
        found |= nested
    return found
