import re
import shutil
from collections import defaultdict
from html import unescape
from statistics import fmean, stdev

import pytest

from nothanks_game.lab import amending
from nothanks_game.research.comparisons import _paired
from nothanks_game.research.findings import DataTable, Picture
from tests.support.games import SAMPLES
from tests.support.lab import PROTOCOL, SHORT, live, piloted, stored, table, written
from tests.support.reports import reported, words_of


def tables_of(blocks):
    return {block.caption: block.rows for block in blocks if isinstance(block, DataTable)}


def test_the_report_agrees_with_the_export(nothanks, tmp_path):
    runs = tmp_path / "runs"
    nothanks("lab", "run", PROTOCOL, "--pilot", "tom1", "--pilots", 3, "--jobs", 1, "--out", runs)
    nothanks("lab", "export", runs, "--out", tmp_path / "out", "--jobs", 1)
    blocks = reported(runs).blocks
    tables = tables_of(blocks)
    games = [row for row in table(tmp_path / "out", "games") if row["practice"] == "FALSE"]
    assert [row[0] for row in tables["Mean ranking points"]] == ["tom1+tom0", "tom2+tom0"]
    for condition, people, mean in tables["Mean ranking points"]:
        points = [float(row["points"]) for row in games if row["condition"] == condition]
        assert people == 3
        assert mean.startswith(f"{fmean(points):.2f}")
    turns = [row for row in table(tmp_path / "out", "turns") if row["player"] == "tom2"]
    verdicts = defaultdict(list)
    for turn in (turn for turn in turns if turn["prediction_1_correct"]):
        verdicts[turn["participant"]].append(turn["prediction_1_correct"] == "TRUE")
    shares = [fmean(own) for own in verdicts.values()]
    margin = 4.302653 * stdev(shares) / 3**0.5  # Student's t with 2 degrees of freedom
    low, high = fmean(shares) - margin, min(fmean(shares) + margin, 1)
    row = next(
        r
        for r in tables["Only predictions whose situation came about."]
        if r[:2] == ["tom2", "all moves"]
    )
    assert row[2] == sum(map(len, verdicts.values()))
    assert row[3] == f"{fmean(shares):.1%} ({low:.1%} to {high:.1%})"
    assert "Median response time (s)" not in tables
    pictures = [block for block in blocks if isinstance(block, Picture)]
    assert len(pictures) >= 5
    assert all("SIMULATED" in p.figure.get_suptitle() for p in pictures)


def test_one_participant_an_unfinished_run_and_hostile_text(nothanks, tmp_path):
    (run,) = shutil.copytree(SAMPLES / "lab-v1", tmp_path / "runs").iterdir()
    hostile = "<script>$\\\\frac{$</script>"
    protocol = (
        (run / "protocol.toml")
        .read_text("utf-8")
        .replace('name = "one"', f'condition = "{hostile}"')
    )
    (run / "protocol.toml").write_text(protocol.replace('"Fun?"', '"Fun?"\nkind = "text"'), "utf-8")
    journal = re.sub(
        r'(question-1-1"),"value":\d',
        r'\1,"value":"<img src=x>"',
        (run / "journal.jsonl").read_text(),
    )
    (run / "journal.jsonl").write_text(journal)
    with (run / "games/00002.jsonl").open("a") as record:
        record.write('{"type":"mark","kind":"flag","turn":2}\n')
    other = shutil.copytree(run, tmp_path / "runs/other")
    (other / "run.json").write_text(
        (run / "run.json").read_text().replace("007", "<b>8").replace('"run-', '"x-')
    )
    (other / "journal.jsonl").write_text(journal.splitlines()[0])
    assert nothanks("report", tmp_path / "runs", "--out", tmp_path / "r.html")[0] == 0
    page = re.sub(r"base64,[^\"]*", "", (tmp_path / "r.html").read_text("utf-8"))
    assert not re.search(r"<script|<img src=x|<b>|\bnan\b", page, re.IGNORECASE)
    for words in (
        "With one participant",
        "Runs that are not analysed",
        "<img src=x>",
        "gave 100% of the flags",
    ):
        assert words in unescape(page)


def test_runs_of_different_designs_are_not_pooled_under_one_title(nothanks, tmp_path):
    runs = shutil.copytree(SAMPLES / "lab-v1", tmp_path / "runs")
    nothanks("lab", "run", PROTOCOL, "--pilot", "tom1", "--set", "decay=0.9", "--out", runs)
    blocks = reported(runs).blocks
    assert sum("differ in their design" in block for block in blocks if isinstance(block, str)) == 2


def test_questions_are_told_apart_by_name_not_by_wording(root, tmp_path):
    twin = '[[questionnaires]]\nname = "{}"\n[[questionnaires.questions]]\nname = "{}"\n'
    twin += 'text = "Fun?"\npoints = {}\n'
    text = SHORT + twin.format("wide", "wide_fun", 11) + twin.format("again", "fun", 5)
    piloted(root, "P1", written(tmp_path, text))
    *_, fun, wide, again = (entry.value for entry in stored(root).entries if entry.value)
    tables = tables_of(reported(root).blocks)
    assert tables["Rating wide_fun (1 to 11)"] == [("end", 1, f"{wide}.00")]
    assert tables["Rating fun (1 to 5)"] == [
        ("again, end", 1, f"{again}.00"),
        ("last, end", 1, f"{fun}.00"),
    ]


def test_runs_that_differ_only_in_wording_are_one_sample_with_a_note(root, tmp_path):
    piloted(root, "P1", written(tmp_path))
    reworded = SHORT.replace("Short", "Short.").replace("Fun?", "Was it fun?").replace("Bye", "Ta")
    piloted(root, "P2", written(tmp_path, reworded.replace(",random,", ", Random,")))
    words = words_of(findings := reported(root))
    assert "Short: 2 simulated participants" in words
    assert "The title was “Short” in 1 run and “Short.” in 1 run." in words
    assert "They differ in the debriefing." in words
    assert "each row of the Latin square: 1, 1. The order is balanced." in words
    caption = "Rating fun (1 to 5). The question was “Fun?” in 1 run and “Was it fun?” in 1 run."
    assert tables_of(findings.blocks)[caption][0][1] == 2


def test_ratings_whose_labels_are_swapped_are_kept_apart(root, tmp_path):
    ends = [("Dull", "Great"), ("great!", "Boring"), ("Very dull", "Great")]
    for number, (low, high) in enumerate(ends):
        text = SHORT.replace('"Fun?"', f'"Fun?"\nlow = "{low}"\nhigh = "{high}"')
        piloted(root, f"P{number}", written(tmp_path, text))
    tables = tables_of(reported(root).blocks)
    usual, swapped = (caption for caption in tables if caption.startswith("Rating"))
    rating = stored(root, "P1").entries[3].value
    assert usual.startswith("Rating fun (1 to 5), from “Dull” to “Great”. Where its labels were")
    assert "(from “Very dull” to “Great”) in 1 run" in usual
    assert tables[usual][0][1] == 2
    assert tables[swapped] == [("end", 1, f"{rating}.00")]


def test_sections_name_the_settings_that_differ_and_the_models_that_played(root, tmp_path):
    piloted(root, "P1", written(tmp_path))
    piloted(root, "P2", written(tmp_path), "tom0")
    other = SHORT.replace("= 0", "= 2").replace(
        'tom0,random"', 'tom0,random"\nparameters.noise = 1'
    )
    piloted(root, "P3", written(tmp_path, other))
    words = words_of(reported(root))
    assert "Short: 2 simulated participants (design 1 of 2)" in words
    assert "P2. What differs: fixed_seconds is 0.0; noise is not set." in words
    assert "fixed_seconds is 2.0; noise is not set in block 1 and 1.0 in block 2." in words
    assert "Different models are pooled here: random played P1; tom0 played P2." in words
    assert "The model was random." in words


@pytest.mark.parametrize(("second", "effect"), [((2, 2, 4), "−1.15"), ((2, 1, 3), "0.00")])
def test_an_effect_is_written_like_the_figures_beside_it(second, effect):
    values = {"a": {"x": 1, "y": 2, "z": 3}, "b": dict(zip("xyz", second, strict=True))}
    assert _paired(values, "a", "b")[-1] == effect


def test_only_good_runs_are_analysed_and_the_rest_are_counted(root, tmp_path):
    protocol = written(tmp_path)
    folders = [piloted(root, f"P{number}", protocol) for number in range(1, 6)]
    piloted(root, "P6", protocol, speed=10)
    live(root, "P7", protocol).close()
    amending.exclude(stored(root, "P2"), "Fell asleep")
    (folders[2] / "games/00002.jsonl").unlink()
    amending.withdraw([stored(root, "P4")])
    (folders[4] / "run.json").write_text('{"version": 99}')
    findings = reported(root)
    assert (
        "7 runs, of which 1 analysed. Left out: 1 excluded, 1 damaged, 1 test, 1 interrupted, "
        "1 unreadable and 1 withdrawn."
    ) in findings.introduction
    assert "Short: 1 simulated participant" in words_of(findings)
    assert "1, 0. The order is not balanced." in words_of(findings)
    assert tables_of(findings.blocks)["Runs that are not analysed"][0][-1] == "Fell asleep"
