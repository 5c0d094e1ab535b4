"""The questions that setting a table can lead to: how an opponent plays, and a person's name."""

from functools import partial

from nothanks_game.app.home.seating import SeatingPlan
from nothanks_game.app.settings import LONGEST_NAME
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.asking import ask_text
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog
from nothanks_game.ui.widgets.fields import TextField
from nothanks_game.ui.widgets.lists import highlight

_ROW = 54


def ask_opponent(stage: Stage, plan: SeatingPlan, seat: int) -> None:
    menu, name = plan.menu, plan.names[seat]

    def choose(player: str) -> None:
        stage.ask(None)
        plan.choose(seat, player)

    def body(canvas: Canvas, box: Box) -> None:
        for player, row in zip(menu.opponents, box.rows(len(menu.opponents)), strict=True):
            kind = plan.game.players[player]
            highlight(canvas, row, player == plan.seats[seat], kind.label)
            label, rest = row.inset(16, 0).cut_left(120, 8)
            rating, words = rest.cut_right(110 if menu.ratings else 0, 8)
            canvas.text(kind.label, label, theme.HEADING)
            canvas.text(menu.about(kind), words, theme.SMALL, theme.MUTED)
            if menu.ratings:
                figure = f"Rated {menu.ratings[player]}" if player in menu.ratings else "No rating"
                canvas.text(figure, rating, theme.SMALL, theme.FAINT, "right")
            canvas.control(Control(kind.label, row, partial(choose, player)))

    height = _ROW * len(menu.opponents)
    stage.ask(Dialog(f"How should {name} play?", "", [CANCEL], body, height, 880))


def ask_name(stage: Stage, plan: SeatingPlan, person: int, problem: str = "") -> None:
    field = TextField("Name", limit=LONGEST_NAME)
    field.set(plan.names[person], selected=True)

    def accept() -> None:
        name = " ".join(field.text.split())
        if plan.is_free(person, name):
            plan.rename(person, name)
        else:
            ask_name(stage, plan, person, f"“{name}” is taken. Choose another name.")

    choices = [CANCEL, Choice("OK", accept, "return")]
    ask_text(stage, f"Who is player {person + 1}?", problem, field, choices)
