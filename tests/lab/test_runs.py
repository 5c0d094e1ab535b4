import json
import os
import re
import shutil
from pathlib import Path

import openpyxl
import pytest

from nothanks_game.engine.records import read_record
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab import codebook, runs
from nothanks_game.lab.journal import EntryKind
from nothanks_game.lab.own_copies import own_experiment
from nothanks_game.lab.register import Register
from tests.support.games import SAMPLES
from tests.support.lab import (
    PROTOCOL,
    SHORT,
    killed_again_and_again,
    live,
    stored,
    table,
    without_incidentals,
    written,
)

ROOT = Path(__file__).parents[2]


@pytest.fixture
def pilot(nothanks, tmp_path):
    def run(participant, out="runs", protocol=PROTOCOL):
        return nothanks(
            "lab",
            "run",
            protocol,
            "--pilot",
            "tom1",
            f"--participant={participant}",
            "--out",
            tmp_path / out,
        )

    return run


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork and SIGKILL")
def test_fifty_kills_lose_nothing(pilot, exported, tmp_path, no_workbook):
    protocol = tmp_path / "longer.toml"
    protocol.write_text(PROTOCOL.read_text("utf-8").replace('name = "one"', "games = 2"), "utf-8")
    kills, stored, lost = killed_again_and_again(tmp_path / "killed", protocol, 50)
    assert (kills, lost) == (50, 0)
    assert stored > 100
    assert pilot("P1", "killed", protocol)[0] == pilot("P1", "whole", protocol)[0] == 0
    killed, whole = exported("killed")[0], exported("whole")[0]
    for name in ("turns", "games", "answers"):
        assert without_incidentals(table(killed, name)) == without_incidentals(table(whole, name))
    assert (
        int(table(killed, "runs")[0]["interruptions"]) > 15
    )  # Some kills hit the log entry itself.
    assert len({row["game"] for row in table(killed, "turns") if row["disturbed"] == "TRUE"}) > 1


def test_a_finished_id_is_refused_and_left_alone(pilot, tmp_path):
    pilot("P1")
    before = {path: path.read_bytes() for path in (tmp_path / "runs").rglob("*.json*")}
    status, _, err = pilot("P1")
    assert status == 2
    assert "already finished" in err
    assert {path: path.read_bytes() for path in (tmp_path / "runs").rglob("*.json*")} == before


def test_two_programs_cannot_write_one_id_nor_a_pilot_resume_a_person(pilot, tmp_path):
    first = live(tmp_path / "runs", "P1", pilot="tom1")
    assert "Another program" in pilot("P1")[2]
    first.close()
    assert pilot("P1")[0] == 0
    live(tmp_path / "runs", "P2").close()
    assert "begun by a real person" in pilot("P2")[2]


def test_a_run_resumes_with_its_own_protocol_and_instances(pilot, exported, tmp_path):
    protocol, instances = (
        tmp_path / "p.toml",
        Path(shutil.copy(SAMPLES / "instances.actr", tmp_path)),
    )
    protocol.write_text(
        PROTOCOL.read_text("utf-8").replace("seed = 9", 'instances = "instances.actr"'), "utf-8"
    )
    pilot("P1", "whole", protocol)
    live(tmp_path / "resumed", "P1", protocol, "tom1").close()
    instances.unlink()
    assert pilot("P1", "resumed", "demo")[0] == 0
    whole, resumed = (table(exported(name)[0], "turns") for name in ("whole", "resumed"))
    assert without_incidentals(resumed) == without_incidentals(whole)


def test_a_run_that_needs_a_users_class_says_what_to_type(nothanks, root, tmp_path):
    protocol = written(tmp_path, SHORT.replace("human,random,random", "human,mine,random"))
    given = ("--player", f"mine={SAMPLES / 'bots.py'}:Greedy")
    nothanks("lab", "run", protocol, "--pilot=tom0", "--participant=P1", "--out", root, *given)
    with pytest.raises(InputError, match=r"Add --player .?mine=.*samples/bots\.py:Greedy"):
        own_experiment(stored(root), {}, catalog.game)


def test_a_full_or_unwritable_disk_is_found_first(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot be written"):
        live(tmp_path / "file" / "runs", "P1")
    usage = shutil.disk_usage(tmp_path)._replace(free=1000)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: usage)
    with pytest.raises(InputError, match="0 MB free"):
        live(tmp_path / "runs", "P1")
    assert list((tmp_path / "runs").iterdir()) == []


def test_ids_and_answers_stay_text(exported, tmp_path):
    ids = [
        "007",
        "7",
        "Zoë 3",
        "zoë 3",
        "a/b",
        "../up",
        "CON",
        "=1+1",
        "@x",
        "-2",
        "<r>x</r>",
        'a,"b"',
    ]
    for participant in ids:
        live(tmp_path / "runs", participant).close()
    folders = list((tmp_path / "runs").iterdir())
    assert len({folder.name.casefold() for folder in folders}) == len(ids)
    assert all(re.fullmatch("[a-z0-9-]+", folder.name) for folder in folders)
    out, _ = exported("runs")
    assert [row["participant"] for row in table(out, "runs")] == sorted(ids)
    cells = openpyxl.load_workbook(out / "workbook.xlsx")["runs"]["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in sorted(ids)]


def test_the_next_free_id_follows_the_last(tmp_path):
    assert Register(tmp_path).next_id() == "P001"
    for participant in ("S08", "S07"):
        live(tmp_path, participant).close()
    assert Register(tmp_path).next_id() == "S09"


def test_the_first_run_format_exports_as_psych_ds_and_agrees_with_its_records(exported):
    out, warnings = exported(SAMPLES / "lab-v1")
    description = json.loads((out / "dataset_description.json").read_bytes())
    assert warnings == ""
    assert description["@type"] == "Dataset"
    assert "simulated" in description["name"]
    described = {
        variable["name"] for variable in description["variableMeasured"] if variable["description"]
    }
    used = set()
    for path in (out / "data").iterdir():
        assert re.fullmatch(r"([a-z]+-[a-zA-Z0-9]+_)+data\.csv", path.name)
        rows = table(out, path.name.split("-")[-1].removesuffix("_data.csv"))
        assert {(row["participant"], row["simulated"]) for row in rows} == {("007", "TRUE")}
        assert all(None not in row and None not in row.values() for row in rows)
        used |= set(rows[0])
    assert used == described

    records = [read_record(path) for path in sorted(SAMPLES.glob("lab-v1/*/games/*.jsonl"))]
    moves, turns = [move for record in records for move in record.moves], table(out, "turns")
    for row, following, move in zip(turns, [*turns[1:], None], moves, strict=True):
        assert (int(row["turn"]), int(row["seat"]), row["action"]) == (
            move.turn,
            move.seat,
            move.action,
        )
        assert int(row["pot"]) + sum(int(row[f"tokens_{n}"] or 0) for n in range(4)) in (33, 44)
        for holder, notes in move.notes.items():
            for e in notes.estimates:
                columns = (
                    (f"recalled_{e.seat}", f"recall_kind_{e.seat}")
                    if holder == move.seat
                    else (f"watcher_{holder}_recalled", f"watcher_{holder}_kind")
                )
                assert [row[column] for column in columns] == [str(e.value), e.kind]
        if move.action == "pass" and (predicted := row[f"prediction_{following['seat']}"]):
            assert (
                row[f"prediction_{following['seat']}_correct"]
                == str(predicted == following["action"]).upper()
            )
    games = table(out, "games")
    assert [float(row["score"]) for row in games] == [
        records[0].end.scores[0],
        records[1].end.scores[0],
        records[2].end.scores[1],
    ]
    assert [(row["condition"], row["practice"]) for row in games] == [
        ("random", "TRUE"),
        ("tom1+tom0", "FALSE"),
        ("tom2+tom0", "FALSE"),
    ]
    first = dict(
        zip(*list(openpyxl.load_workbook(out / "workbook.xlsx")["turns"].values)[:2], strict=True)
    )
    assert [first[name] for name in ("participant", "simulated", "card")] == [
        "007",
        True,
        int(turns[0]["card"]),
    ]


def test_runs_from_several_machines(pilot, exported, refused, tmp_path):
    pilot("P1", "all/left")
    unfinished = live(tmp_path / "all/right", "P1")
    unfinished.log(EntryKind.DONE)
    unfinished.close()
    shutil.copytree(tmp_path / "all/left", tmp_path / "all/backup")
    (tmp_path / "all/broken").mkdir()
    (tmp_path / "all/broken/run.json").write_text("{")
    out, warnings = exported("all", "--workbook-turns", 10)
    assert all(
        words in warnings
        for words in ("same ID 'P1'", "copies of one run", "is damaged", "CSV only")
    )
    rows = table(out, "runs")
    assert [(row["status"], row["duplicate_id"]) for row in rows] == [
        ("finished", "TRUE"),
        ("interrupted", "TRUE"),
    ]
    assert rows[0]["run"] != rows[1]["run"]
    assert len(table(out, "games")) == 3
    assert "not empty" in refused("lab", "export", tmp_path / "all", "--out", out)
    assert "no lab runs" in refused("lab", "export", out, "--out", tmp_path / "other")


def test_the_codebook_in_the_docs_is_the_generated_one():
    generated = codebook.as_markdown([catalog.game(name) for name in catalog.NAMES])
    assert (ROOT / "docs/codebook.md").read_text("utf-8") == generated


def test_a_damaged_line_of_the_journal_costs_that_line_only(exported, tmp_path):
    (run,) = shutil.copytree(SAMPLES / "lab-v1", tmp_path / "runs").iterdir()
    lines = (run / "journal.jsonl").read_text().splitlines()
    (run / "journal.jsonl").write_text("\n".join([lines[0], "???", *lines[2:]]))
    out, warnings = exported("runs")
    assert "line 2 is damaged" in warnings
    assert len(table(out, "games")) == 3


def test_an_interrupted_pilot_is_resumed_before_a_new_one_is_begun(nothanks, tmp_path):
    live(tmp_path, "pilot001", pilot="tom1").close()
    assert "pilot001" in nothanks("lab", "run", PROTOCOL, "--pilot", "tom1", "--out", tmp_path)[1]


def test_protocols_never_share_a_default_folder():
    names = ["опыт", "пилот", "a b", "a-b", "A-B", ""]
    assert len({str(runs.experiment_folder(name)).casefold() for name in names}) == len(names)
