"""What a participant goes through, in order. It follows from the protocol, ID and row."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.seeds import derive
from nothanks_game.lab.protocol import (
    Block,
    GameDesign,
    Page,
    Protocol,
    Question,
    Questionnaire,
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
    protocol: Protocol, participant: str, default_seats: Sequence[str], row: int | None = None
) -> list[ScheduleStep]:
    steps: list[ScheduleStep] = [Consent("consent", protocol.consent)] if protocol.consent else []
    steps += _questions(protocol, "start", None)
    steps += _pages("instructions", protocol.instructions)
    order, played = block_order(protocol, participant, row), 0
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
        steps += _pages(f"block-{position}-instructions", block.instructions)
        games = list(enumerate(block.designs))
        if block.shuffle_games:
            games.sort(key=lambda game: derive(protocol.seed, participant, "games", index, game[0]))
        before = sum(earlier.length for earlier in protocol.blocks[:index])
        for place, design in games:
            played += 1
            seed = derive(protocol.seed, participant, index, place)
            deal_seed = seed if protocol.deals == "own" else derive(protocol.seed, index, place)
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
        steps += _questions(protocol, "block", placed)
        if block.break_seconds is not None and position < len(order):
            steps.append(Rest(f"block-{position}-break", block.break_seconds))
    return [*steps, *_questions(protocol, "end", None), *_pages("debriefing", protocol.debriefing)]


def last_needed(steps: Sequence[ScheduleStep]) -> int:
    """A run is finished with its last game or answer, whether or not the debriefing is read."""
    return max(index for index, step in enumerate(steps) if isinstance(step, Playing | Asking))


def block_order(protocol: Protocol, participant: str, row: int | None = None) -> list[int]:
    """Practice blocks keep their places; the others are arranged around them."""
    movable = [index for index, block in enumerate(protocol.blocks) if not block.practice]
    if protocol.block_order == "shuffled":
        movable.sort(key=lambda index: derive(protocol.seed, participant, "blocks", index))
    elif row := row_of(protocol, participant, row):
        movable = [movable[index] for index in latin_row(len(movable), row - 1)]
    moved = iter(movable)
    return [index if block.practice else next(moved) for index, block in enumerate(protocol.blocks)]


def block_names(protocol: Protocol, row: int) -> list[str]:
    """The blocks that a row of the Latin square moves, in its order."""
    placed = ((index, protocol.blocks[index]) for index in block_order(protocol, "", row))
    return [b.name or b.condition or f"block {index + 1}" for index, b in placed if not b.practice]


def square_rows(protocol: Protocol) -> int:
    """How many orders its Latin square has; 0 without one."""
    size = sum(not block.practice for block in protocol.blocks)
    if protocol.block_order != "latin" or size < 2:
        return 0
    return 2 * size if size % 2 else size


def row_by_number(protocol: Protocol, participant: str) -> int | None:
    """The row of an ID with exactly one number in it."""
    has_one = len(_NUMBER.findall(participant)) == 1
    return row_of(protocol, participant, None) if has_one else None


def row_of(protocol: Protocol, participant: str, stored: int | None) -> int | None:
    """From 1. A run that stores none has it from its ID's last number, or else by chance."""
    if not (rows := square_rows(protocol)):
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


def _pages(key: str, pages: Sequence[Page]) -> Iterator[ScheduleStep]:
    return (Reading(f"{key}-{number}", page) for number, page in enumerate(pages, 1))


def _questions(protocol: Protocol, when: str, after: PlacedBlock | None) -> Iterator[ScheduleStep]:
    for index, questionnaire in enumerate(protocol.questionnaires, 1):
        due = questionnaire.when == when and not (after and after.block.practice)
        if due or (after and questionnaire.name in after.block.questionnaires):
            place = f"block-{after.position}" if after else when
            for number, question in enumerate(questionnaire.questions, 1):
                yield Asking(f"{place}-question-{index}-{number}", questionnaire, question, after)
