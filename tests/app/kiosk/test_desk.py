import shutil

import pygame
import pytest

from nothanks_game.app import launch
from nothanks_game.engine.records import read_record
from nothanks_game.lab.experiment import locate
from nothanks_game.lab.register import Register
from tests.support.kiosk import leave, open_desk, tap
from tests.support.lab import SHORT, change_lines, live, piloted, spoil_line, stored, table, written


@pytest.fixture
def study(tmp_path):
    return written(tmp_path)


@pytest.fixture
def reopened(screen, nothanks, monkeypatch):
    """Runs `lab run` in the test's window, and gives the scene that it opens on."""
    monkeypatch.setattr(launch, "launch", lambda opening: opening(screen.shell))

    def run(*arguments):
        assert nothanks("lab", "run", *arguments)[0] == 0
        screen.settle()
        return screen.scene

    return run


def passes(screen, count):
    for _ in range(count):
        tap(screen, "No thanks!")
        screen.until(lambda: not screen.has("Take it"), 0.001)
    screen.until(lambda: screen.has("Take it"))


def test_the_first_time_it_opens_on_the_demo(reopened):
    assert reopened().shelf.path == locate("demo")


def test_with_runs_from_before_it_opens_on_their_protocol(reopened, data):
    live(data / "lab/believability", "P4", locate("believability")).close()
    assert reopened().participant.text == "P4"


def test_it_reopens_on_the_protocol_in_use_and_offers_the_interrupted_id(
    screen, reopened, study, root
):
    reopened(study, "--out", root, "--participant", "S7", "--set", "noise=0.2")
    leave(screen)
    study.unlink()
    desk = reopened()
    assert (desk.shelf.path, desk.root, desk.participant.text) == (study, root, "S7")
    assert desk.shelf.overrides.settings == {"noise": "0.2"}
    tap(screen, "Resume", "Resume")
    assert "Game 1 of 2" in screen.texts
    leave(screen)
    tap(screen, "Next free ID")
    assert desk.participant.text == "S8"
    desk.choose(locate("demo"))
    assert desk.root != root


def test_start_shows_the_rows_and_stores_the_one_chosen(screen, study, root):
    live(root, "Ann", study).close()
    open_desk(screen, study, root)
    screen.type("Bob")
    tap(screen, "Start")
    assert "row 2, the least used" in screen.words
    assert "Row 1 block 1 → block 2 1 run Row 2 block 2 → block 1 0 runs" in screen.words
    assert "already has" not in screen.words
    tap(screen, "Rows 0")
    assert "Row 1 of the Latin square already has 1 run" in screen.words
    assert "row 1, as you chose" in screen.words
    tap(screen, "Start")
    assert stored(root, "Bob").manifest.row == 1


@pytest.mark.parametrize(
    ("choice", "title"), [("I meant P1", "Resume P1?"), ("Somebody new", "Start p1?")]
)
def test_an_id_that_differs_only_in_case_is_asked_about(screen, study, root, choice, title):
    live(root, "P1", study).close()
    open_desk(screen, study, root).start("p1")
    tap(screen, choice)
    assert title in screen.texts


def test_a_test_run_is_marked_and_uses_up_no_id(screen, study, root):
    desk = open_desk(screen, study, root)
    tap(screen, "Test run", "Start")
    leave(screen)
    assert (stored(root).manifest.participant, stored(root).status()) == ("test001", "test")
    assert desk.participant.text == "P001"


def test_a_real_run_is_not_resumed_at_another_speed_without_asking(screen, study, root):
    live(root, "P1", study).close()
    open_desk(screen, study, root, speed=10).start("P1")
    screen.see("this real run becomes a test")


def test_a_run_is_annotated_excluded_and_withdrawn_by_pointer(screen, study, root):
    piloted(root, "P1", study)
    open_desk(screen, study, root)
    tap(screen, "Runs 0", "Details", "Add a note", "Key h", "Key i", "Save")
    tap(screen, "Runs 0", "Details", "Exclude", "Key x", "Exclude")
    assert (stored(root).notes, stored(root).exclusion) == (["hi"], "x")
    assert "Excluded" in screen.texts
    tap(screen, "Export", "OK", "Runs 0", "Details", "Withdraw")
    screen.see("Also in the export")
    screen.key("return")
    assert stored(root).games_done == 2
    tap(screen, "Details", "Withdraw", "Delete the data")
    assert Register(root).runs == []
    assert "Withdrawn" in screen.texts


def test_an_export_shows_every_warning_and_marks_the_runs(screen, study, root):
    (piloted(root, "P1", study) / "games/00002.jsonl").unlink()
    for number in range(30):
        (root / f"{number:02}.rar").touch()
    open_desk(screen, study, root)
    tap(screen, "Export")
    screen.see("1 run (1 damaged)")
    screen.key(*["pagedown"] * 12)
    screen.see("games/00002.jsonl is missing")
    tap(screen, "OK")
    screen.see("Damaged")


def test_the_list_comes_to_show_a_record_cut_short(screen, study, root):
    open_desk(screen, study, root).start("P1")
    tap(screen, "Start")
    passes(screen, 1)
    record = stored(root).folder / "games/00001.jsonl"
    assert stored(root).progress.moves == len(read_record(record).moves)
    leave(screen)
    change_lines(record, lambda lines: lines[:-1])
    screen.see("Damaged")
    assert "Interrupted" in screen.texts


def test_details_are_of_the_run_as_it_is_now(screen, study, root):
    folder = piloted(root, "P1", study)
    open_desk(screen, study, root)
    spoil_line(folder / "journal.jsonl", 4)
    folder.rename(root / "renamed")
    tap(screen, "Runs 0", "Details")
    assert "status damaged" in screen.words
    assert "line 4 is damaged" in screen.words


def test_a_withdrawal_names_the_zips_and_is_listed_once(screen, study, root, tmp_path):
    folder = piloted(root, "P1", study)
    shutil.move(shutil.make_archive(tmp_path / "packed", "zip", root), root / "monday")
    shutil.copytree(folder, root / "copy")
    open_desk(screen, study, root)
    tap(screen, "Runs 0", "Details", "Withdraw")
    screen.see("Withdraw P1?")
    assert screen.words.count("Also in the zip") == 1
    assert "monday" in "".join(screen.texts)
    tap(screen, "Delete the data")
    assert screen.texts.count("Withdrawn") == 1


def test_the_id_can_be_typed_again_after_a_dialog(screen, study, root):
    live(root, "P1", study).close()
    open_desk(screen, study, root)
    screen.type("p1")
    tap(screen, "Start", "Cancel")
    screen.type("P2")
    screen.key("return")
    assert "Start P2?" in screen.texts


def test_every_warning_can_be_read(screen, study, root, tmp_path):
    idle = SHORT.replace("[[blocks]]", "[[blocks]]\nshuffle_games = true").replace(
        '"fixed"', '"model"'
    )
    open_desk(screen, study, root).choose(written(tmp_path, idle))
    screen.settle()
    assert screen.words.count("has no effect") == 3
    tap(screen, "OK", "Start")
    assert "1 more warning" in screen.words


def test_mistakes_are_shown_with_the_right_line(screen, root, tmp_path):
    open_desk(screen, written(tmp_path, SHORT.replace("= 0", "= 0,5")), root)
    tap(screen, "Start")
    assert "Write: fixed_seconds = 0.5" in screen.texts


@pytest.mark.parametrize("in_game", [False, True])
def test_a_folder_that_is_moved_pauses_the_run(screen, study, root, tmp_path, in_game):
    open_desk(screen, study, root).start("P1")
    if in_game:
        tap(screen, "Start")
        screen.until(lambda: screen.has("Take it"))
    root.rename(tmp_path / "moved")
    tap(screen, "Take it" if in_game else "Start", "Try again")
    screen.see("The run's folder has gone")
    tap(screen, "Experimenter", "Cancel")
    assert "Paused" in screen.texts
    assert not root.exists()
    (tmp_path / "moved").rename(root)
    tap(screen, "Try again", "Take it")
    record = stored(root).folder / "games/00001.jsonl"
    screen.until(lambda: len(read_record(record).moves) == 1 + in_game)


def test_a_pause_can_be_left_by_touch_and_makes_no_new_folder(screen, study, root, tmp_path):
    desk = open_desk(screen, study, root)
    desk.start("P1")
    root.rename(tmp_path / "moved")
    tap(screen, "Start", "Experimenter", "Key 2", "Key 0", "Key 1", "Key 8", "Leave")
    assert screen.scene is desk
    assert not root.exists()


def test_the_experimenter_carries_on_from_the_last_good_move(screen, study, root):
    open_desk(screen, study, root).start("P1")
    tap(screen, "Start")
    passes(screen, 3)
    leave(screen)
    spoil_line(stored(root).folder / "games/00001.jsonl", 6)
    tap(screen, "Resume")
    assert "goes on from turn 5" in screen.words
    tap(screen, "Carry on", "Continue")
    screen.until(lambda: screen.has("Take it"))
    assert screen.scene.playback.began.turns[-1].move.turn == 4


@pytest.mark.parametrize(
    ("away", "back"),
    [
        (pygame.WINDOWFOCUSLOST, pygame.WINDOWFOCUSGAINED),
        (pygame.WINDOWMINIMIZED, pygame.WINDOWRESTORED),
        ("ctrl+shift+x", "escape"),
    ],
)
def test_turns_that_pass_out_of_sight_are_disturbed(screen, study, root, exported, away, back):
    happen = screen.key if isinstance(away, str) else screen.post
    open_desk(screen, study, root).start("P1")
    tap(screen, "Start", "No thanks!")
    playback = screen.scene.playback
    screen.until(lambda: playback.turns, 0.001)
    happen(away)
    screen.until(lambda: playback.may_act)
    screen.step(12)
    happen(back)
    waited_for = len(playback.turns) + 1
    passes(screen, 2)
    leave(screen)
    turns = table(exported(root)[0], "turns")
    disturbed = [int(row["turn"]) for row in turns if row["disturbed"] == "TRUE"]
    assert disturbed == list(range(2, waited_for + 1))
    assert turns[waited_for - 1]["is_participant"] == "TRUE"
