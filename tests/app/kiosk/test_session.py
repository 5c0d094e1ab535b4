import errno
import re
import shutil
import time

import pygame
import pytest

from nothanks_game.app.kiosk.desk import DeskScene
from nothanks_game.app.kiosk.game import KioskGame
from nothanks_game.engine.records import read_record
from nothanks_game.lab import runs
from nothanks_game.lab.experiment import Overrides, locate
from nothanks_game.system.storage import Journal
from nothanks_game.ui.tables.results_scene import ResultsScene
from tests.support.kiosk import leave, open_desk, tap
from tests.support.lab import stored, table, written
from tests.support.playing import layout_in, my_turn, play_to_the_end, repeat_until
from tests.support.screen import Screen
from tests.support.x11 import wait_for


@pytest.fixture
def desk(screen, root):
    screen.stage.show(
        DeskScene(screen.shell.preferences, locate("demo"), Overrides(), root, speed=1000)
    )
    screen.settle()
    return screen.scene


def into_the_game(screen):
    tap(screen, "Start", "Start", "I agree", "Next", "Start", "No thanks!")
    screen.until(lambda: screen.has("Flag Bram"))


def test_cancel_starts_nothing(screen, desk, root):
    tap(screen, "Start", "Cancel")
    assert screen.scene is desk
    assert not screen.stage.locked
    assert list(root.iterdir()) == []


def test_ctrl_q_does_not_quit_from_the_start_dialog_or_a_participants_page(screen, desk):
    tap(screen, "Start")
    screen.key("ctrl+q")
    tap(screen, "Start")
    screen.key("ctrl+q")
    assert screen.stage.running


def test_the_clipboard_is_emptied_before_and_after_a_participant(screen, desk):
    pygame.scrap.put_text("the answer of a run that was killed")
    tap(screen, "Start", "Start")
    assert pygame.scrap.get_text() == ""
    pygame.scrap.put_text("my answer")
    leave(screen)
    assert pygame.scrap.get_text() == ""


def test_start_says_how_to_leave_a_folder_that_cannot_be_written(screen, data):
    data.write_text("a file where the folder should be")
    open_desk(screen, locate("demo"), None)
    tap(screen, "Start")
    assert screen.notices(f"{data} is a file, not a folder.")
    assert screen.notices("--out FOLDER. Or set NOTHANKS_DATA_DIR")


def test_declining_consent_keeps_no_game_data(screen, desk, root):
    tap(screen, "Start", "Start", "I do not agree", "Go back")
    assert stored(root).completion == "interrupted"
    tap(screen, "I do not agree", "Stop here")
    assert "Thank you" in screen.texts
    assert stored(root).completion == "declined"
    assert not list(root.glob("*/games/*"))


def test_a_whole_run_by_pointer_alone_and_then_its_export(screen, desk, root, data):
    into_the_game(screen)
    while not isinstance(screen.scene, ResultsScene):
        assert not re.search(r"Order|tom\d|score [+−]|joins|extends|Hint", screen.words)
        screen.click("Take it")
        screen.until(lambda: screen.has("Take it") or screen.has("Continue"))
    screen.settle()
    assert "Order" not in screen.words
    assert "Game 1 of 1" in screen.texts
    tap(
        screen,
        "Continue",
        "4",
        "Next",
        "Key + é",
        "Key =",
        "Key abc",
        "Key Shift",
        "Key A",
        "Key 1",
    )
    assert screen.text_faults() == []
    tap(screen, "Next")
    assert "That was the demo" in screen.texts
    assert stored(root).completion == "finished"
    tap(screen, "Next", "Experimenter", "Key 2", "Key 0", "Key 1", "Key 8", "Leave")
    assert screen.scene is desk
    assert "Finished" in screen.texts
    assert desk.participant.text == "P002"
    tap(screen, "Export")
    screen.see("Exported")
    answers = table(next(data.glob("exports/demo-*")), "answers")
    assert [(row["rating"], row["answer"]) for row in answers] == [("4", "4"), ("", "=A1")]


def test_only_the_chord_and_the_code_lead_out_and_the_run_resumes(screen, desk, root):
    into_the_game(screen)
    tap(screen, "Flag Bram")
    screen.until(lambda: screen.scene.moment().flagged)
    state, flagged = screen.scene.playback.state, screen.scene.moment().flagged
    screen.key("escape", "f3", "f11", "alt+f4", "n", "ctrl+q")
    screen.post(pygame.QUIT)
    screen.post(pygame.WINDOWFOCUSLOST)
    leave(screen, "1234")
    assert isinstance(screen.scene, KioskGame)
    assert screen.stage.running
    assert screen.stage.window.fullscreen
    leave(screen)
    assert "Interrupted" in screen.texts
    tap(screen, "Runs 0", "Resume", "Resume", "Continue")
    screen.until(lambda: screen.has("Take it"))
    assert (screen.scene.playback.state, screen.scene.moment().flagged) == (state, flagged)
    turn = len(screen.scene.playback.turns) + 1
    kinds = ("focus_lost", "code_asked", "code_closed", "code_asked", "left", "resumed")
    logged = [(e.kind, e.turn) for e in stored(root).entries if e.turn]
    assert logged == [(kind, turn) for kind in kinds]


def test_response_time_runs_from_the_first_frame_on_which_one_could_act(screen, desk, root):
    tap(screen, "Start", "Start", "I agree", "Next", "Start")
    screen.until(lambda: screen.has("Take it"), seconds=0.01)
    screen.step(2.5)
    screen.key("down")
    screen.until(lambda: screen.scene.playback.turns)
    assert screen.scene.playback.turns[0].move.seconds == pytest.approx(2.52, abs=0.011)


@pytest.mark.parametrize("in_game", [False, True])
def test_a_disk_that_fills_pauses_the_run_until_it_can_be_written(
    screen, desk, root, monkeypatch, in_game
):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    into_the_game(screen) if in_game else tap(screen, "Start", "Start")
    before = screen.scene, in_game and screen.scene.playback.position
    with monkeypatch.context() as patch:
        patch.setattr(Journal, "append", full)
        tap(screen, "Take it" if in_game else "I agree", "Try again")
        screen.see("No space left on device")
        assert (screen.scene, in_game and screen.scene.playback.position) == before
    tap(screen, "Try again")
    screen.until(lambda: (screen.scene, in_game and screen.scene.playback.position) != before)
    if in_game:
        assert read_record(next(root.glob("*/games/*"))).moves[before[1]].action == "take"
    else:
        assert [e.step for e in stored(root).entries if e.kind == "done"] == ["consent"]


@pytest.mark.skipif(
    not shutil.which("openbox"), reason="fullscreen needs a window manager: openbox"
)
def test_the_demo_in_a_real_window(desktop, root, nothanks, tmp_path):
    places = button_places(tmp_path / "rehearsal")
    desktop.manage_windows()
    program = desktop.launch(
        "lab", "run", "demo", "--participant", "007", "--out", root, "--speed", 200
    )
    wait_for(lambda: desktop.window_size() == desktop.size, "fullscreen")

    def done(step):
        return any(e.kind == "done" and e.step == step for e in stored(root).entries)

    def blocked_keys():
        desktop.key("Escape", "F3", "F11", "alt+F4", "n", "ctrl+q", "alt+space", "Escape")
        desktop.xdotool("windowquit", desktop.window, check=False)
        time.sleep(0.3)
        assert program.poll() is None
        assert desktop.window_size() == desktop.size

    blocked_keys()
    repeat_until(lambda: desktop.drag(places["I agree"]), lambda: done("consent"))
    path = runs.record_path(stored(root).folder, 1)
    repeat_until(lambda: desktop.key("Return"), path.exists)
    repeat_until(lambda: desktop.key("Up"), lambda: read_record(path).moves)
    last_of_bram = [move for move in my_turn(path)[0].moves if move.seat == 2][-1]
    blocked_keys()
    repeat_until(
        lambda: desktop.drag(layout_in(desktop, strip=False).seats[2].panel.centre),
        lambda: read_record(path).marks,
    )
    play_to_the_end(desktop, path, takes=lambda state: True, strip=False)
    repeat_until(lambda: desktop.key("Return"), lambda: done("game-1"))
    repeat_until(
        lambda: (time.sleep(0.4), desktop.key("4", "Return")), lambda: done("end-question-1-1")
    )
    time.sleep(0.5)
    desktop.xdotool("type", "=fun, I said")
    repeat_until(lambda: desktop.key("ctrl+Return"), lambda: stored(root).completion == "finished")
    desktop.key("ctrl+shift+x", "2", "0", "1", "8", "Return")
    repeat_until(lambda: desktop.key("ctrl+q"), lambda: program.poll() is not None)
    assert program.returncode == 0, desktop.output

    assert nothanks("lab", "export", root, "--out", tmp_path / "out", "--jobs", 1)[0] == 0
    turns = table(tmp_path / "out", "turns")
    assert [int(row["turn"]) for row in turns if row["flagged"] == "TRUE"] == [last_of_bram.turn]
    assert all(bool(row["response_time"]) == (row["seat"] == "0") for row in turns)
    answers = [(row["participant"], row["answer"]) for row in table(tmp_path / "out", "answers")]
    assert answers == [("007", "4"), ("007", "=fun, I said")]


def button_places(root):
    """Where the consent page puts its buttons, found in an invisible window."""
    screen = Screen()
    try:
        screen.stage.show(DeskScene(screen.shell.preferences, locate("demo"), Overrides(), root))
        tap(screen, "Start", "Start")
        screen.stage.window.fullscreen = False
        screen.resize((1280, 800))
        return {control.name: control.box.centre for control in screen.stage.controls.all}
    finally:
        screen.stage.close()


def test_the_last_letter_typed_just_before_enter_is_kept(screen, desk):
    pygame.event.post(pygame.Event(pygame.TEXTINPUT, text="Z9"))
    screen.key("return")
    assert "Start Z9?" in screen.texts


@pytest.mark.parametrize(
    ("place", "pause", "asked"),
    [((20, 20), 0.3, True), ((20, 20), 1, False), ((20, 400), 0.3, False)],
)
def test_five_quick_taps_in_the_corner_ask_for_the_exit_code(
    screen, root, tmp_path, place, pause, asked
):
    open_desk(screen, written(tmp_path), root).start("P1")
    for _ in range(5):
        assert not screen.has("Leave")
        screen.step(pause)
        screen.post(pygame.MOUSEBUTTONDOWN, pos=place, button=pygame.BUTTON_LEFT)
        screen.post(pygame.MOUSEBUTTONUP, pos=place, button=pygame.BUTTON_LEFT)
    assert screen.has("Leave") == asked
