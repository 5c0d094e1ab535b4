"""What a participant goes through, in order. It follows from the protocol, ID, group and row."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.seeds import derive
from nothanks_game.lab.protocol import (
    Block,
    GameDesign,
    Page,
    Protocol,
    Question,
    Questionnaire,
    is_for,
)

_NUMBER = re.compile("[0-9]+")


@dataclass(frozen=True)
class PlacedBlock:
    position: int
    """From 1, in this participant's order."""
    index: int
    """From 0, in the protocol's order."""
    block: Block
    condition: str

    @property
    def name(self) -> str:
        return self.block.name or f"block {self.index + 1}"


@dataclass(frozen=True)
class ScheduleStep:
    key: str
    """Names it in the run's journal."""


@dataclass(frozen=True)
class Reading(ScheduleStep):
    page: Page


@dataclass(frozen=True)
class Consent(Reading):
    pass


@dataclass(frozen=True)
class Rest(ScheduleStep):
    seconds: float


@dataclass(frozen=True)
class Asking(ScheduleStep):
    questionnaire: Questionnaire
    question: Question
    after: PlacedBlock | None


@dataclass(frozen=True)
class Playing(ScheduleStep):
    number: int
    """From 1, over the whole run."""
    block: PlacedBlock
    design: GameDesign
    condition: str
    seat: int
    """The participant's."""
    first: int
    seed: int
    deal_seed: int


def schedule(
    protocol: Protocol,
    participant: str,
    default_seats: Sequence[str],
    row: int | None = None,
    group: str | None = None,
) -> list[ScheduleStep]:
    group = group or protocol.every_group[0]
    steps: list[ScheduleStep] = [Consent("consent", protocol.consent)] if protocol.consent else []
    opening = list(_questions(protocol, group, "start", None))
    steps += (step for step in opening if not step.questionnaire.has_checks)
    steps += _pages("instructions", protocol.instructions, group)
    steps += (step for step in opening if step.questionnaire.has_checks)
    own = protocol.blocks_of(group)
    order, played = block_order(protocol, participant, row, group), 0
    for position, index in enumerate(order, 1):
        block = protocol.blocks[index]
        tables = [
            [
                name.casefold() if name.casefold() == HUMAN else name
                for name in block.seats_of(d, default_seats)
            ]
            for d in block.designs
        ]
        conditions = [
            d.condition or block.condition or default_condition(t)
            for d, t in zip(block.designs, tables, strict=True)
        ]
        placed = PlacedBlock(
            position, index, block, block.condition or "+".join(dict.fromkeys(conditions))
        )
        steps += _pages(f"block-{position}-instructions", block.instructions, group)
        games = list(enumerate(block.designs))
        if block.shuffle_games:
            games.sort(key=lambda game: derive(protocol.seed, participant, "games", index, game[0]))
        earlier = [other for at, other in own.items() if at < index]
        before = sum(other.length for other in earlier)
        for place, design in games:
            played += 1
            seed = derive(protocol.seed, participant, index, place)
            common = derive(protocol.seed, _deal_key(block, earlier), place)
            deal_seed = seed if protocol.deals == "own" else common
            seat, seats = tables[place].index(HUMAN), len(tables[place])
            firsts = {
                "participant": seat,
                "rotate": seat + before + place,
                "random": derive(deal_seed, "first"),
            }
            first = firsts[protocol.starts] % seats
            steps.append(
                Playing(
                    f"game-{played}",
                    played,
                    placed,
                    design,
                    conditions[place],
                    seat,
                    first,
                    seed,
                    deal_seed,
                )
            )
        steps += _questions(protocol, group, "block", placed)
        if block.break_seconds is not None and position < len(order):
            steps.append(Rest(f"block-{position}-break", block.break_seconds))
    steps += _questions(protocol, group, "end", None)
    return [*steps, *_pages("debriefing", protocol.debriefing, group)]


def _deal_key(block: Block, earlier: Sequence[Block]) -> int | str:
    """A shared block is dealt alike in all groups, and so is each group's first own, and so on."""
    place = sum(bool(other.group) == bool(block.group) for other in earlier)
    return f"own {place}" if block.group else place


def pages_around(steps: Sequence[ScheduleStep], page: Reading) -> list[Reading]:
    """Those that can be leafed through: no consent, question, game or break lies between them."""
    stretches = groupby(steps, key=lambda step: type(step) is Reading)
    pages = ([step for step in stretch if isinstance(step, Reading)] for _, stretch in stretches)
    return next(stretch for stretch in pages if page in stretch)


def instructions_for(steps: Sequence[ScheduleStep], check: Asking) -> list[Reading]:
    """What a wrong answer leads back to: the protocol's, and those of the block that it follows."""
    series = ["instructions-"]
    if check.after:
        series.append(f"block-{check.after.position}-instructions-")
    return [s for s in steps if isinstance(s, Reading) and s.key.startswith(tuple(series))]


def last_needed(steps: Sequence[ScheduleStep]) -> int:
    """A run is finished with its last game or answer, whether or not the debriefing is read."""
    return max((n for n, step in enumerate(steps) if isinstance(step, Playing | Asking)), default=0)


def block_order(
    protocol: Protocol, participant: str, row: int | None = None, group: str | None = None
) -> list[int]:
    """Practice blocks keep their places; the others are arranged around them."""
    own = protocol.blocks_of(group)
    movable = [index for index, block in own.items() if not block.practice]
    if protocol.block_order == "shuffled":
        movable.sort(key=lambda index: derive(protocol.seed, participant, "blocks", index))
    elif row := row_of(protocol, participant, row, group):
        movable = [movable[index] for index in latin_row(len(movable), row - 1)]
    moved = iter(movable)
    return [index if block.practice else next(moved) for index, block in own.items()]


def block_names(protocol: Protocol, row: int | None, group: str | None = None) -> list[str]:
    """The blocks that a row of the Latin square moves, in its order."""
    placed = ((index, protocol.blocks[index]) for index in block_order(protocol, "", row, group))
    return [b.name or b.condition or f"block {index + 1}" for index, b in placed if not b.practice]


def square_rows(protocol: Protocol, group: str | None = None) -> int:
    """How many orders its Latin square has; 0 without one."""
    size = sum(not block.practice for block in protocol.blocks_of(group).values())
    if protocol.block_order != "latin" or size < 2:
        return 0
    return 2 * size if size % 2 else size


def number_in(participant: str) -> int | None:
    """That of an ID with exactly one."""
    numbers = _NUMBER.findall(participant)
    return int(numbers[0]) if len(numbers) == 1 else None


def row_by_number(protocol: Protocol, participant: str) -> int | None:
    """The row that the ID alone decides, which it does only without groups."""
    decides = number_in(participant) is not None and not protocol.groups
    return row_of(protocol, participant, None) if decides else None


def row_of(
    protocol: Protocol, participant: str, stored: int | None, group: str | None = None
) -> int | None:
    """From 1. A run that stores none has it from its ID's last number, or else by chance."""
    if not (rows := square_rows(protocol, group)):
        return None
    if stored is None:
        numbers = _NUMBER.findall(participant)
        stored = int(numbers[-1]) if numbers else derive(protocol.seed, participant) + 1
    return (stored - 1) % rows + 1


def latin_row(size: int, row: int) -> list[int]:
    """A row of Williams's balanced square. An odd size needs each row reversed as well."""
    zigzag = [(step + 1) // 2 if step % 2 else -(step // 2) for step in range(size)]
    order = [(offset + row) % size for offset in zigzag]
    return order[::-1] if size % 2 and row // size % 2 else order


def default_condition(seats: Sequence[str]) -> str:
    return "+".join(dict.fromkeys(name for name in seats if name.casefold() != HUMAN)) or "alone"


def _pages(key: str, pages: Sequence[Page], group: str | None) -> Iterator[Reading]:
    return (Reading(f"{key}-{n}", page) for n, page in enumerate(pages, 1) if is_for(page, group))


def _questions(
    protocol: Protocol, group: str | None, when: str, after: PlacedBlock | None
) -> Iterator[Asking]:
    for index, questionnaire in enumerate(protocol.questionnaires, 1):
        if not is_for(questionnaire, group):
            continue
        due = questionnaire.when == when and not (after and after.block.practice)
        if due or (after and questionnaire.name in after.block.questionnaires):
            place = f"block-{after.position}" if after else when
            for number, question in enumerate(questionnaire.questions, 1):
                yield Asking(f"{place}-question-{index}-{number}", questionnaire, question, after)
