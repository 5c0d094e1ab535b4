"""Playing No Thanks! through a real window, watching the record to know what is happening."""

import time
from itertools import cycle

from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import bare_turns, opening_state
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.table.layout import table_layout
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.units import scale_for
from tests.support.x11 import wait_for


def window_box(desktop):
    size = desktop.window_size()
    return Box(0, 0, size[0] / scale_for(size), size[1] / scale_for(size))


def layout_in(desktop, seats=4, strip=True):
    return table_layout(window_box(desktop).cut_top(theme.BAR)[1], seats, strip)


def my_turn(path):
    """The record and the state once seat 0 is to move or the game has ended."""

    def ready():
        record = read_record(path)
        turns = list(bare_turns(GAME, record))
        state = turns[-1].after if turns else opening_state(GAME, record)
        return (record, state) if record.end or (state.seat == 0 and not state.over) else None

    return wait_for(ready, "the player's turn")


def repeat_until(gesture, done):
    """A gesture made before the screen is ready is refused, so it is made again."""
    for _ in range(40):
        gesture()
        deadline = time.monotonic() + 1.5
        while time.monotonic() < deadline:
            if done():
                return
            time.sleep(0.01)
    raise AssertionError("the gesture never took effect")


def play_to_the_end(desktop, path, takes=lambda state: state.pot >= 2, strip=True):
    """Returns the moves made and how: by key, drag and button in turn."""
    layout = layout_in(desktop, strip=strip)
    refuse, take = layout.buttons.columns(2)
    gestures = {
        ("key", "take"): lambda: desktop.key("Down"),
        ("key", "pass"): lambda: desktop.key("Up"),
        ("drag", "take"): lambda: desktop.drag(layout.card.centre, 5, 140),
        ("drag", "pass"): lambda: desktop.drag(layout.tray.centre, -60, -170),
        ("button", "take"): lambda: desktop.drag(take.centre),
        ("button", "pass"): lambda: desktop.drag(refuse.centre),
    }
    ways = {action: cycle(("key", "drag", "button")) for action in ("take", "pass")}
    made = []
    while not (now := my_turn(path))[0].end:
        record, state = now
        action = "take" if takes(state) or not state.tokens[0] else "pass"
        made.append((next(ways[action]), action))
        time.sleep(0.08)
        moves = len(record.moves)
        repeat_until(gestures[made[-1]], lambda n=moves: len(read_record(path).moves) > n)
    return made
