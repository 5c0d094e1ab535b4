"""A way to every screen, for the tests and scripts that visit them all."""

import itertools
from datetime import date
from functools import partial

from nothanks_game.app.crash_scene import CrashScene
from nothanks_game.app.kiosk.desk import DeskScene
from nothanks_game.app.matches import Round
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games import catalog
from nothanks_game.lab.experiment import Overrides, locate
from nothanks_game.system.folders import data_folder, records_folder
from tests.support.examples import EVERY_GAME, EXAMPLES, in_catalog
from tests.support.games import lineup, recorded, stored

SEVEN = "human,tom0,tom0,tom0,random,tom0,random"
PAST_SCORES = [
    (score, 40, 50, 60) for score in (70, 55, 45, 30, 55, 45, 30, 30, 65, 45, 20, 45, 30, 30)
]


def home(screen, *keys, game=catalog.DEFAULT):
    screen.shell.home(game)
    screen.until(lambda: screen.scene.lookup.ready, seconds=0.02)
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
    seated = lineup(seats) if isinstance(seats, str) else seats
    cycle = itertools.cycle((-1, 0, 0, 0, 0))
    screen.shell.open_table(
        GameSetup(seated, recorded(seated, person=lambda legal: legal[next(cycle)]))
    )
    screen.see("Rematch")
    screen.key("v")
    screen.see("Try again from here")


def replay(screen, game=catalog.DEFAULT):
    after(screen, "p", default_lineup(game))
    screen.until(lambda: screen.has("Timeline"))
    screen.click("Timeline")


def at_table(screen, key):
    table(screen)
    screen.key(key)


def hint(screen):
    at_table(screen, "h")
    screen.key("return")
    screen.see("Hint: ")


def set_hint(screen):
    table(screen, "set", seated=lineup("human,novice,predict,strategic", "set", sets=4))
    screen.until(lambda: screen.scene.playback.may_act)
    screen.click("Hint")
    screen.click("Show it")
    screen.see("Hint: ")


def hanabi_offer(screen):
    table(screen, "hanabi")
    screen.until(lambda: screen.has("Partner’s card 1"))
    screen.click("Partner’s card 1")


def next_lesson(screen):
    guide = screen.scene
    screen.until(lambda: guide.lesson or guide.taught, 3)


def follow_the_guide(screen):
    """Passes a lesson by pressing what it points at."""
    guide = screen.scene
    lesson, passed = guide.lesson, guide.passed
    for _ in range(3):
        if guide.passed == passed:
            screen.click(guide.controls_for(lesson.actions[0])[0] if lesson.actions else "Next")
    assert guide.passed == passed + 1
    next_lesson(screen)


def guided(screen, game, lessons=0):
    home(screen, "f1", "return", game=game)
    next_lesson(screen)
    for _ in range(lessons):
        follow_the_guide(screen)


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


def with_a_past(screen, *keys):
    """Games at three tables, one with a hint, today's deal, and two left unfinished."""
    for seed, scores in enumerate(PAST_SCORES):
        stored(f"human{f',tom{seed % 2}' * 3}", scores, seed)
    stored("human,sly2,sly2,expert", (40, 31, 52, 60), 20, marks=["hint"])
    stored("human,tom0,tom1,sly2", (35, 31, 52, 60), 21, daily=date.today().isoformat())
    recorded(default_lineup("hanabi"), 22, 3, records_folder() / "hanabi.jsonl")
    recorded(lineup("human,tom0,tom0"), 23, 9, records_folder() / "left.jsonl")
    home(screen, *keys)


def history(screen):
    with_a_past(screen, "h")
    screen.see("17 games")


def match(screen, seats, game=catalog.DEFAULT, number=2, turns=None):
    """A round of a match of three."""
    seated = lineup(seats, game)
    carried = tuple(11 * seat + 7 for seat in range(len(seated.seats)))
    labels = Round(1, number, 3, carried).labels
    labels |= {"open_tokens": True} if game == catalog.DEFAULT else {}
    path = records_folder() / "round.jsonl"
    record = recorded(seated, turns=turns, path=path, labels=labels)
    screen.shell.open_table(GameSetup(seated, record, path, fixed_wait=600))
    screen.see("Match totals" if turns is None else "in cards")


def naming(screen):
    home(screen, "]")
    screen.click("Name player 2")


def choosing(screen):
    home(screen)
    screen.click("Ada: choose")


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
    "home-returning": with_a_past,
    "home-shared": lambda screen: home(screen, "4", "=", "=", "=", "]", "]", ".", "o"),
    "home-naming": naming,
    "home-choosing": choosing,
    "match-table": partial(match, seats=SEVEN, turns=30),
    "match-seven": partial(match, seats=SEVEN),
    "match-over": partial(match, seats="human,tom1", game="pecking", number=3),
    "tutorial": partial(guided, game=catalog.DEFAULT, lessons=3),
    "set-tutorial": partial(guided, game="set", lessons=3),
    "hanabi-tutorial": partial(guided, game="hanabi", lessons=5),
    "hanabi-taught": partial(guided, game="hanabi", lessons=8),
    "set-hint": set_hint,
    "hanabi-offer": hanabi_offer,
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
    "hint-asking": partial(at_table, key="h"),
    "daily": lambda screen: (home(screen, "d"), screen.see("Your turn")),
    "retry": lambda screen: (review(screen), screen.key("return"), screen.see("Your turn")),
    "hanabi-replay": partial(replay, game="hanabi"),
    "options": partial(at_table, key="o"),
    "new-game": partial(at_table, key="n"),
    "insights-advanced": partial(after, key="w", seated=lineup("human,adaptive,learner,tom3,tom0")),
    "insights": partial(after, key="w"),
    **{f"debugger-{key}": partial(debugger, keys=key) for key in "2345"},
    "what-if": what_if,
    "desk": kiosk,
    "desk-pilots": lambda screen: kiosk(screen, "Pilots"),
    "desk-folder": lambda screen: kiosk(screen, "Change"),
    "desk-preview": lambda screen: kiosk(screen, "Preview"),
    "consent": lambda screen: kiosk(screen, "Start", "Start"),
    "kiosk-game": lambda screen: kiosk(
        screen, "Start", "Start", "I agree", *["Next"] * 3, "Start", "No thanks!"
    ),
    "crash": lambda screen: screen.stage.show(
        CrashScene("KeyError: 'seat'", data_folder() / "logs/crash.txt")
    ),
}
for name in EVERY_GAME:
    SCENES[f"{name}-table"] = partial(table, game=name)
    SCENES[f"{name}-results"] = partial(table, game=name, share=1)
    SCENES[f"{name}-debugger"] = partial(debugger, game=name)
for name in catalog.NAMES:
    SCENES[f"{name}-rules"] = lambda screen, game=name: home(screen, "f1", game=game)
for name in EVERY_GAME[1:]:
    SCENES[f"{name}-home"] = partial(home, game=name)
for name in EXAMPLES:
    SCENES[f"{name}-tile"] = home
    SCENES[f"{name}-history"] = partial(history_of, game=name)


def catalog_for(scene):
    """Puts an example game in the catalog for its own scenes, and for no others."""
    return in_catalog(scene.partition("-")[0])
