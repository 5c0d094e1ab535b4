"""A game's rules, over whatever is on the screen."""

from collections.abc import Callable

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.widgets.dialog import Choice, Dialog
from nothanks_game.ui.widgets.prose import Prose

_WIDTH = 860


def show_rules(
    stage: Stage, title: str, rules: str, then: Callable[[], object] | None = None
) -> None:
    prose = Prose(rules, theme.BODY)
    height = min(prose.height(stage.canvas, _WIDTH - 60) + 4, 560) if stage.canvas else 560
    close = Choice("Close", then, "return escape f1")
    stage.ask(Dialog(f"How to play {title}", "", [close], prose.draw, height, _WIDTH))
