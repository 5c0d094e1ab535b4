"""Working the kiosk in an invisible window."""

from unittest.mock import Mock

from nothanks_game.app.kiosk.desk import DeskScene
from nothanks_game.app.kiosk.game import KioskGame
from nothanks_game.lab.experiment import Overrides


def open_desk(screen, protocol, root, speed=1.0):
    screen.stage.show(DeskScene(screen.shell.preferences, protocol, Overrides(), root, speed))
    screen.settle()
    return screen.scene


def open_game(screen, setup):
    """A participant's table, without a session around it."""
    screen.stage.show(KioskGame(Mock(), setup, "", 1.0, False, (), Mock()))


def tap(screen, *names):
    for name in names:
        screen.until(lambda name=name: screen.has(name))
        screen.step(0.5)
        screen.click(name)


def leave(screen, code="2018"):
    screen.key("ctrl+shift+x")
    screen.type(code)
    screen.key("return")
