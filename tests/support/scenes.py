"""A way to every screen, for the tests and scripts that visit them all."""

import itertools
from functools import partial

from nothanks_game.app.crash_scene import CrashScene
from nothanks_game.app.kiosk.desk import DeskScene
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games import catalog
from nothanks_game.lab.experiment import Overrides, locate
from nothanks_game.system.folders import data_folder, records_folder
from tests.support.examples import EVERY_GAME, EXAMPLES, in_catalog
from tests.support.games import lineup, recorded


def home(screen, *keys, game=catalog.DEFAULT):
    screen.shell.home(game)
    screen.step()
    screen.key(*keys)


def default_lineup(game):
    return lineup(",".join(catalog.game(game).default_seats), game)


def table(screen, game=catalog.DEFAULT, share=0.5, seated=None):
    seated = seated or default_lineup(game)
    moves = recorded(seated).moves
    turns = round(len(moves) * share)
    # Stop on a person's turn, if one is to come, so that their controls are drawn.
    turns = next((n for n in range(turns, len(moves)) if moves[n].seat in seated.people), turns)
    scene = screen.shell.open_table(
        GameSetup(seated, recorded(seated, turns=turns), fixed_wait=600 if share < 1 else 0)
    )
    screen.until(lambda: scene.playback.began and (share < 1 or screen.has("Rematch")))


def after(screen, key, seated=None):
    table(screen, share=1, seated=seated)
    screen.key(key)


def review(screen, seats="human,tom0,random"):
    seated = lineup(seats)
    cycle = itertools.cycle((-1, 0, 0, 0, 0))
    screen.shell.open_table(
        GameSetup(seated, recorded(seated, person=lambda legal: legal[next(cycle)]))
    )
    screen.see("Rematch")
    screen.key("v")
    screen.see("Try again from here")


def replay(screen):
    after(screen, "p")
    screen.until(lambda: screen.has("Timeline"))
    screen.click("Timeline")


def at_table(screen, key):
    table(screen)
    screen.key(key)


def hint(screen):
    at_table(screen, "h")
    screen.see("Hint: ")


def what_if(screen):
    screen.shell.replay(seated := lineup("tom2,tom1,tom0,tom1"), recorded(seated), 9)
    screen.until(lambda: screen.has("What if…"))
    screen.key("w", "down", "down", *["right"] * 4)
    screen.see("same noise")


def debugger(screen, game=catalog.DEFAULT, keys=()):
    seated = default_lineup(game)
    record = recorded(seated)
    moves = [move for move in record.moves if move.seat not in seated.people]
    scene = screen.shell.replay(seated, record, moves[len(moves) // 2].turn)
    screen.until(lambda: scene.playback.began)
    screen.settle()
    screen.key(*keys)


def history(screen):
    for seed in range(6):
        seats = f"human,tom{seed % 3},tom{seed % 3},tom{seed % 4}"
        recorded(lineup(seats), seed, None if seed else 9, records_folder() / f"{seed}.jsonl")
    home(screen, "h")
    screen.see("6 games")


def history_of(screen, game):
    recorded(default_lineup(game), path=records_folder() / "0.jsonl")
    home(screen, "h", game=game)
    screen.see("Replay")


def kiosk(screen, *taps):
    screen.stage.show(
        DeskScene(
            screen.shell.preferences, locate("thesis"), Overrides(), data_folder() / "runs", 1000
        )
    )
    for name in taps:
        screen.until(partial(screen.has, name))
        screen.step(0.5)
        screen.click(name)
    screen.stage.window.fullscreen = False


SCENES = {
    "home": home,
    "home-seven": lambda screen: home(screen, "=", "=", "=", "["),
    "tutorial": lambda screen: home(screen, "f1"),
    "settings": lambda screen: home(screen, "s"),
    "history": history,
    "table-seven": partial(
        table, share=0.9, seated=lineup("human,tom0,tom1,tom2,tom3,tom1,random")
    ),
    "table-shared": partial(table, seated=lineup("human,human,tom1")),
    "results-seven": partial(
        table, share=1, seated=lineup("human,tom0,tom1,tom2,tom3,tom1,random")
    ),
    "review": review,
    "review-seven": partial(review, seats="human,tom0,human,tom0,random,tom0,random"),
    "replay": replay,
    "hint": hint,
    "options": partial(at_table, key="o"),
    "new-game": partial(at_table, key="n"),
    "insights-advanced": partial(after, key="w", seated=lineup("human,adaptive,learner,tom3,tom0")),
    "insights": partial(after, key="w"),
    **{f"debugger-{key}": partial(debugger, keys=key) for key in "2345"},
    "what-if": what_if,
    "desk": kiosk,
    "consent": lambda screen: kiosk(screen, "Start", "Start"),
    "kiosk-game": lambda screen: kiosk(
        screen, "Start", "Start", "I agree", *["Next"] * 3, "Start", "No thanks!"
    ),
    "crash": lambda screen: screen.stage.show(
        CrashScene("KeyError: 'seat'", data_folder() / "logs/crash.txt")
    ),
}
SCENES["more-games"] = lambda screen: home(screen, "m")
for name in EVERY_GAME:
    SCENES[f"{name}-table"] = partial(table, game=name)
    SCENES[f"{name}-results"] = partial(table, game=name, share=1)
    SCENES[f"{name}-debugger"] = partial(debugger, game=name)
for name in EVERY_GAME[1:]:
    SCENES[f"{name}-home"] = partial(home, game=name)
for name in EXAMPLES:
    SCENES[f"{name}-more-games"] = SCENES["more-games"]
    SCENES[f"{name}-history"] = partial(history_of, game=name)


def catalog_for(scene):
    """Puts an example game in the catalog for its own scenes, and for no others."""
    return in_catalog(scene.partition("-")[0])
