import pytest

from nothanks_game.app.matches import Round
from nothanks_game.engine.records import read_record
from nothanks_game.engine.thread import GameSetup
from nothanks_game.system.folders import records_folder
from nothanks_game.ui.drawing import theme
from tests.support import scenes
from tests.support.games import lineup, played, recorded

SEATED = lineup("human,tom0,tom0")


def sit(screen, turns, **labels):
    record = recorded(SEATED, turns=turns, path=records_folder() / "game.jsonl", labels=labels)
    scene = screen.shell.open_table(GameSetup(SEATED, record, record.path, fixed_wait=600))
    screen.until(lambda: scene.playback.began)
    return scene


def marks(screen, scene):
    screen.shell.home()  # The engine writes what it has been sent before it stops.
    screen.until(lambda: not scene.playback._engine._thread._thread.is_alive())
    return [mark.kind for mark in read_record(scene.setup.save_to).marks]


@pytest.mark.parametrize(("key", "turns"), [("f3", 3), ("n", 3), ("h", 0)])
def test_a_slip_of_the_finger_neither_spoils_nor_ends_a_game(screen, key, turns):
    scene = sit(screen, turns)
    screen.until(lambda: turns or scene.playback.may_act)
    screen.key(key, key)
    assert screen.stage.dialog
    assert scene.playback.paused
    screen.key("escape")
    assert screen.scene is scene
    assert not scene.playback.paused
    assert not scene.moment().revealed
    assert marks(screen, scene) == []


def test_the_debugger_asks_only_the_first_time_and_marks_the_game(screen):
    scene = sit(screen, turns=3)
    screen.key("f3", "return")
    assert scene.debugging
    screen.key("f3", "f3")
    assert scene.debugging
    screen.key("n", "return")
    assert screen.scene is not scene
    assert marks(screen, scene) == ["debugger"]


@pytest.mark.parametrize(("turns", "flag"), [(0, False), (3, True)])
def test_nothing_asks_before_the_first_move_or_with_the_debug_flag(screen, turns, flag):
    screen.shell.preferences.debug_flag = flag
    scene = sit(screen, turns)
    screen.key("f3")
    assert scene.debugging
    screen.key("n")
    assert screen.scene is not scene


def test_the_word_to_wait_for_ones_turn_is_brief_and_goes_when_the_turn_comes(screen):
    sit(screen, turns=2)
    screen.key("h")
    assert "on your turn" in screen.words
    screen.step(2)
    assert "on your turn" not in screen.words
    scene = sit(screen, turns=0)
    screen.key("h")
    assert "on your turn" in screen.words
    screen.step(scene.table.opening_seconds)
    assert "on your turn" not in screen.words


def test_a_replay_hides_what_the_player_could_not_see_until_the_debugger_opens(screen):
    scenes.after(screen, "p", SEATED)
    replay, results = screen.scene, screen.stage.scenes[-2]
    screen.until(lambda: replay.playback.position)
    screen.key("home", "right", "right", "right", "left")
    assert f"After turn 2 of {len(replay.playback.turns)}" in screen.texts
    assert "holds" not in screen.words
    assert not screen.has("Trace")
    screen.key("f3")
    screen.settle()
    assert replay.playback.position == 2
    assert "holds" in screen.words
    screen.key("f3", "escape")
    assert screen.scene is results


def test_only_the_debugger_in_its_replay_strikes_an_unfinished_game(screen):
    record = recorded(SEATED, turns=3, path=records_folder() / "game.jsonl")
    for keys, expected in (((), []), (("f3", "return"), ["debugger"])):
        screen.shell.home()
        screen.shell.open_replay(record.path)
        screen.until(lambda: screen.has("Play"))
        screen.key(*keys)
        assert marks(screen, screen.shell.resume(SEATED, record)) == expected


@pytest.mark.parametrize("game", ["nothanks", "pennies", "pecking", "set", "hanabi"])
def test_every_table_is_larger_and_legible_in_an_upright_window(screen, game):
    scenes.table(screen, game)
    screen.resize((960, 1400))
    assert screen.stage.canvas.box.w == pytest.approx(900)
    assert screen.text_faults() == []


@pytest.mark.parametrize("game", ["nothanks", "pennies", "pecking", "set", "hanabi"])
def test_a_replay_offers_no_move(screen, game):
    def offered():
        """What the keyboard can reach between the bar and a replay's own buttons."""
        controls = screen.stage.controls.all
        return {c.name for c in controls if c.focusable and theme.BAR < c.box.cy < 640}

    seated = scenes.default_lineup(game)
    scenes.table(screen, game, share=0)
    screen.until(lambda: screen.scene.playback.may_act)
    assert offered()
    playback = screen.shell.look_back(seated, recorded(seated, turns=4)).playback
    playback.pause(True)
    screen.until(lambda: playback.began)
    assert offered() == set()
    assert not screen.has("Hint red")


@pytest.mark.parametrize(
    ("labels", "keys"),
    [({"daily": "2027-01-01"}, ["f3"]), (Round(1, 2, 3, (4, 5, 6)).labels, ["f3", "n"])],
)
def test_the_days_deal_and_a_later_round_ask_even_before_the_first_move(screen, labels, keys):
    scene = sit(screen, 0, **labels)
    for key in keys:
        screen.key(key)
        assert screen.stage.dialog
        screen.key("escape")
        assert screen.scene is scene


@pytest.mark.parametrize(("labels", "asks"), [({}, True), ({"seen": True}, False)])
def test_a_hint_asks_first_only_while_the_game_counts(screen, labels, asks):
    scene = sit(screen, 0, **labels)
    screen.until(lambda: scene.playback.may_act)
    screen.key("h")
    assert bool(screen.stage.dialog) == asks
    screen.key("return")
    screen.see("Hint: ")
    assert not scene.counts
    assert marks(screen, scene) == ["hint"]


def test_after_a_hint_the_debugger_warns_only_of_what_it_shows(screen):
    second_go = [n for n, turn in enumerate(played(SEATED)[1]) if turn.move.seat == 0][1]
    scene = sit(screen, second_go)
    screen.until(lambda: scene.playback.may_act)
    screen.key("h", "return", "f3")
    assert screen.notices("It turns up all that is hidden from you.")
    assert "no longer count" not in screen.words


@pytest.mark.parametrize(
    ("game", "seats", "ending"),
    [
        ("nothanks", "human,tom0,tom0", "no longer count in your statistics or your rating."),
        ("nothanks", "human,learner,tom0", "no longer count in your statistics."),
        ("nothanks", "human,human,tom0", "all that is hidden from you."),
        ("pennies", "human,nash", "no longer count in your statistics."),
    ],
)
def test_the_debugger_warns_of_no_loss_but_what_the_game_has_to_lose(screen, game, seats, ending):
    seated = lineup(seats, game)
    scene = screen.shell.open_table(GameSetup(seated, recorded(seated, turns=2), fixed_wait=600))
    screen.until(lambda: scene.playback.began)
    screen.key("f3")
    assert screen.notices(ending)


def test_a_hint_without_a_choice_costs_nothing(screen):
    turns = played(SEATED)[1]
    broke = next(n for n, t in enumerate(turns) if t.move.seat == 0 and not t.before.tokens[0])
    scene = sit(screen, broke)
    screen.until(lambda: scene.playback.may_act)
    screen.key("h")
    assert screen.notices("You have only one move")
    assert scene.counts
    assert marks(screen, scene) == []


def test_set_has_no_turn_to_wait_for(screen):
    screen.shell.deal(lineup("human,novice", "set"), 1)
    screen.step(0)
    screen.key("?")
    assert "Ask for a hint when the cards are face up." in screen.texts


@pytest.mark.parametrize(
    ("labels", "line"),
    [
        ({"daily": "2027-01-01"}, "The deal of the day"),
        ({"branch_turn": 1}, "Not rated: it is a second try at a position."),
        ({"seen": True}, "Not rated: you had seen this deal."),
    ],
)
def test_the_table_says_when_it_is_no_ordinary_game(screen, labels, line):
    sit(screen, 0, **labels)
    assert line in screen.texts
