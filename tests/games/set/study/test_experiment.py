import pytest

from nothanks_game.engine.records import End, Move, read_record
from nothanks_game.engine.replay import opening_state
from nothanks_game.games.set.game import GAME
from nothanks_game.lab.journal import EntryKind
from nothanks_game.lab.schedule import Asking, Playing
from nothanks_game.system.storage import Journal
from tests.support.lab import live, piloted, written
from tests.support.racing import right, wrong
from tests.support.reports import captioned, reported, words_of

PROBLEMS = """\
title = "Problems"
game = "set"
exit_code = "1"
parameters = { time_limit = 300, pace = "paper" }
[[blocks]]
seats = ["human"]
games = [
    { condition = "easy", parameters = { level = 1 } },
    { condition = "hard", parameters = { level = 4 } },
]
"""
ASKING = f"""{PROBLEMS}
[[questionnaires]]
name = "background"
when = "start"
questions = [{{ name = "experience", text = "?", low = "Never", high = "Often", required = false }}]
"""


def take_part(root, name, protocol, experience, seconds, away=False):
    """Each problem has a wrong call, and then the set, or for None a pass."""
    run, times = live(root, name, protocol), iter(seconds)
    while step := run.step:
        if isinstance(step, Playing):
            path, taken = run.setup(step).save_to, next(times)
            state = opening_state(GAME, read_record(path))
            last = Move(2, 0, right(state) if taken else "pass", taken or 9.0)
            Journal(path, True).append(Move(1, 0, wrong(state), 1.0), last)
            Journal(path, True).append(End((0 if taken else -1,)))
            if away and step.number == 1:
                run.log(EntryKind.FOCUS_LOST, 1)
                run.log(EntryKind.FOCUS_GAINED, 1)
        run.log(EntryKind.DONE, value=experience if isinstance(step, Asking) else None)
    run.close()


def rows_of(findings):
    return captioned(findings.blocks, "The time to find the only set").rows


def test_people_go_by_their_experience_and_an_unsolved_problem_counts_300(root, tmp_path):
    protocol = written(tmp_path, ASKING)
    take_part(root, "P1", protocol, 1, [20, None])
    take_part(root, "P2", protocol, 2, [40, 100])
    take_part(root, "P3", protocol, 5, [10, 50], away=True)
    take_part(root, "P4", protocol, 3, [11, 12])
    take_part(root, "P5", protocol, None, [13, 14])
    findings = reported(root)
    assert rows_of(findings) == [
        ["Beginners", 1, 2, 2, 0, "30.0 (0.0 to 157.1)"],
        ["Beginners", 4, 2, 2, 1, "200.0 (0.0 to 300.0)"],
        ["Experts", 4, 1, 1, 0, "50.0"],
        ["Did not say", 1, 1, 1, 0, "13.0"],
        ["Did not say", 4, 1, 1, 0, "14.0"],
        ["In between", 1, 1, 1, 0, "11.0"],
        ["In between", 4, 1, 1, 0, "12.0"],
    ]
    assert "leave out 1 disturbed problem of 10" in words_of(findings)
    assert captioned(findings.blocks, "Figure 2").figure.axes[0].get_ylim()[1] >= 300


def test_a_scale_that_was_turned_round_tells_nobody_apart(root, tmp_path):
    turned = ASKING.replace('"Never", high = "Often"', '"Often", high = "Never"')
    take_part(root, "P1", written(tmp_path, ASKING), 1, [20, 30])
    take_part(root, "P2", written(tmp_path, turned), 1, [20, 30])
    assert {row[0] for row in rows_of(reported(root))} == {"Everyone"}


@pytest.mark.parametrize(
    ("old", "new", "lines", "said"),
    [
        ("= 300", "= 25", ["Everyone"], "its limit, 25 s; the paper’s was 300 s"),
        ("level = 4", "level = 1", ["Everyone"], "problems of the same level are pooled"),
        ("parameters = { t", 'groups = ["a", "b"]\nparameters = { t', ["a", "b"], "Each group"),
    ],
)
def test_other_designs(root, tmp_path, old, new, lines, said):
    for name in ("P1", "P2"):
        take_part(root, name, written(tmp_path, PROBLEMS.replace(old, new)), None, [20, None])
    findings = reported(root)
    assert sorted({row[0] for row in rows_of(findings)}) == lines
    assert said in words_of(findings)


def test_a_pilot_goes_by_its_model_and_a_race_is_no_problem(root, tmp_path):
    folder = piloted(root, "P1", written(tmp_path, ASKING), "predict")
    piloted(
        root, "P2", written(tmp_path, PROBLEMS.replace('"human"', '"human", "predict"')), "predict"
    )
    seconds = read_record(folder / "games/00001.jsonl").moves[0].seconds
    assert rows_of(reported(root))[0] == ["predict, beginner", 1, 1, 1, 0, f"{seconds:.1f}"]
