"""The export names whatever it skips or finds damaged, and keeps all that is good."""

import gzip
import json
import re
import shutil
import tempfile
import zipfile
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab import amending, finding
from nothanks_game.lab.export import export
from nothanks_game.system.workers import Workers
from tests.support.games import SAMPLES
from tests.support.lab import SHORT, change_lines, piloted, spoil_line, stored, table, written


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    """A run of P1 with a remark, one of P2, and their export."""
    folder = tmp_path_factory.mktemp("clean")
    for participant in ("P1", "P2"):
        piloted(folder / "runs", participant, written(folder))
    amending.add_note(stored(folder / "runs", "P1"), "Came late")
    export([folder / "runs"], folder / "export", catalog.game, Workers())
    return folder


@pytest.fixture
def first(clean, root):
    shutil.copytree(clean / "runs", root)
    return stored(root, "P1").folder


def of_first(out, name):
    return [row for row in table(out, name) if row["participant"] == "P1"]


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.glob("[dp]*/*")}


def zipped(folder, path, separator="/"):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in filter(Path.is_file, folder.rglob("*")):
            archive.writestr(
                separator.join(file.relative_to(folder.parent).parts), file.read_bytes()
            )
    return path


@pytest.mark.parametrize("separator", ["/", "\\"])
def test_a_zip_beside_other_runs_is_read(clean, first, root, exported, separator):
    zipped(first, root / "Other PC.ZIP", separator)
    shutil.rmtree(first)
    out, warnings = exported(root)
    assert warnings == ""
    assert contents(out) == contents(clean / "export")


def test_a_zip_within_a_zip_can_be_given_by_itself(clean, first, root, exported, tmp_path):
    zipped(first, root / "inner.zip")
    shutil.rmtree(first)
    assert contents(exported(zipped(root, tmp_path / "all.zip"))[0]) == contents(clean / "export")


def test_what_cannot_be_unpacked_is_named(first, root, exported, monkeypatch, tmp_path):
    (root / "cut.zip").write_bytes(zipped(first, root / "large.zip").read_bytes()[:-40])
    zipped(written(tmp_path / "papers").parent, root / "papers.zip")
    (root / "older.7z").touch()
    monkeypatch.setattr(finding, "MAX_UNPACKED", 5000)
    warnings = exported(root)[1]
    assert "cut.zip is skipped: File is not a zip file" in warnings
    assert "large.zip is skipped: zips may hold" in warnings
    assert "papers.zip is skipped: it holds no runs" in warnings
    assert "older.7z is skipped: only zips are read" in warnings


@pytest.mark.parametrize("name", ["monday.zip.bak", "monday", "monday.txt"])
def test_a_zip_is_known_by_its_contents(clean, first, root, exported, tmp_path, name):
    zipped(first, root / name)
    shutil.rmtree(first)
    assert contents(exported(zipped(root, tmp_path / name))[0]) == contents(clean / "export")


@pytest.mark.parametrize("packed", [False, True])
def test_stray_files_are_named_by_their_contents(clean, first, root, exported, tmp_path, packed):
    record = (first / "games/00001.jsonl").read_text("utf-8")
    (root / "00001.jsonl").write_text(record, "utf-8")
    (root / "game.txt").write_text(record, "utf-16")
    shutil.copy(first / "journal.jsonl", root / "log")
    shutil.copy(first / "run.json", root / "run.bak")
    (root / "tuesday").write_bytes(gzip.compress(b"runs"))
    shutil.copy(clean / "export/workbook.xlsx", root)
    (root / "readme.txt").write_text("Room 2")
    warnings = exported(zipped(root, tmp_path / "all.zip") if packed else root)[1]
    assert re.findall(r"([\w.]+) is skipped: ([^,.]*)", warnings) == [
        ("00001.jsonl", "it is a game record"),
        ("game.txt", "it is a game record"),
        ("log", "it is a run's journal"),
        ("run.bak", "it is a run's run"),
        ("tuesday", "only zips are read"),
    ]


@pytest.mark.parametrize("left", [None, "title = "])
def test_a_lost_protocol_is_taken_from_a_run_with_the_same(clean, first, root, exported, left):
    (first / "protocol.toml").unlink()
    if left:
        (first / "protocol.toml").write_text(left)
    out, warnings = exported(root)
    assert "another run's copy of the very same protocol is used" in warnings
    assert of_first(out, "turns") == of_first(clean / "export", "turns")


def test_a_zip_writes_nothing_outside_its_own_folder(tmp_path):
    with zipfile.ZipFile(tmp_path / "odd.zip", "w") as archive:
        archive.writestr("../../out.json", "{}")
    (scratch := tmp_path / "scratch").mkdir()
    finding.find_runs([tmp_path / "odd.zip"], scratch)
    assert [path.parent.parent for path in tmp_path.rglob("out.json")] == [scratch]


def test_a_run_without_its_manifest_is_named_everywhere_and_kept(clean, first, root, exported):
    (first / "run.json").unlink()
    out, warnings = exported(root)
    note = f"The run of 'P1' ({first}) is damaged. run.json is missing."
    assert note in warnings
    assert note in (out / "notes.txt").read_text("utf-8")
    assert note in json.loads((out / "dataset_description.json").read_bytes())["description"]
    assert note in openpyxl.load_workbook(out / "workbook.xlsx")["notes"]["A2"].value
    whole = of_first(clean / "export", "turns")
    assert of_first(out, "turns") == [row | {"status": "damaged"} for row in whole]


def test_a_first_format_run_without_its_manifest_is_named(first, root, exported):
    (old,) = shutil.copytree(SAMPLES / "lab-v1", root / "old").iterdir()
    (old / "run.json").unlink()
    assert f"The run of '007' in {old} is left out. run.json is missing." in exported(root)[1]


@pytest.mark.parametrize("version", [1, 2])
def test_a_finished_record_cut_at_a_line_end_is_marked(version, root, exported):
    (run,) = shutil.copytree(SAMPLES / f"lab-v{version}", root).iterdir()
    change_lines(run / "games/00002.jsonl", lambda lines: lines[:21])
    out, warnings = exported(root)
    assert "games/00002.jsonl stops after turn 20, although the game was finished" in warnings
    assert [row["game_finished"] for row in table(out, "games")] == ["TRUE", "FALSE", "TRUE"]
    for name in ("turns", "games", "answers", "events"):
        assert {row["status"] for row in table(out, name)} == {"damaged"}
    assert table(out, "runs")[0]["run_status"] == "damaged"
    assert "stops after turn 20" in table(out, "runs")[0]["problems"]


@pytest.mark.parametrize("line", [1, 12])
def test_a_damaged_line_of_a_record_costs_that_line_only(clean, first, root, exported, line):
    spoil_line(first / "games/00001.jsonl", line)
    out, warnings = exported(root)
    whole = [row for row in of_first(clean / "export", "turns") if row["game"] == "1"]
    kept = [row for row in of_first(out, "turns") if row["game"] == "1"]
    good = [row for row in whole if int(row["turn"]) != line - 1]
    assert f"games/00001.jsonl is damaged in line {line}." in warnings
    for column in ("turn", "seat", "player", "action", "thinking_time", "time"):
        assert [row[column] for row in kept] == [row[column] for row in good]
    known = max(line - 2, 0)
    assert kept[:known] == [row | {"status": "damaged"} for row in whole[:known]]
    assert {row["card"] for row in kept[known:]} == {""}
    assert of_first(out, "games")[0]["points"] == of_first(clean / "export", "games")[0]["points"]


def test_one_changed_digit_is_found(first, root, exported):
    record = first / "games/00001.jsonl"
    record.write_bytes(record.read_bytes().replace(b'"seconds":0.', b'"seconds":9.', 1))
    assert "00001.jsonl has been changed since it was written" in exported(root)[1]


def test_damage_outlasts_a_new_seal(first, root, exported):
    change_lines(first / "journal.jsonl", lambda lines: lines[:-1])
    amending.add_note(stored(root, "P1"), "Later")
    assert "journal.jsonl has only" in exported(root)[1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_again_on_windows_are_not_damaged(clean, first, root, exported, encoding):
    for path in filter(Path.is_file, first.rglob("*")):
        path.write_bytes(path.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    out, warnings = exported(root)
    assert warnings == ""
    assert contents(out) == contents(clean / "export")


def test_of_two_copies_the_sound_one_is_used_with_the_remarks_of_both(first, root, exported):
    shutil.copytree(first, root / "backup/copy")
    amending.exclude(stored(root / "backup"), "Knew the game")
    spoil_line(root / "backup/copy/games/00001.jsonl", 5)
    (row,) = of_first(exported(root)[0], "runs")
    assert (row["exclusion"], row["problems"]) == ("Knew the game", "")


def test_two_files_of_one_name_and_title_are_told_apart(nothanks, exported, data, tmp_path):
    texts = [SHORT, SHORT.replace("tom0", "tom1")]
    for folder, text in zip("ab", texts, strict=True):
        nothanks("lab", "run", written(tmp_path / folder, text), "--pilot", "random")
    out, _ = exported(data / "lab")
    names = [row["run_protocol"] for row in table(out, "runs")]
    assert [(out / f"protocols/{name}.toml").read_text("utf-8") for name in names] == texts
    for name in ("turns", "games", "answers", "events"):
        assert list(dict.fromkeys(row["protocol"] for row in table(out, name))) == names


def test_every_move_has_its_time(clean):
    times = [row["time"] for row in of_first(clean / "export", "turns")]
    assert all(re.fullmatch(r"[\d-]{10}T[\d:]{8}\.\d{3}[+-]\d\d:\d\d", time) for time in times)
    assert times == sorted(times, key=datetime.fromisoformat)


def harm(path, others, draw):
    data = path.read_bytes()
    lines = data.splitlines(keepends=True)
    at, line = draw(st.integers(0, len(data) - 1)), draw(st.integers(0, len(lines) - 1))
    digits = [found.start() for found in re.finditer(rb"\d", data)]
    digit = digits[at % len(digits)]
    damaged = {
        "cut": data[:at],
        "cut at a line": b"".join(lines[:line]),
        "byte": data[:at] + draw(st.binary(min_size=1, max_size=1)) + data[at + 1 :],
        "digit": data[:digit] + b"%d" % ((data[digit] + 1) % 10) + data[digit + 1 :],
        "zeros": data[:at] + bytes(512) + data[at + 512 :],
        "line lost": b"".join(lines[:line] + lines[line + 1 :]),
        "line twice": b"".join(lines[: line + 1] + lines[line:]),
        "line last": b"".join(lines[:line] + lines[line + 1 :] + lines[line : line + 1]),
    }
    how = draw(st.sampled_from([*damaged, "remove", "rename", "copy", "copy over"]))
    if how in damaged:
        path.write_bytes(damaged[how])
    elif how == "remove":
        path.unlink()
    elif how == "rename":
        path.rename(path.with_stem(draw(st.sampled_from(["00003", "old", f"{path.stem} (1)"]))))
    else:
        target = draw(st.sampled_from(others)) if how == "copy over" else path.with_stem("copy")
        target.write_bytes(data)


@given(st.data())
def test_whatever_befalls_one_file_the_export_is_the_same_or_names_the_run(clean, drawn):
    with tempfile.TemporaryDirectory() as scratch:
        root, out = shutil.copytree(clean / "runs", Path(scratch, "runs")), Path(scratch, "out")
        folder = stored(root, "P1").folder
        files = sorted(path for path in folder.rglob("*") if path.is_file() and path.name != "lock")
        harm(drawn.draw(st.sampled_from(files)), files, drawn.draw)
        notes = export([root], out, catalog.game, Workers(), workbook_turns=0).notes
        named = any(folder.name in note for note in notes)
        assert named or contents(out) == contents(clean / "export")
        for name in ("turns", "games", "answers"):
            untouched = [row for row in table(clean / "export", name) if row["participant"] == "P2"]
            assert table(out, name)[-len(untouched) :] == untouched


def test_when_no_run_can_be_read_the_refusal_says_why(root, tmp_path):
    (piloted(root, "P1", written(tmp_path)) / "protocol.toml").unlink()
    with pytest.raises(InputError, match=r"'P1' .* is left out\. protocol.toml is missing"):
        export([root], tmp_path / "out", catalog.game, Workers())
