import json
import shutil

import numpy as np
import pygame
import pytest

from nothanks_game.app import archive
from nothanks_game.app.launch import launch
from nothanks_game.app.settings import Settings, load_settings
from nothanks_game.app.shell import Shell
from nothanks_game.engine.records import read_record
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.table.tutorial import LESSONS
from nothanks_game.system.storage import Journal
from nothanks_game.ui.platform.sounds import Cue, synthesise
from nothanks_game.ui.scenes.stage import Scene, Stage
from nothanks_game.ui.tables.results_scene import ResultsScene
from tests.support.games import SAMPLES, lineup, recorded

QUICK = lineup("human,tom0,tom1,tom2", max_wait=0)


def test_the_guided_hand_is_offered_once_and_teaches_by_doing(screen):
    screen.shell.preferences.settings.tutorial_offered = False
    screen.shell.home()
    screen.see("Show me")
    screen.key("return")
    for lesson in LESSONS:
        screen.until(lambda: screen.has("Take it"))
        right, wrong = ("down", "up") if lesson.action == "take" else ("up", "down")
        moves = len(screen.scene.turns)
        screen.key(wrong)
        assert len(screen.scene.turns) == moves and screen.text_faults() == []
        screen.key(right)
    screen.see("Turn them over")
    assert screen.scene.state.hands[0] == {4, 5, 7} and 6 in screen.scene.state.removed
    screen.key("return", "return")
    screen.see("Your turn")
    Shell(screen.stage).home()
    assert screen.stage.dialog is None


def test_continue_carries_on_exactly_as_if_never_closed(screen, data):
    whole = recorded(QUICK)
    path = recorded(QUICK, turns=41, path=data / "records/a.jsonl").path
    recorded(lineup("tom0,tom0,tom0"), turns=5, path=data / "records/watched-later.jsonl")
    screen.shell.home()
    screen.see("after 41 moves")
    screen.key("c")
    while not isinstance(screen.scene, ResultsScene):
        screen.key("up" if screen.has("No thanks!") else "down")
        screen.until(lambda: screen.has("Take it") or screen.has("Rematch"), seconds=1)
    continued = read_record(path)
    assert [(m.action, m.notes) for m in continued.moves] == [
        (m.action, m.notes) for m in whole.moves
    ]
    screen.key("w")
    assert (
        "Ada made no guesses about you" in screen.words
        and "Bram guessed your next move" in screen.words
    )
    assert "Cleo’s count" in screen.texts and screen.text_faults() == []
    screen.key("escape", "escape")
    assert screen.has("Deal") and not screen.has("Continue")


def test_two_windows_cannot_write_over_each_other(tmp_path):
    first = Journal(tmp_path / "a.jsonl")
    first.append({"n": 1})
    second, third = Journal(first.path), Journal(first.path)
    second.append({"n": 2})
    for outrun in (first, third):
        with pytest.raises(OSError, match="Another program"):
            outrun.append({"n": 3})
    assert first.path.read_text() == '{"n":1}\n{"n":2}\n'


def test_looking_into_an_unfinished_game_marks_it_when_it_is_continued(screen, data):
    path = recorded(QUICK, turns=8, path=data / "records/a.jsonl").path
    screen.shell.open_record(path)
    screen.shell.resume(*archive.unfinished_game())
    screen.until(lambda: read_record(path).marks)
    assert archive.refreshed([])[0].aided


def test_history_lists_rates_and_replays(screen, data, monkeypatch):
    table = lineup("human,tom1,random")
    records = [recorded(table, seed, path=data / f"records/{seed}.jsonl") for seed in range(4)]
    (data / "records/junk.jsonl").write_text("junk")
    screen.shell.home()
    screen.step()
    screen.key("h")
    screen.see("4 games")
    wins = sum(r.end.scores[0] == min(r.end.scores) for r in records)
    assert archive.win_rates(screen.scene.games, GAME) == {"tom1": (wins, 4), "random": (wins, 4)}
    assert all(words in screen.texts for words in ("Order 1, Random", "36%", "18%", "15%"))
    with monkeypatch.context() as patch:
        patch.setattr(archive, "read_record", None)
        assert len(archive.refreshed(archive.indexed())) == 5
    screen.key("return")
    screen.see("Turn 1 of")


def test_people_sharing_a_screen_see_their_tokens_only_on_request(screen):
    screen.shell.deal(lineup("human,human,tom0"))
    screen.see("Show my tokens")
    assert "11" not in screen.words
    screen.key("t")
    assert "Player 1: 11 tokens" in screen.texts
    screen.key("up")
    screen.see("Show my tokens")
    assert "Player 2’s turn" in screen.words and "11 tokens" not in screen.words


def test_settings_are_set_by_keyboard_and_remembered(screen):
    screen.shell.home()
    screen.step()
    screen.key("=", "s", "tab", "tab", "right", "tab", "right", "tab", "right", "tab", "space")
    assert screen.stage.controls.has_focus("Reduced motion") and screen.text_faults() == []
    screen.key("escape", "return")
    stored = load_settings()[0]
    assert (stored.volume, stored.speed, stored.text_size, stored.reduced_motion) == (
        0.75,
        1.5,
        1.15,
        True,
    )
    Shell(screen.stage).home()
    assert screen.scene.seating.seats == ["human", "tom0", "tom1", "tom2", "tom3"]


@pytest.mark.parametrize(
    "damage", [b"", b"{", b"\xff\x00\x01", b'{"volume": 9}', b"[]", b'{"version": 2}']
)
def test_damaged_settings_are_set_aside(data, damage):
    data.mkdir()
    (data / "settings.json").write_bytes(damage)
    settings, notice = load_settings()
    assert settings == Settings() and "set aside" in notice
    assert (data / "settings-damaged.json").read_bytes() == damage


def test_the_first_settings_format_still_opens_whole(data):
    data.mkdir()
    shutil.copy(SAMPLES / "settings-v1.json", data / "settings.json")
    settings, notice = load_settings()
    stored = json.loads((SAMPLES / "settings-v1.json").read_text())
    assert notice == "" and all(getattr(settings, name) == value for name, value in stored.items())


@pytest.mark.parametrize("cue", Cue)
def test_sounds_are_quiet_short_and_end_without_a_click(cue):
    samples = synthesise(cue)
    assert 0.05 < np.abs(samples).max() < 0.5 and len(samples) < 1.5 * 44100
    assert abs(samples[0]) < 0.005 and abs(samples[-1]) < 0.005


def test_a_crash_writes_a_log_and_shows_where(data, monkeypatch):
    seen = []

    class Faulty(Scene):
        def draw(self, canvas):
            raise RuntimeError("a fault")

    def run(stage):
        stage.draw()
        seen.extend(text for text, _ in stage.canvas.written)

    monkeypatch.setattr(Stage, "run", run)
    pygame.display.init()
    assert launch(lambda shell: shell.stage.show(Faulty())) == 1
    (log,) = (data / "logs").iterdir()
    assert "RuntimeError: a fault" in log.read_text() and str(log) in "".join(seen)
