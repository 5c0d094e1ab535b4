import re

import pytest

from nothanks_game.app.home import tiles
from nothanks_game.app.settings import load_settings
from nothanks_game.engine.match import deal
from nothanks_game.games import catalog
from nothanks_game.games.nothanks.players.ratings import RATINGS
from nothanks_game.system.folders import records_folder
from tests.support.games import lineup, recorded
from tests.support.scenes import SCENES, default_lineup, home

RESEARCHERS_WORDS = re.compile(
    r"\b(learning rate|confidence|parameter|model|thesis|study|experiment|participant|instance"
    r"|chunk|activation|blend|retriev|equilibrium|baseline|yardstick|simulat|theory of mind|tom\d"
    r"|act-r|seed|bayes|nash|shannon|levenshtein|renkema|debug|trained|glicko|deviation|0\.\d)",
    re.IGNORECASE,
)


def dealt(screen):
    return screen.scene.setup.record.header


def focus(screen, name):
    for _ in screen.stage.controls.all:
        if not screen.stage.controls.has_focus(name):
            screen.key("tab")
    assert screen.stage.controls.has_focus(name)


def test_one_click_sets_a_table_and_they_run_from_easiest_to_hardest(screen):
    home(screen)
    tables = sorted(screen.scene.menu.tables, key=lambda table: screen.control(table.title).box.x)
    ratings = []
    for table in tables:
        screen.click(table.title)
        assert screen.scene.seating.seats == ["human", *[table.opponent] * 3]
        ratings.append(RATINGS[table.opponent])
    assert len(set(ratings)) == 5
    assert ratings == sorted(ratings)


@pytest.mark.parametrize("size", [(1280, 800), (960, 1400)])
def test_no_control_of_the_table_moves_from_under_the_pointer(screen, size):
    home(screen, "-")
    screen.resize(size)
    plus, others = screen.control("More players").box, screen.control("Deal").box
    for _ in range(4):
        screen.click(plus.centre)
        screen.step(1)
    assert screen.scene.seating.count == 7
    assert screen.control("Deal").box == others


def test_by_keyboard_alone(screen):
    home(screen, "2", "=", ".", ".", "o")
    focus(screen, "Ada")
    screen.key("right")
    focus(screen, "Bram: choose")
    screen.key("space")
    focus(screen, "Adaptive")
    screen.key("return")
    assert "Not rated: the tokens are open." in screen.texts
    screen.key("return")
    assert dealt(screen).players == ("human", "sly2", "adaptive", "tom1", "tom1")
    assert dealt(screen).labels["rounds"] == 3
    assert load_settings()[0].rounds == {"nothanks": 3}


def test_people_enter_their_names_by_touch_and_an_opponent_gives_way(screen):
    home(screen)
    for name in ("More people", "Name player 1", "Key Shift", "Key A", "Key d", "Key a", "OK"):
        screen.click(name)
    screen.click("Name player 2")
    screen.type(" ADA ")
    screen.click("OK")
    assert "“ADA” is taken. Choose another name." in screen.texts
    screen.type("Zoë, at great length")
    screen.click("OK")
    screen.click("Deal")
    assert screen.scene.table.roster.names == ("Ada", "Zoë, at grea", "Bram", "Cleo")
    assert load_settings()[0].names == ["Ada", "Zoë, at grea"]


def test_stored_names_that_clash_fall_back_to_the_usual(screen):
    screen.shell.preferences.change(names=["Jo", "jo", "Player 1", " "])
    home(screen, "]", "]", "]")
    assert screen.scene.seating.names == ["Jo", "Player 2", "Player 1", "Player 4"]


def test_open_tokens_are_shown_pass_to_a_rematch_and_change_nothing_else(screen):
    home(screen, "o", "return")
    screen.see("in cards")
    header = dealt(screen)
    assert screen.words.count("11 tokens") == 4
    seated, labels = lineup("human,tom0,tom0,tom0"), {"open_tokens": True}
    assert header == deal(seated, header.seed, started=header.started, labels=labels)
    screen.scene.rematch()
    assert screen.scene.table.roster.open_tokens


def test_each_game_has_its_own_continue(screen):
    games = ("nothanks", "pennies", "hanabi")
    for game in games:
        recorded(default_lineup(game), turns=2, path=records_folder() / f"{game}.jsonl")
    buttons = ("Continue", "Continue Matching pennies", "Continue Hanabi")
    for game, button in zip(games, buttons, strict=True):
        home(screen)
        assert not screen.has("Continue Set")
        screen.click(button)
        assert screen.scene.setup.save_to.stem == game


def test_the_first_tile_is_a_short_game_of_pennies_and_the_table_is_kept_meanwhile(screen):
    home(screen, "3")
    assert "A short game to start" in screen.texts
    screen.key("6", "escape")
    assert screen.scene.seating.table == "sly2"
    screen.key("6", "return")
    assert (dealt(screen).game, dealt(screen).rules) == ("pennies", {"rounds": 30})


def test_a_game_has_the_same_key_on_every_home(screen):
    home(screen)
    for key, game in zip("97860", ("hanabi", "pecking", "set", "pennies", "nothanks"), strict=True):
        screen.key(key)
        assert screen.scene.game.name == game


@pytest.mark.parametrize("keys", ["", "-", "==", "-]]"])
def test_a_tables_faces_are_of_those_who_then_sit_down(screen, monkeypatch, keys):
    home(screen, *keys)
    shown = []
    monkeypatch.setattr(tiles, "_draw_faces", lambda _, __, names, *___: shown.append(set(names)))
    screen.key("f12")
    screen.key("1", "return")
    seated = screen.scene.setup.lineup
    opponents = set(seated.names[len(seated.people) :])
    assert {len(names) for names in shown} == {min(len(opponents), 3)}
    assert set.union(*shown) == opponents


@pytest.mark.parametrize("game", catalog.NAMES)
def test_a_player_meets_no_researchers_words(screen, game):
    recorded(default_lineup(game), turns=2, path=records_folder() / "left.jsonl")
    home(screen, game=game)
    menu, seen = screen.scene.menu, []
    for opponent in menu.opponents:
        screen.scene.seating.choose(1, opponent)
        screen.key("f12")  # Any input has the screen drawn afresh.
        seen += [screen.words, menu.about(screen.scene.game.players[opponent])]
    for keys in (("s",), ("escape", "h"), ("2",)):
        screen.key(*keys)
        screen.until(lambda: "Looking for" not in screen.words)
        seen.append(screen.words)
    assert "Unfinished" in seen[-1]
    assert RESEARCHERS_WORDS.findall(" ".join([*seen, menu.rules])) == []


@pytest.mark.parametrize(
    "name", ["home-returning", "home-shared", "pecking-home", "history", "match-seven"]
)
def test_an_upright_window_is_filled(screen, name):
    SCENES[name](screen)
    screen.settle()
    for size in ((960, 1280), (960, 1707)):
        screen.resize(size)
        canvas = screen.stage.canvas
        heights = [box.cy / canvas.box.h for _, box in canvas.written]
        assert screen.text_faults() == []
        assert max(heights) - min(heights) > 0.88
