"""A protocol and its schedule in words, for whoever checks it."""

from nothanks_game.engine.markup import as_line
from nothanks_game.engine.match import deal
from nothanks_game.engine.names import counted
from nothanks_game.engine.records import Record
from nothanks_game.engine.replay import opening_state
from nothanks_game.lab.experiment import Experiment
from nothanks_game.lab.protocol import Protocol
from nothanks_game.lab.schedule import (
    Asking,
    Consent,
    PlacedBlock,
    Playing,
    Reading,
    Rest,
    ScheduleStep,
)

_OPENING = 50


def size_in_words(protocol: Protocol, group: str | None) -> str:
    games, blocks = protocol.length_for(group), len(protocol.blocks_of(group))
    return f"{counted(games, 'game')} in {counted(blocks, 'block')}"


def settings_in_words(protocol: Protocol) -> str:
    return (
        f"Block order {protocol.block_order}, deals {protocol.deals}, pacing {protocol.pacing}, "
        f"feedback {'on' if protocol.feedback else 'off'}."
    )


def step_in_words(experiment: Experiment, step: ScheduleStep) -> tuple[str, str, str, str]:
    """Its kind, what it is, its block and its condition."""
    match step:
        case Playing(number=number, block=placed):
            seats = ", ".join(experiment.seats(placed.block, step.design))
            block = _block_in_words(placed)
            return f"Game {number}", seats + _who_starts(experiment, step), block, step.condition
        case Asking(question=question):
            return "Check" if question.is_check else "Question", as_line(question.text), "", ""
        case Reading(page=page):
            kind = "Consent" if isinstance(step, Consent) else "Page"
            return kind, page.title or _opening(as_line(page.text)) or page.image or "", "", ""
        case Rest(seconds=seconds):
            return "Break", f"at least {seconds:g} s", "", ""
    raise AssertionError(step)


def _block_in_words(placed: PlacedBlock) -> str:
    """Its place in this schedule. One without a name is known by its place in the protocol."""
    words = str(placed.position)
    if placed.block.name:
        words += f": {placed.block.name}"
    elif placed.position != placed.index + 1:
        words += f" (number {placed.index + 1} in the protocol)"
    return f"{words} (practice)" if placed.block.practice else words


def _opening(line: str) -> str:
    return line if len(line) <= _OPENING else f"{line[:_OPENING].rstrip()}…"


def _who_starts(experiment: Experiment, step: Playing) -> str:
    """Nobody does where the seats choose together or race, or where there is only one."""
    game, lineup = experiment.game, experiment.lineup(step.block.block, step.design)
    opening = opening_state(game, Record(deal(lineup, step.deal_seed, step.first)))
    in_turn = len(lineup.seats) > 1 and len(game.to_act(opening)) == 1
    return f"; seat {step.first} starts" if in_turn else ""
