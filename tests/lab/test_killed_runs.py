"""What is done to the files of a killed run shows, whether or not it is then resumed."""

import re
import shutil

import pytest

from nothanks_game.engine.records import read_record
from nothanks_game.lab.live_run import LiveRun
from tests.support.lab import SHORT, change_lines, live, piloted, stored, table, written

pytestmark = pytest.mark.usefixtures("no_workbook")

ASKED_FIRST = SHORT.replace('name = "last"', 'name = "first"\nwhen = "start"')
RECORD = "games/00001.jsonl"


class KilledError(Exception):
    pass


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """P1 with one answer and ten moves, and neither closed nor sealed."""
    folder, moved = tmp_path_factory.mktemp("killed"), LiveRun.moved

    def fatal(run, turn):
        moved(run, turn)
        if turn == 10:
            raise KilledError

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(LiveRun, "moved", fatal)
        patch.setattr(LiveRun, "_seal", lambda run: None)
        with pytest.raises(KilledError):
            piloted(folder / "runs", "P1", written(folder, ASKED_FIRST))
    return folder


@pytest.fixture
def killed(original, root):
    shutil.copytree(original / "runs", root)
    return stored(root).folder


@pytest.fixture
def finished(original, root, exported):
    def finish():
        piloted(root, "P1", original / "study.toml")
        return exported(root)[0]

    return finish


def edit(path, number, pattern, new):
    def change(lines):
        lines[number - 1], count = re.subn(pattern, new, lines[number - 1], count=1)
        assert count == 1
        return lines

    change_lines(path, change)


def test_left_alone_it_finishes_ok(killed, finished):
    assert table(finished(), "runs")[0]["run_status"] == "ok"
    assert not (killed / "progress.json").exists()


def test_so_it_does_when_saved_again_on_windows(killed, finished):
    for path in killed.rglob("*.jsonl"):
        path.write_bytes(path.read_text("utf-8").replace("\n", "\r\n").encode("utf-8-sig"))
    assert table(finished(), "runs")[0]["run_status"] == "ok"


@pytest.mark.parametrize(
    ("name", "line", "pattern", "new", "problem"),
    [
        ("journal.jsonl", 2, rb'"value":\d', b'"value":null', "just before line 2"),
        ("journal.jsonl", 2, rb'"value":\d', b'"value":five', "line 2 is damaged"),
        ("journal.jsonl", 2, rb',"check":"\w+"', b"", "just before line 2"),
        ("journal.jsonl", 2, rb".*\n", b"", "has only 1 of its 2 lines"),
        (RECORD, 1, rb'"started":"2', b'"started":"1', "line 1. The game goes on from turn 1,"),
        (RECORD, 5, rb'"seconds":\d', b'"seconds":9', "line 5. The game goes on from turn 4,"),
        (RECORD, 11, rb'"seconds":\d', b'"seconds":9', "line 11. The game goes on from turn 10,"),
        (RECORD, 11, rb".*\n", b"", "lost its last moves. The game goes on from turn 10,"),
        ("protocol.toml", 1, rb"Short", b"Long", "resumed with a changed protocol.toml"),
    ],
)
def test_an_edit_marks_the_run_for_good(killed, finished, name, line, pattern, new, problem):
    edit(killed / name, line, pattern, new)
    (row,) = table(finished(), "runs")
    assert row["run_status"] == "damaged"
    assert problem in row["problems"]


def test_a_changed_move_is_not_played_on_from(killed, finished):
    made = read_record(killed / RECORD).moves[9].action
    other = {"take": b"pass", "pass": b"take"}[made]
    edit(killed / RECORD, 11, made.encode(), other)
    assert table(finished(), "turns")[9]["action"] == made


def test_a_cut_shows_without_resuming(killed, root, exported):
    change_lines(killed / RECORD, lambda lines: lines[:8])
    assert "stops after turn 7, although 10 were played" in exported(root)[1]


def test_it_resumes_with_the_protocol_of_a_run_beside_it(original, killed, root):
    live(root, "P2", original / "study.toml").close()
    (killed / "protocol.toml").unlink()
    piloted(root, "P1", original / "study.toml")
    assert (killed / "protocol.toml").read_text("utf-8") == ASKED_FIRST
    assert stored(root, "P1").status() == "ok"
