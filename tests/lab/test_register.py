import json
import shutil
from collections import Counter

import pytest

from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab import amending, runs
from nothanks_game.lab.experiment import load_experiment, locate
from nothanks_game.lab.journal import EntryKind
from nothanks_game.lab.register import Register
from nothanks_game.lab.schedule import block_order
from tests.support.games import SAMPLES
from tests.support.lab import (
    SHORT,
    change_lines,
    live,
    piloted,
    spoil_line,
    stored,
    table,
    without_incidentals,
    written,
)

pytestmark = pytest.mark.usefixtures("no_workbook")


@pytest.fixture
def study(tmp_path):
    return written(tmp_path)


def row_given(root, participant, protocol):
    run = live(root, participant, protocol)
    run.close()
    return run.manifest.row


def moves_of(export, game):
    rows = (row for row in table(export, "turns") if row["game"] == game)
    return [(row["seat"], row["action"], row["thinking_time"], row["card"]) for row in rows]


def broken_off(folder, entries, moves):
    """Make a finished run what it was after so many moves of its second game."""
    change_lines(folder / "journal.jsonl", lambda lines: lines[:entries])
    change_lines(folder / "games/00002.jsonl", lambda lines: lines[: moves + 1])
    (folder / "games/00003.jsonl").unlink(missing_ok=True)
    (folder / "seal.json").unlink(missing_ok=True)
    return folder


@pytest.mark.parametrize("pattern", ["sub-{:02}_ses-1", "P{:02}_2026", "2026-{}0", "{:c}"])
def test_ids_without_exactly_one_number_fill_the_rows_evenly(root, pattern):
    rows = [row_given(root, pattern.format(n), locate("believability")) for n in range(65, 77)]
    assert rows == [1, 2, 3, 4, 5, 6] * 2


def test_an_id_with_one_number_has_that_row_and_counts_towards_it(root, study):
    assert [row_given(root, name, study) for name in ("P2", "P4x", "0", "Ann")] == [2, 2, 2, 1]


def test_the_stored_row_decides_the_order_in_the_export(nothanks, root, study, exported):
    for name, row in (("a1b1", ()), ("a2b1", ()), ("P1", ("--row", 2))):
        nothanks("lab", "run", study, "--pilot=random", "--participant", name, "--out", root, *row)
    out, warnings = exported(root)
    firsts = {r["participant"]: r["block_name"] for r in table(out, "games") if r["game"] == "1"}
    assert firsts == {"a1b1": "block 1", "a2b1": "block 2", "P1": "block 2"}
    assert [row["latin_row"] for row in table(out, "runs")] == ["2", "1", "2"]
    assert warnings == ""


def test_a_first_format_run_keeps_the_row_of_its_last_number(study):
    protocol = load_experiment(study, catalog.game).protocol
    assert block_order(protocol, "sub-02_ses-1", None) == [0, 1]


def test_runs_that_will_not_be_analysed_free_their_row(root, study, tmp_path):
    row_given(root, "excluded", study)
    amending.exclude(stored(root), "Left early")
    piloted(root, "pilot1", study)
    row_given(root, "other", written(tmp_path, SHORT.replace("tom0", "tom2"), "other.toml"))
    declined = live(root, "declined", study)
    declined.log(EntryKind.DECLINED)
    declined.close()
    assert Register(root).row_counts(load_experiment(study, catalog.game)) == [0, 0]


def test_check_says_how_such_an_id_gets_its_row(nothanks, refused, root, study):
    row_given(root, "sub-01_ses-1", study)
    _, out, err = nothanks("lab", "check", study, "--participant", "sub-02_ses-1", "--out", root)
    assert "Row 2 of 2. Runs so far in each row: 1, 0." in out
    assert "least used" in err
    assert "rows 1 to 2" in refused("lab", "check", study, "--row", 3)


@pytest.mark.parametrize(
    ("last", "offered"), [("sub-09_ses-1", "sub-10_ses-1"), ("2026_P01", "2026_P02"), ("7b", "8b")]
)
def test_the_next_id_counts_the_participant_not_the_session_or_year(root, study, last, offered):
    row_given(root, last, study)
    assert Register(root).next_id() == offered


def test_slips_of_an_id_are_noticed(root, study):
    row_given(root, "P1", study)
    typed = ("p1", "P01", "p-1", "P 1", "P1", "P10", "Q1")
    assert [Register(root).lookalike(name) for name in typed] == ["P1"] * 4 + [None] * 3


@pytest.mark.parametrize("name", ["renamed", "monday/P1 (crashed)"])
def test_a_run_resumes_from_a_folder_of_any_name(root, study, name):
    folder = broken_off(piloted(root, "P1", study), 2, 10)
    (root / name).parent.mkdir(exist_ok=True)
    folder.rename(root / name)
    run = live(root, "P1", study, "random")
    run.close()
    assert (run.folder, run.step.key, run.coming_turn()) == (root / name, "game-2", 11)


def test_a_new_run_never_moves_into_the_folder_of_another(root, study):
    piloted(root, "P1", study).rename(runs.run_folder(root, "P2"))
    piloted(root, "P2", study)
    assert [run.manifest.participant for run in Register(root).runs] == ["P1", "P2"]


def test_an_id_whose_run_cannot_be_read_is_not_started_over(root, study):
    (old,) = shutil.copytree(SAMPLES / "lab-v1", root).iterdir()
    (old.rename(root / "renamed") / "run.json").unlink()
    with pytest.raises(InputError, match=r"cannot be opened\. run.json is missing"):
        live(root, "007", study)


@pytest.mark.parametrize("version", [1, 2])
def test_an_interrupted_run_of_each_format_resumes_to_the_same_data(root, exported, version):
    sample = SAMPLES / f"lab-v{version}"
    (folder,) = shutil.copytree(sample, root).iterdir()
    broken_off(folder, 3, 40)
    piloted(root, stored(root).manifest.participant, locate("demo"), "tom1")
    out, warnings = exported(root)
    whole = exported(sample)[0]
    assert warnings == ""
    assert [row["answer"] for row in table(out, "answers")] == [
        row["answer"] for row in table(whole, "answers")
    ]
    assert [row["seed"] for row in table(out, "games")] == [
        row["seed"] for row in table(whole, "games")
    ]
    assert moves_of(out, game="2") == moves_of(whole, game="2")


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "utf-32", "utf-8-sig"])
def test_a_run_saved_in_another_encoding_resumes_to_the_same_data(root, study, exported, encoding):
    folder = piloted(root, "P1", study)
    whole = without_incidentals(table(exported(root)[0], "turns"))
    broken_off(folder, 2, 10)
    for path in (folder / "journal.jsonl", folder / "games/00002.jsonl"):
        path.write_text(path.read_text("utf-8"), encoding, newline="\r\n")
    piloted(root, "P1", study)
    out, warnings = exported(root)
    assert warnings == ""
    assert without_incidentals(table(out, "turns")) == whole


@pytest.mark.parametrize(("line", "turn"), [(8, 7), (1, 1)])
def test_a_damaged_game_goes_on_from_its_last_good_move(
    nothanks, root, study, exported, line, turn
):
    folder = piloted(root, "P1", study)
    whole = without_incidentals(table(exported(root)[0], "turns"))
    spoil_line(record := broken_off(folder, 2, 20) / "games/00002.jsonl", line)
    damaged = record.read_bytes()
    err = nothanks("lab", "run", study, "--pilot=random", "--participant=P1", "--out", root)[2]
    out, warnings = exported(root)
    assert f"goes on from turn {turn}," in err
    assert f"goes on from turn {turn}," in warnings
    assert (folder / "games/00002-damaged.jsonl").read_bytes() == damaged
    assert without_incidentals(table(out, "turns")) == [r | {"status": "damaged"} for r in whole]


@pytest.mark.parametrize(("left", "turn"), [(6, 6), (None, 1)])
def test_moves_that_the_journal_saw_are_missed(root, study, exported, left, turn):
    record = broken_off(piloted(root, "P1", study), 2, 20) / "games/00002.jsonl"
    live(root, "P1", study, "random").close()
    change_lines(record, lambda lines: lines[:left]) if left else record.unlink()
    assert "is damaged. games/00002.jsonl" in exported(root)[1]
    piloted(root, "P1", study)
    assert f"The game goes on from turn {turn}" in exported(root)[1]


def test_a_row_that_runs_ahead_is_warned_of(root, study):
    row_given(root, "Ann2026", study)
    register, experiment = Register(root), load_experiment(study, catalog.game)
    warning = register.imbalance(experiment, register.admit(experiment, "Bob2026"))
    assert warning == "Row 2 of the Latin square already has 1 run in this folder, and row 1 has 0."
    assert register.imbalance(experiment, register.admit(experiment, "Bob")) is None


def test_a_damaged_earlier_game_does_not_stop_a_learner(root, tmp_path):
    study = written(
        tmp_path, SHORT.replace("human,random", "human,learner").replace("tom0", "learner")
    )
    folder = broken_off(piloted(root, "P1", study), 2, 0)
    (folder / "games/00002.jsonl").unlink()
    spoil_line(folder / "games/00001.jsonl", 20)
    piloted(root, "P1", study)
    assert stored(root).completion == "finished"


@pytest.mark.parametrize("option", [("--speed", 10), ("--test",)])
def test_a_test_is_marked_in_every_table(nothanks, root, study, exported, option):
    nothanks("lab", "run", study, "--pilot", "random", "--out", root, *option)
    out, _ = exported(root)
    for name in ("turns", "games", "answers", "events"):
        assert {row["status"] for row in table(out, name)} == {"test"}
    assert [(r["status"], r["run_status"]) for r in table(out, "runs")] == [("finished", "test")]


def test_notes_and_exclusion_reach_the_export_and_exclusion_can_be_undone(root, study, exported):
    piloted(root, "P1", study)
    amending.add_note(stored(root), "Fire alarm")
    amending.exclude(stored(root), "=Distracted")
    out, warnings = exported(root)
    (row,) = table(out, "runs")
    assert (row["notes"], row["exclusion"], warnings) == ("Fire alarm", "=Distracted", "")
    assert Counter(row["status"] for row in table(out, "games")) == {"excluded": 2}
    amending.include(stored(root))
    assert stored(root).status() == "ok"
    with pytest.raises(InputError, match="Give a reason"):
        amending.exclude(stored(root), " ")


def test_withdrawal_leaves_the_id_and_the_date_and_outweighs_any_copy(root, study, exported):
    folder = piloted(root, "P1", study)
    piloted(root, "P2", study).rename(folder / "dragged here")
    shutil.copytree(folder, root.parent / "backup", ignore=lambda *_: ["dragged here"])
    amending.withdraw([stored(root, "P1")])
    assert sorted(path.name for path in folder.iterdir()) == ["dragged here", "withdrawn.json"]
    left = json.loads((folder / "withdrawn.json").read_bytes())
    assert list(left) == ["participant", "date", "run", "version"]
    with pytest.raises(InputError, match="withdrew on"):
        live(root, "P1", study)
    out, warnings = exported(root.parent)
    assert {row["participant"] for row in table(out, "events")} == {"P2"}
    assert f"'P1' withdrew on {left['date']}." in warnings
    assert "backup) is left out: it was withdrawn" in warnings


def test_a_run_in_progress_cannot_be_withdrawn(root, study):
    run = live(root, "P1", study)
    with pytest.raises(InputError, match="Another program"):
        amending.withdraw([stored(root)])
    run.close()
