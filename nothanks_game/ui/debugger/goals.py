"""What the debugger can run until, and the dialog that asks."""

from functools import partial

from nothanks_game.engine.names import agreeing
from nothanks_game.ui import widgets
from nothanks_game.ui.debugger.stepper import Goal, Stepper
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.widgets.dialog import CANCEL, Dialog
from nothanks_game.ui.widgets.fields import TextField

_ROW = theme.FINGER + 8


def seat_acts(stepper: Stepper, seat: int) -> Goal:
    def line_in(turn: int, _: int) -> int | None:
        acts = stepper.playback.turns[turn].move.seat == seat
        return stepper.move_line(turn) - 1 if acts else None

    return Goal(agreeing(stepper.playback.table.roster.names[seat], "act"), line_in)


def recall_fails(stepper: Stepper) -> Goal:
    def line_in(turn: int, first: int) -> int | None:
        lines = list(enumerate(stepper.lines_of(turn)))[first:]
        return next((i for i, line in lines if line.retrieval and not line.retrieval.chunk), None)

    return Goal("A recall fails", line_in)


def prediction_fails(stepper: Stepper) -> Goal:
    def line_in(turn: int, _: int) -> int | None:
        wrong = any(o.settled_in == turn + 1 and not o.correct for o in stepper.outcomes)
        return stepper.move_line(turn) if wrong else None

    return Goal("A prediction turns out wrong", line_in)


def fact_noted(stepper: Stepper, fact: str) -> Goal:
    def line_in(turn: int, _: int) -> int | None:
        notes = stepper.playback.turns[turn].move.notes.values()
        return stepper.move_line(turn) - 1 if any(n.facts.get(fact) for n in notes) else None

    return Goal(stepper.playback.game.notable_facts[fact], line_in)


def run_to_turn(stepper: Stepper, number: int) -> None:
    if number <= len(stepper.playback.turns):
        stepper.go_to_turn(number - 1)
    else:
        stepper.run_until(
            Goal(
                f"Turn {number}", lambda t, _: stepper.move_line(t) - 1 if t + 1 == number else None
            )
        )


def ask_goal(stage: Stage, stepper: Stepper) -> None:
    game, names = stepper.playback.game, stepper.playback.table.roster.names
    seats = [seat_acts(stepper, seat) for seat in range(len(names))]
    events = [recall_fails(stepper), prediction_fails(stepper)]
    events += [fact_noted(stepper, fact) for fact in game.notable_facts]
    number = TextField("Turn number", limit=6)

    def run(goal: Goal) -> None:
        stage.ask(None)
        stepper.run_until(goal)

    def jump() -> None:
        stage.ask(None)
        run_to_turn(stepper, max(int(number.text), 1))

    def body(canvas: Canvas, box: Box) -> None:
        row, box = box.cut_top(theme.FINGER, 8)
        for goal, area in zip(seats, row.columns(len(seats), 6), strict=True):
            widgets.button(canvas, area, goal.label, partial(run, goal), style=theme.SMALL_BOLD)
        for goal in events:
            row, box = box.cut_top(theme.FINGER, 8)
            widgets.button(canvas, row, goal.label, partial(run, goal))
        field, go = box.cut_top(theme.FINGER)[0].columns(2, 8)
        number.draw(canvas, field, "Turn number")
        press = jump if number.text.strip().isdecimal() else None
        widgets.button(canvas, go, "Run to that turn", press, "return")

    stage.ask(Dialog("Run until…", "", [CANCEL], body, _ROW * (len(events) + 2), 720))
    stage.controls.focus = number.name
