"""An experiment's design, as its TOML file holds it."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct
from msgspec.structs import force_setattr

VERSION = 1
MAX_GAMES = 10_000
LARGEST_NUMBER = 999_999_999
USUAL_POINTS = 5
USUAL_ATTEMPTS = 3

Words = Annotated[str, Meta(min_length=1, max_length=200)]
Seats = list[str] | str
"""In turn order, as a list or separated by commas."""
Groups = str | list[str]
"""Those that a part is for. Without any it is for everybody."""
Number = Annotated[float, Meta(ge=-LARGEST_NUMBER, le=LARGEST_NUMBER)]


class Page(Struct, frozen=True):
    text: Annotated[str, Meta(min_length=1)]
    title: str = ""
    image: str = ""
    """A PNG or JPEG beside the protocol."""
    group: Groups = ""


class Question(Struct, frozen=True):
    name: Words
    text: Annotated[str, Meta(min_length=1, max_length=500)]
    kind: Literal["rating", "text", "number", "choice"] = "rating"
    points: Annotated[int, Meta(ge=2, le=11)] = 0
    """Left out, it is the number of labels, or else the usual."""
    low: str = ""
    high: str = ""
    required: bool = True
    first: Annotated[int, Meta(ge=-10, le=1)] = 1
    labels: Annotated[
        list[Annotated[str, Meta(max_length=200)]], Meta(min_length=2, max_length=11)
    ] = []
    min: Number | None = None
    max: Number | None = None
    decimals: Annotated[int, Meta(ge=0, le=6)] | None = None
    options: Annotated[list[Words], Meta(max_length=300)] = []
    multiple: bool = False
    correct: Words | Number | Annotated[list[Words], Meta(min_length=1)] | None = None
    """Makes it a comprehension check."""
    attempts: Annotated[int, Meta(ge=1, le=100)] = USUAL_ATTEMPTS

    def __post_init__(self) -> None:
        force_setattr(self, "points", self.points or len(self.labels) or USUAL_POINTS)

    @property
    def scale(self) -> range:
        return range(self.first, self.first + self.points)

    @property
    def ends(self) -> tuple[str, str]:
        """What a rating's lowest and highest points stand for."""
        labels = self.labels or [""]
        return self.low or labels[0], self.high or labels[-1]

    @property
    def places(self) -> int:
        """How many decimals a number may have."""
        if self.decimals is not None:
            return self.decimals
        given = (self.min, self.max, self.correct)
        return 2 if any(isinstance(one, float) and not one.is_integer() for one in given) else 0

    @property
    def is_check(self) -> bool:
        return self.correct is not None


class Questionnaire(Struct, frozen=True):
    name: Words
    questions: Annotated[list[Question], Meta(min_length=1)]
    title: str = ""
    when: Literal["start", "block", "end", "named"] = "end"
    """`block` is after every block but the practice; `named`, after those that name it."""
    group: Groups = ""

    @property
    def has_checks(self) -> bool:
        return any(question.is_check for question in self.questions)


class GameDesign(Struct, frozen=True):
    """One game of a block. What it leaves out it takes from the block."""

    seats: Seats | None = None
    condition: str = ""
    parameters: dict[str, Any] = {}
    seat_instances: dict[str, Any] = {}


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
    group: Groups = ""
    seat_instances: dict[str, Any] = {}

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
    words: dict[str, Any] = {}
    """In place of the kiosk's own, by their names in the catalogue."""
    opponent_names: list[Words] = []
    font: str = ""
    """A file beside the protocol."""
    markers: Literal["none", "lsl"] = "none"
    groups: Annotated[list[Words], Meta(max_length=100)] = []
    """Between subjects: each participant is in one."""
    seat_instances: dict[str, Any] = {}
    """By seat, a file that takes the place of `instances`."""

    @property
    def length(self) -> int:
        """The most games that a participant plays."""
        return max(map(self.length_for, self.every_group))

    def length_for(self, group: str | None) -> int:
        return sum(block.length for block in self.blocks_of(group).values())

    @property
    def every_group(self) -> list[str | None]:
        """Without groups, None stands for everybody."""
        return [*self.groups] or [None]

    def blocks_of(self, group: str | None) -> dict[int, Block]:
        """By their places in the file."""
        return {index: block for index, block in enumerate(self.blocks) if is_for(block, group)}

    @property
    def questions(self) -> list[Question]:
        return [question for one in self.questionnaires for question in one.questions]

    def pages(self) -> Iterator[tuple[tuple[str | int, ...], Page]]:
        """Each with its place in the file."""
        if self.consent:
            yield ("consent",), self.consent
        yield from ((("instructions", n), page) for n, page in enumerate(self.instructions))
        for index, block in enumerate(self.blocks):
            for number, page in enumerate(block.instructions):
                yield ("blocks", index, "instructions", number), page
        yield from ((("debriefing", n), page) for n, page in enumerate(self.debriefing))


def groups_named(part: Page | Block | Questionnaire) -> list[str]:
    if isinstance(part.group, list):
        return part.group
    return [part.group] if part.group else []


def is_for(part: Page | Block | Questionnaire, group: str | None) -> bool:
    return not part.group or group in groups_named(part)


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
