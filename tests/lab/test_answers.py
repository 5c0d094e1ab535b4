import json
import shutil

import openpyxl
import pytest

from nothanks_game.games import catalog
from nothanks_game.lab.answers import is_right, suits
from nothanks_game.lab.experiment import load_experiment, locate
from nothanks_game.lab.protocol import Question
from nothanks_game.lab.schedule import schedule
from tests.support.games import SAMPLES
from tests.support.lab import GROUPED, answer_all, live, piloted, table, written

CHOICE = {"kind": "choice", "options": ["a", "b", "c"]}


@pytest.mark.parametrize(
    ("keys", "right", "wrong"),
    [
        ({"correct": 2.0}, 2, 3),
        ({"kind": "number", "correct": "0,5"}, 0.5, 5),
        ({"kind": "text", "correct": ["No thanks", "pass"]}, " no  THANKS", "no"),
        (CHOICE | {"correct": ["c", "a"]}, "c", "b"),
        (CHOICE | {"correct": ["c", "a"], "multiple": True}, ["a", "c"], ["a"]),
    ],
)
def test_any_kind_can_be_a_check(keys, right, wrong):
    question = Question("q", "?", **keys)
    assert is_right(question, right) is True
    assert is_right(question, wrong) is False


@pytest.mark.parametrize(
    ("keys", "answer"),
    [
        ({"first": 0}, 5),
        ({"kind": "number", "min": 16.0}, 15),
        ({"kind": "number"}, 1.5),
        ({"kind": "number"}, "1"),
        (CHOICE, ["a"]),
        (CHOICE | {"multiple": True}, ["a", "z"]),
    ],
)
def test_an_impossible_answer_is_known(keys, answer):
    assert not suits(Question("q", "?", **keys), answer)


@pytest.mark.parametrize(
    ("old", "new", "mistake"),
    [
        ("max = 24", "max = -3", "is below min, which is -2"),
        ("max = 24", "max = 2.25", "has more decimals than the 1"),
        ("max = 24", "max = nan", "must be a number from"),
        ("max = 24", "max = 24, correct = 25", "is 25, which this question does not take"),
        ('kind = "number", ', "", 'Give this one: kind = "number"'),
        ('options = ["14", "45"], ', "", "needs options"),
        ('"14", "45"', '"14", "14"', "has '14' twice"),
        ("correct = 14", 'correct = "41"', "There is no option '41'"),
        ("correct = 14", "correct = 14, required = false", "must be true in a question"),
        ("first = 0", "points = 5", "has 3 labels for 5 points"),
        ('"No", "A bit", ', "", "must be a list of 2 to 11 items"),
    ],
)
def test_a_question_that_cannot_be_answered_is_a_mistake(refused, tmp_path, old, new, mistake):
    assert mistake in refused("lab", "check", written(tmp_path, GROUPED.replace(old, new)))


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("first = 0", "multiple = true", "the question is answered on a scale"),
        ("first = 0", "attempts = 2", "has no correct answer"),
        ('{ text = "First page" }, ', "", "no [[instructions]] to lead back to"),
        ("First page", "![](a.png)", "as it is written"),
    ],
)
def test_what_will_not_do_as_meant_is_warned_of(tmp_path, old, new, warning):
    (told,) = load_experiment(written(tmp_path, GROUPED.replace(old, new)), catalog.game).warnings
    assert warning in told


@pytest.mark.parametrize(("check", "first"), [(", correct = 14", "instructions"), ("", "start")])
def test_only_a_questionnaire_with_a_check_waits_for_the_instructions(tmp_path, check, first):
    path = written(tmp_path, GROUPED.replace(", correct = 14", check))
    assert schedule(load_experiment(path, catalog.game).protocol, "P1", ())[0].key.startswith(first)


def test_answers_are_typed_and_every_table_has_the_group(root, tmp_path, exported):
    protocol = written(tmp_path, GROUPED)
    run = live(root, "P2", protocol, "random")
    answer_all(run, [1.5, ["=1", "C"], "45", "14", 0])
    run.close()
    piloted(root, "P2", protocol)
    out, warnings = exported(root)
    assert warnings == ""
    for name in ("turns", "games", "answers", "choices", "runs", "events"):
        assert {row["group"] for row in table(out, name)} == {"not told"}
    assert (
        "1 in 'not told'"
        in json.loads((out / "dataset_description.json").read_bytes())["description"]
    )
    book = openpyxl.load_workbook(out / "workbook.xlsx")

    def cells(sheet, *names):
        heading, *rows = book[sheet].values
        return [tuple(row[heading.index(name)] for name in names) for row in rows]

    assert cells(
        "answers", "answer", "number", "rating", "label", "option", "correct", "attempt"
    ) == [
        ("1.5", 1.5, None, None, None, None, 1),
        ("=1; C", None, None, None, None, None, 1),
        ("45", None, None, None, 2, False, 1),
        ("14", None, None, None, 1, True, 2),
        ("0", None, 0, "No", None, None, 1),
    ]
    assert cells("choices", "option_text", "chosen")[:3] == [
        ("=1", True),
        ("<b>", False),
        ("C", True),
    ]
    assert {cell.data_type for row in book["choices"] for cell in row} <= {"s", "n", "b"}
    assert cells("runs", "wrong_answers", "checks_failed") == [(1, 0)]


def test_a_run_of_the_third_format_resumes_in_the_middle_of_a_check(root, exported):
    shutil.copytree(SAMPLES / "lab-v3", root)
    run = live(root, "P001", locate("demo"), "random")
    run.close()
    assert [step.page.text for step in run.to_reread] == ["A secret"]
    assert list(run.experiment.files) == ["table.png"]
    piloted(root, "P001", locate("demo"))
    out, warnings = exported(root)
    assert warnings == ""
    assert [row["answer"] for row in table(out, "answers")][:4] == ["1.5", "=1; C", "45", "14"]
