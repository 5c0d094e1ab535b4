import json

import pytest

from nothanks_game.errors import InputError
from nothanks_game.games.pennies.study.people import read_runs
from nothanks_game.lab.experiment import locate, parse_protocol
from nothanks_game.lab.schedule import Playing, schedule
from tests.support.games import SAMPLES

SAMPLE = SAMPLES / "pennies-moves.csv"
HEADER = "person,round,human,ai\n"


def test_the_study_draws_its_figures_and_scores_a_file(nothanks, tmp_path):
    moves, out = tmp_path / "moves.csv", tmp_path / "out"
    moves.write_text(HEADER + "".join(f"A,{number},0,0\n" for number in range(1, 11)))
    arguments = ("--scale", 0.005, "--jobs", 1, "--json", "--out", out, "--data", moves)
    status, printed, _ = nothanks("replicate", "pennies", *arguments)
    assert status == 0
    assert {"figure-4.png", "figure-5.png"} < {p.name for p in out.iterdir()}
    tables = json.loads(printed)["tables"]
    # Both are at even odds until they have seen enough: bayes for two rounds, shannon for four.
    assert tables["people"] == [{"person": "A", "rounds": 10, "bayes": 0.9, "shannon": 0.8}]
    assert tables["payoffs"][0]["mean"] == pytest.approx(tables["figure-4"][149]["mean"])
    assert tables["payoffs"][0]["mean"] > 10


def test_moves_are_read_as_a_spreadsheet_saves_them(tmp_path):
    header, *rows = SAMPLE.read_text().replace(",", ";").splitlines()
    rows = [row.replace(";0", ";Left ").replace(";1", ";1,0") for row in reversed(rows)]
    (tmp_path / "m.csv").write_text("\r\n".join(["Moves", "", header.upper(), *rows]), "utf-16")
    runs = read_runs(SAMPLE)
    assert read_runs(tmp_path / "m.csv") == runs
    assert [len(run.rounds) for run in runs] == [6] * 3
    assert runs[0].rounds[:2] == (("left", "right"), ("right", "right"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER, "no moves"),
        ("person,round,human\n1,1,0\n", "no column 'ai'"),
        (HEADER + "1,1,2,0\n", r"row 2, column C \(human\): '2' is no move"),
        (HEADER + "1,1.5,0,0\n", "not a whole number"),
        (HEADER + ",1,0,0\n", "the cell is empty"),
        (HEADER + "1,1,0,0\n1,1,0,0\n", "already in row 2"),
        (HEADER + "1,1,0,0\n1,3,0,0\n", "jumps from round 1 to 3"),
        (HEADER + "Ann,1,0,0\nAnne,2,0,0\n", "row 3.*begins at round 2"),
    ],
)
def test_a_bad_file_is_refused_with_its_place(tmp_path, text, message):
    (tmp_path / "m.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_runs(tmp_path / "m.csv")


def test_the_protocol_has_both_opponents_in_either_order():
    protocol, _ = parse_protocol(locate("pennies").read_text("utf-8"), locate("pennies"))
    orders = {
        tuple(s.condition for s in schedule(protocol, str(n), ()) if isinstance(s, Playing))
        for n in range(12)
    }
    assert orders == {("bayes", "nash"), ("nash", "bayes")}
