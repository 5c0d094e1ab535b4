"""What one participant goes through, in order. It follows from the protocol and the ID alone."""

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
    protocol: Protocol, participant: str, default_seats: Sequence[str]
) -> list[ScheduleStep]:
    steps: list[ScheduleStep] = [Consent("consent", protocol.consent)] if protocol.consent else []
    steps += _questions(protocol, "start", None)
    steps += _pages("instructions", protocol.instructions)
    order, played = block_order(protocol, participant), 0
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


def block_order(protocol: Protocol, participant: str) -> list[int]:
    """Practice blocks keep their places; the others are arranged around them."""
    movable = [index for index, block in enumerate(protocol.blocks) if not block.practice]
    if protocol.block_order == "shuffled":
        movable.sort(key=lambda index: derive(protocol.seed, participant, "blocks", index))
    elif protocol.block_order == "latin" and movable:
        numbered = re.search(r"([0-9]+)[^0-9]*$", participant)
        row = int(numbered[1]) - 1 if numbered else derive(protocol.seed, participant)
        movable = [movable[index] for index in latin_row(len(movable), row)]
    moved = iter(movable)
    return [index if block.practice else next(moved) for index, block in enumerate(protocol.blocks)]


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
