"""A game's rules, over whatever is on the screen."""

from collections.abc import Callable

from nothanks_game.ui import theme
from nothanks_game.ui.dialog import Choice, Dialog
from nothanks_game.ui.prose import Prose
from nothanks_game.ui.stage import Stage

_WIDTH = 860


def show_rules(
    stage: Stage, title: str, rules: str, then: Callable[[], object] | None = None
) -> None:
    prose = Prose(rules, theme.BODY)
    height = min(prose.height(stage.canvas, _WIDTH - 60) + 4, 560) if stage.canvas else 560
    close = Choice("Close", then, "return escape f1")
    stage.ask(Dialog(f"How to play {title}", "", [close], prose.draw, height, _WIDTH))
