"""A whole session in other words than the English."""

import errno
import re
from typing import get_args, get_type_hints

import pytest

from nothanks_game.app.kiosk.pages import BreakPage
from nothanks_game.engine.words import Wording, say
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab.protocol import Question
from nothanks_game.lab.word_list import word_list
from nothanks_game.system.storage import Journal
from nothanks_game.ui.drawing import fonts
from tests.support.bar_font import PIXELS, bar_font, read, refused_font
from tests.support.kiosk import leave, open_desk, tap
from tests.support.lab import stored, written
from tests.support.wording import Reader, disguise

STUDY = """
title = "Study"
exit_code = "2018"
game = "pennies"
feedback = true
opponent_names = ["Ива"]
parameters = { rounds = 2 }
consent = { text = "LONG" }
instructions = [{ title = "Да", text = "1. Раз **два**\\n2. Три" }, { text = "Ещё" }]
debriefing = [{ text = "Всё" }]
blocks = [{ practice = true, break_seconds = 60 }, { games = 2 }]

[[questionnaires]]
name = "before"
when = "start"
questions = [
  { name = "a", text = "Как?", low = "Мало", high = "Много", required = false },
  { name = "b", text = "Как?", kind = "text" },
  { name = "c", text = "Как?", kind = "number", min = 1, max = 9 },
  { name = "d", text = "Как?", kind = "number", min = 0.5, required = false },
  { name = "e", text = "Как?", kind = "number", max = 9, required = false },
  { name = "f", text = "Как?", kind = "choice", options = ["Да", "Нет"], multiple = true },
  { name = "g", text = "Как?", kind = "choice", options = ["1", "2"], correct = "1", attempts = 2 },
]
""".replace("LONG", "Да.\\n\\n" * 20)
ON_OTHER_PATHS = {
    *("consent_title", "thanks_declined", "check_again", "game_resumes", "flag_partner"),
    *("folder_gone", "stored_in_moved", "failure_title", "ok"),
}
"""Any other entry of the kiosk's must be met on the way, so that no screen goes unread."""


def start(screen, root, tmp_path, text):
    open_desk(screen, written(tmp_path, text), root).start("P1")
    screen.settle()
    return screen.stage.watcher.__self__


def go_through(screen, interruptions, monkeypatch):
    """Every kind of page, question and dialog. Gives a name whenever a new one is up."""

    def press(*keys):
        tap(screen, *map(say, keys))
        screen.step(0.5)

    def full(*_):
        raise OSError(errno.ENOSPC, "Диск")

    yield "consent"
    press("disagree")
    yield "declining"
    press("decline_back")
    while screen.has(say("read_on")):
        press("read_on")
        screen.settle()
    with monkeypatch.context() as patch:
        patch.setattr(Journal, "append", full)
        press("agree")
        yield "paused"
    press("try_again")
    yield "instructions"
    press("next", "next")
    screen.key("9")
    yield "rating"
    press("clear", "skip")
    yield "text"
    tap(screen, f"Key {say('keyboard_to_signs')}")
    screen.type("я " * 2450)
    yield "long text"
    press("next")
    yield "number"
    screen.key("5")
    press("next", "skip", "skip")
    yield "several"
    screen.click(next(c.name for c in screen.stage.controls.all if c.name.startswith("Option")))
    press("next")
    tap(screen, "Option 2", say("next"))
    yield "wrong"
    press("continue", "next", "next")
    tap(screen, "Option 2", say("next"))
    yield "wrong again"
    press("continue", "start")
    for game in range(3):
        tap(screen, "Beach left")
        screen.see(say("flag_opponent"))
        yield "table"
        tap(screen, "Beach left")
        screen.see(say("key_enter"))
        screen.settle()
        yield "results"
        screen.key("return")
        if game == 0:
            screen.until(lambda: isinstance(screen.scene, BreakPage))
            yield "break"
            screen.step(61)
            press("continue")
            screen.key("return")
    press("next")
    yield "thanks"
    press("experimenter")
    yield "exit"
    press("exit_leave")
    yield "wrong code"
    interruptions.halt()
    yield "halted"


@pytest.fixture
def reader(screen, monkeypatch):
    monkeypatch.setattr(screen.stage.painter, "paint", lambda *_: [])
    return Reader(monkeypatch)


def in_disguise(text, game):
    # A folder's name is in Latin letters.
    own = disguise() | {"stored_in": "Там."}
    return f'language = "ru"\n{text}\n{word_list(catalog.game(game), Wording("ru", own))}'


def strangers(reader):
    """But for single letters, which are keys: the exit code has the Latin keyboard."""
    return {word for word in reader.latin() if len(word) > 1}


def test_every_word_in_the_kiosk_is_from_the_catalogue(screen, reader, root, tmp_path, monkeypatch):
    kinds = set(re.findall(r'kind = "(\w+)"', STUDY)) | {"rating"}
    assert kinds == set(get_args(get_type_hints(Question)["kind"]))
    interruptions = start(screen, root, tmp_path, in_disguise(STUDY, "pennies"))
    reader.texts.clear()  # They were the experimenter's.
    reader.keys.clear()
    list(go_through(screen, interruptions, monkeypatch))
    assert strangers(reader) == set()
    assert reader.unmet("kiosk") <= ON_OTHER_PATHS
    screen.stage.toast("Oops")
    screen.step()
    assert strangers(reader) == {"Oops"}


@pytest.mark.parametrize("game", catalog.NAMES)
def test_a_resumed_game_has_only_the_catalogues_words(screen, reader, root, tmp_path, game):
    names = 'opponent_names = ["Ива", "Яна", "Лев"]'
    text = f'title = "T"\nexit_code = 2018\ngame = "{game}"\n{names}\n[[blocks]]'
    start(screen, root, tmp_path, in_disguise(text, game))
    tap(screen, say("start"))
    leave(screen)
    screen.scene.start("P1")
    screen.step()
    reader.texts.clear()
    tap(screen, say("continue"))
    screen.see("Ива")
    screen.step(3)
    assert strangers(reader) == set()


def test_german_fits_the_smallest_window_and_stays_out_of_the_data(
    screen, reader, root, tmp_path, monkeypatch
):
    screen.stage.window.resize((960, 600))
    interruptions = start(screen, root, tmp_path, f'language = "de"\n{STUDY}')
    reader.cut_short.clear()
    for _ in go_through(screen, interruptions, monkeypatch):
        assert screen.stage.dialog or screen.text_faults() == []
    assert reader.cut_short == set()
    leave(screen)
    assert "Export" in screen.texts
    files = list(stored(root).folder.rglob("*.jsonl"))
    assert len(files) == 4
    assert not any(re.search("Sie|Spiel|Ива", path.read_text("utf-8")) for path in files)


def test_a_run_draws_with_the_protocols_font(screen, root, tmp_path):
    (tmp_path / "bars.ttf").write_bytes(bar_font())
    start(screen, root, tmp_path, f'font = "bars.ttf"\n{STUDY}')
    assert read(fonts.render("אב", PIXELS, "Regular", (0, 0, 0))) == ["ב", "א"]


def test_a_font_that_freetype_refuses_stops_the_start(screen, root, tmp_path):
    (tmp_path / "bars.ttf").write_bytes(refused_font())
    with pytest.raises(InputError, match="cannot be used"):
        start(screen, root, tmp_path, f'font = "bars.ttf"\n{STUDY}')
    assert not screen.stage.locked
    assert not root.exists()
