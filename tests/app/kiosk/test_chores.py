"""What the experimenter's screen does besides running people."""

import shutil
import threading

import pytest

from nothanks_game.app.kiosk import folder_reader, run_sheet
from nothanks_game.lab import last_used, workbook
from nothanks_game.lab.export import exports_folder
from nothanks_game.lab.register import Register
from nothanks_game.system import extras
from nothanks_game.ui.drawing import faces, pictures
from tests.support.bar_font import bar_font, refused_font
from tests.support.kiosk import open_desk, tap
from tests.support.lab import SHORT, live, picture, piloted, stored, written
from tests.support.x11 import wait_for

GROUPS = SHORT.replace("[[blocks]]", 'groups = ["told", "not told"]\n[[blocks]]', 1) + (
    '[[instructions]]\ntext = "For all."\n[[instructions]]\ngroup = "not told"\ntext = "Hush."\n'
)


@pytest.fixture
def study(tmp_path):
    return written(tmp_path)


@pytest.fixture
def slow_workbook(monkeypatch):
    """Its first sheet takes until the job is stopped."""

    def endless(rows, sheet, progress):
        while True:
            progress("Workbook", 1, 2)
            threading.Event().wait(0.002)
            yield from ()

    monkeypatch.setattr(workbook, "_counted", endless)


def press(screen, *names):
    """By keyboard alone."""
    for name in names:
        screen.until(lambda name=name: screen.has(name))
        focus_on(screen, name)
        screen.key("return")


def focus_on(screen, name):
    for _ in range(40):
        if screen.stage.controls.has_focus(name):
            return
        screen.key("tab")
    raise AssertionError(f"Tab does not reach {name}")


def test_check_shows_each_groups_schedule_or_the_mistakes(screen, root, tmp_path):
    open_desk(screen, written(tmp_path, GROUPS), root)
    press(screen, "Check")
    screen.see("No mistakes")
    assert "in the group ‘told’" in screen.words
    screen.key("pagedown")
    screen.see("Page: Hush.")
    written(tmp_path, SHORT.replace("= 0", "= 0,5"))
    press(screen, "OK", "Check")
    assert "Write: fixed_seconds = 0.5" in screen.texts


def test_check_shows_a_pages_opening_as_it_reads_and_in_its_own_font(screen, root, tmp_path):
    (tmp_path / "bars.ttf").write_bytes(bar_font())
    page = f'[[instructions]]\ntext = "1. **אב**\\n2. {"long " * 20}"\n'
    open_desk(screen, written(tmp_path, f'font = "bars.ttf"\n{SHORT}{page}'), root)
    tap(screen, "Check")
    assert f"Page: \u20681. אב 2. {'long ' * 8}l…\u2069" in screen.texts
    assert faces.is_brought("א")


def undecodable_picture():
    """A whole JPEG with a coding that the decoder lacks."""
    return picture("jpg").replace(b"\xff\xc0", b"\xff\xc7", 1)


@pytest.mark.parametrize(
    ("text", "contents"),
    [(f'font = "own"\n{SHORT}', refused_font), (f'{SHORT}image = "own"\n', undecodable_picture)],
    ids=["font", "picture"],
)
def test_both_checks_find_what_only_the_window_cannot_read(
    screen, refused, root, tmp_path, text, contents
):
    (tmp_path / "own").write_bytes(contents())
    assert "own cannot be" in refused("lab", "check", written(tmp_path, text))
    open_desk(screen, written(tmp_path, text), root)
    tap(screen, "Check")
    screen.see("That did not work")
    assert "cannot be" in screen.words


@pytest.mark.parametrize(
    ("button", "sign"),
    [("Check", "OK"), ("Test run", "Cancel")],
)
def test_the_window_goes_on_while_pictures_are_tried(
    screen, root, tmp_path, monkeypatch, button, sign
):
    decodable, threads = threading.Event(), []

    def slowly(_):
        threads.append(threading.current_thread())
        assert decodable.wait(10)

    monkeypatch.setattr(pictures, "_readable", set())
    monkeypatch.setattr(pictures.Picture, "_decoded", slowly)
    (tmp_path / "own.png").write_bytes(picture())
    open_desk(screen, written(tmp_path, f'{SHORT}image = "own.png"\n'), root)
    tap(screen, button)
    screen.see("0 of 1")
    decodable.set()
    screen.until(lambda: screen.has(sign))
    assert len(threads) == 1 and threading.current_thread() not in threads


def test_the_window_goes_on_while_a_slow_folder_is_read(screen, root, tmp_path, monkeypatch):
    readable = threading.Event()

    def slowly(folder):
        assert readable.wait(10)
        return Register(folder)

    desk = open_desk(screen, written(tmp_path, GROUPS), root)
    monkeypatch.setattr(folder_reader, "PATIENCE", 0)
    monkeypatch.setattr(folder_reader, "Register", slowly)
    tap(screen, "Pilots", "1 pilot", "Run pilots", "OK")
    screen.see("Reading the data folder")
    assert not screen.has("Export")
    screen.type("Ann")
    readable.set()
    screen.see("pilot001")
    assert "told" in screen.texts
    assert desk.participant.text == "Ann"
    assert screen.has("Export")


def test_a_preview_shows_any_group_skips_steps_and_keeps_nothing(screen, root, tmp_path, data):
    desk = open_desk(screen, written(tmp_path, GROUPS), root)
    tap(screen, "Preview", "Options 2", "Preview", "Next")
    folder = screen.stage.overlay.__self__.run.folder
    assert "Hush." in screen.words
    assert not screen.stage.locked
    tap(screen, "Skip step", "Start", "Take it", "Skip step")
    screen.see("Game 2 of 2")
    screen.key("escape")
    assert screen.scene is desk
    assert not folder.parent.exists()
    assert not root.exists()
    assert not list(data.rglob("*.jsonl"))


def test_pilots_lead_to_a_report_that_opens(screen, study, root, browsed):
    open_desk(screen, study, root)
    press(screen, "Pilots", "2 pilots", "Run pilots", "OK", "Report")
    wait_for(lambda: list(exports_folder().glob("*.html")), "the report")
    assert [run.completion for run in Register(root).runs] == ["finished"] * 2
    screen.see("The report is ready")
    assert "2 simulated participants" in browsed[0].read_text("utf-8")


def test_the_games_archive_names_the_one_with_the_report(screen, study, root, monkeypatch):
    live(root, "P1", study).close()
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    monkeypatch.setattr("sys.frozen", True, raising=False)
    open_desk(screen, study, root)
    tap(screen, "Report")
    screen.see("nothanks-lab")


def test_an_export_shows_its_progress_and_can_be_stopped(screen, study, root, slow_workbook):
    live(root, "P1", study).close()
    open_desk(screen, study, root)
    tap(screen, "Export")
    screen.see("1 of 2")
    tap(screen, "Stop")
    screen.until(lambda: screen.has("Export"))
    assert list(exports_folder().iterdir()) == []


def test_quitting_during_an_export_leaves_nothing(screen, study, root, slow_workbook):
    live(root, "P1", study).close()
    desk = open_desk(screen, study, root)
    tap(screen, "Export")
    screen.see("1 of 2")
    assert len(list(exports_folder().iterdir())) == 1
    desk.leave()
    assert list(exports_folder().iterdir()) == []


def test_zips_are_searched_off_the_windows_thread(screen, study, root, monkeypatch):
    threads = []

    def search(*_):
        threads.append(threading.current_thread())
        return [], []

    live(root, "P1", study).close()
    monkeypatch.setattr(run_sheet, "packed_copies", search)
    open_desk(screen, study, root)
    tap(screen, "Runs 0", "Details", "Withdraw", "Keep it")
    assert len(threads) == 1
    assert threads[0] is not threading.main_thread()


def test_a_data_folder_is_made_and_chosen_by_pointer_and_kept(screen, study, root, nothanks):
    (root / "b").mkdir(parents=True)
    (root / ".hidden").mkdir()
    desk = open_desk(screen, study, root)
    tap(screen, "Change", "Files 0", "New folder", "Key x", "Make it", "Use this folder")
    assert desk.root == root / "b/x"
    assert nothanks("lab", "run", study, "--pilot", "random")[0] == 0
    assert stored(root / "b/x").manifest.pilot == "random"
    tap(screen, "Change", "The usual folder")
    assert desk.root == last_used.runs_folder(study) != root / "b/x"


def test_in_a_crowded_folder_the_data_gets_one_of_its_own(screen, study, root):
    for number in range(201):
        (root / str(number)).mkdir(parents=True)
    desk = open_desk(screen, study, root)
    tap(screen, "Change", "Use this folder")
    assert desk.root == root / "study"


def test_runs_are_added_from_a_zip_by_keyboard(screen, study, root, tmp_path):
    piloted(tmp_path / "other", "P7", study)
    shutil.make_archive(tmp_path / "stick/monday", "zip", tmp_path / "other")
    (tmp_path / "stick/letter.txt").touch()
    open_desk(screen, study, root)
    press(screen, "Add runs")
    screen.type(f'"{tmp_path / "nowhere"}"')
    screen.key("return")
    assert screen.notices("There is no")
    screen.key("ctrl+a")
    screen.type(str(tmp_path / "stick/monday.zip"))
    screen.key("return")
    screen.see("1 run added")
    screen.key("return")
    assert "P7" in screen.texts


def test_a_protocol_is_found_by_the_arrow_keys(screen, study, root, tmp_path):
    other = written(tmp_path / "a", SHORT.replace("Short", "Other"), "OTHER.TOML")
    (tmp_path / "a/notes.txt").touch()
    desk = open_desk(screen, study, root)
    press(screen, "Open a file")
    focus_on(screen, "Files")
    screen.until(lambda: screen.has("Files 0"))
    screen.key("down", "return")
    screen.see("OTHER.TOML")
    assert "notes.txt" not in screen.texts
    screen.key("down", "return", "return")
    assert desk.shelf.path == other
