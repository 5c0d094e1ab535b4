from datetime import date

from nothanks_game.app.daily import deal_of
from nothanks_game.engine.records import read_record
from nothanks_game.games import catalog
from tests.support.games import stored
from tests.support.scenes import home


def deal_on(day):
    return deal_of(day, catalog.game("nothanks"), catalog.menu("nothanks").daily)[1]


def test_a_days_deal_never_changes():
    header = deal_on(date(2027, 1, 1))
    assert header.seed == 8161095576294906
    assert header.players == ("human", "tom0", "tom1", "sly2")
    assert " ".join(map(str, header.deal["deck"])) == (
        "10 34 31 11 18 19 13 25 14 30 33 5 17 26 20 3 6 32 12 23 22 35 8 4"
    )
    assert header.deal["first"] == 0
    assert deal_on(date(2027, 1, 2)).deal != header.deal


def test_it_is_the_same_however_the_table_is_set_and_is_carried_on_once_begun(screen):
    home(screen, "3", "=", "o", ".", "d")
    header, path = screen.scene.setup.record.header, screen.scene.setup.save_to
    assert header.deal == deal_on(date.today()).deal
    assert header.labels == {"daily": date.today().isoformat()}
    screen.until(lambda: screen.scene.playback.may_act)
    screen.settle()
    screen.key("down")
    screen.until(lambda: screen.scene.playback.turns)
    home(screen, "d")
    assert screen.scene.setup.save_to == path


def test_home_shows_how_the_first_try_went(screen):
    for scores in ((35, 31, 52, 60), (1, 31, 52, 60)):
        stored("human,tom0,tom1,sly2", scores, 1, daily=date.today().isoformat())
    home(screen)
    assert "2nd, with 35 · D" in screen.texts


def test_a_look_before_the_first_move_cannot_be_undone_by_starting_again(screen):
    home(screen, "d")
    path = screen.scene.setup.save_to
    screen.until(lambda: screen.scene.playback.may_act)
    screen.key("f3", "return")
    screen.until(lambda: read_record(path).marks)
    home(screen, "d")
    assert screen.scene.setup.save_to == path
