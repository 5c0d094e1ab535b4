import shutil

import pytest

from nothanks_game.errors import InputError
from nothanks_game.lab import amending
from nothanks_game.lab.merging import add_runs
from nothanks_game.lab.register import Register
from tests.support.lab import live, stored, written


@pytest.fixture
def study(tmp_path):
    return written(tmp_path)


@pytest.fixture
def stick(tmp_path, study):
    for participant in ("P1", "P2"):
        live(tmp_path / "stick", participant, study).close()
    return tmp_path / "stick"


def ids(root):
    return [run.manifest.participant for run in Register(root).runs]


def test_runs_are_added_once_from_a_folder_or_its_zip(stick, root, tmp_path):
    first = add_runs(stick, root)
    packed = tmp_path / shutil.make_archive(tmp_path / "monday", "zip", stick)
    again = add_runs(packed, root)
    assert (first.runs, first.known, first.notes) == (2, 0, [])
    assert (again.runs, again.known, again.folder) == (0, 2, None)
    assert [run.damage for run in Register(root).runs] == [[], []]
    assert add_runs(root, root).known == 2


def test_a_copy_that_holds_more_is_added_and_then_used(stick, root):
    add_runs(stick, root)
    amending.add_note(stored(stick, "P1"), "Sleepy")
    added = add_runs(stick, root)
    assert (added.runs, added.known) == (1, 1)
    assert stored(root, "P1").notes == ["Sleepy"]


def test_another_run_with_the_same_id_is_kept_and_named(stick, root, study):
    live(root, "P1", study).close()
    assert "'P1' is also the ID of another run" in add_runs(stick, root).notes[0]
    assert ids(root) == ["P1", "P1", "P2"]


def test_a_withdrawal_on_either_machine_holds(stick, root):
    add_runs(stick, root)
    amending.withdraw([stored(root, "P1")])
    amending.withdraw([stored(stick, "P2")])
    notes = " ".join(add_runs(stick, root).notes)
    assert ids(root) == []
    assert "is not added: it was withdrawn" in notes
    assert "'P2' withdrew" in notes


def test_a_half_made_copy_is_never_seen_and_is_cleared_away(stick, root):
    def fail(label, done, total):
        if (label, done) == ("Copying", 1):
            assert ids(root) == []
            raise OSError("The stick was pulled out")

    with pytest.raises(OSError, match="pulled out"):
        add_runs(stick, root, fail)
    assert list(root.iterdir()) == []


def test_a_file_that_is_no_zip_is_refused(root, study):
    with pytest.raises(InputError, match="There are no lab runs"):
        add_runs(study, root)
