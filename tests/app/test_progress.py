import os
import re
import shutil
import time
from pathlib import Path

import pytest

from nothanks_game.app import archive
from nothanks_game.app.counting import Reason
from nothanks_game.app.matches import Round
from nothanks_game.app.progress import Progress
from nothanks_game.engine.glicko import Rating, updated
from nothanks_game.games import catalog
from nothanks_game.games.nothanks.players.ratings import RATINGS
from nothanks_game.system.folders import records_folder
from tests.support.games import SAMPLES, lineup, stored

THREE = "human,tom0,tom0"
WON, LOST = (1, 2, 3), (3, 2, 1)


def progress():
    games = archive.past_games(records_folder())
    return Progress(catalog.game("nothanks"), catalog.menu("nothanks"), games)


def in_order(*paths):
    for moment, path in enumerate(paths, 1000):
        os.utime(path, (moment, moment))


def test_a_game_is_one_result_against_the_mean_of_its_opponents():
    stored("human,tom0,tom1,sly3", (20, 10, 20, 30), 1)
    table = Rating((RATINGS["tom0"] + RATINGS["tom1"] + RATINGS["sly3"]) / 3, 50)
    assert progress().rating == pytest.approx(updated(Rating(), [(table, 1.5 / 3)]))


def test_the_curve_the_week_and_the_records_follow_the_games_in_order():
    for seed, scores in zip((9, 5, 7), (WON, LOST, (1, 1, 3)), strict=True):
        stored(THREE, scores, seed)
    stored("human,tom0,tom1", WON, 3)
    found = progress()
    assert [entry.change > 0 for entry in found.entries] == [True, True, False, True]
    assert found.change_since(0) == found.curve[-1] - 1500
    assert found.change_since(time.time()) is None
    assert found.shown_rating == f"{found.curve[-1]}?"
    assert found.record_at("tom0") == "Won 2 of 3"
    assert found.record_at("tom1") == "Not tried"


@pytest.mark.parametrize(
    ("seats", "more", "reason"),
    [
        (THREE, {"marks": ["hint"]}, Reason.HINT),
        (THREE, {"marks": ["debugger"]}, Reason.DEBUGGER),
        (THREE, {"marks": ["seen"]}, Reason.SEEN),
        (THREE, {"seen": True}, Reason.SEEN),
        (THREE, {"branch_turn": 4}, Reason.RETRY),
        (THREE, {"open_tokens": True}, Reason.OPEN_TOKENS),
        ("human,human,tom0", {}, Reason.SHARED),
        ("tom0,tom0,tom0", {}, Reason.WATCHED),
        ("human,tom0,learner", {}, Reason.UNMEASURED),
        (lineup(THREE, noise=2), {}, Reason.CHANGED),
    ],
)
def test_what_does_not_count(seats, more, reason):
    stored(seats, WON, 1, **more)
    found = progress()
    assert found.entries[0].reason is reason
    assert found.curve == [1500]
    assert found.at_table == {}


def test_a_change_of_pace_still_counts_and_an_unfinished_game_does_not_yet():
    stored(lineup(THREE, max_wait=0), WON, 1)
    stored(THREE, None, 2)
    assert progress().rated_games == 1


def test_only_the_first_game_on_a_deal_counts_even_if_it_was_left():
    stored(THREE, None, 1)
    stored("human,tom1,tom1", WON, 1)
    assert [entry.reason for entry in progress().entries] == [Reason.SEEN, None]


def test_released_games_count(data):
    records_folder().mkdir(parents=True)
    for sample in ("record-v1.jsonl", "expert-record-v1.jsonl"):
        shutil.copy(SAMPLES / sample, records_folder())
    (data / "history-index-1.json").write_text("[]")
    found = progress()
    assert [entry.reason for entry in found.entries] == [None, None]
    assert found.rated_games == 1
    assert found.can_continue(next(e.past for e in found.entries if "expert" in e.past.players))


def test_other_instances_do_not_count():
    path = stored(THREE, WON, 1)
    path.write_text(re.sub(r'"instances":"\w+"', '"instances":"0"', path.read_text()))
    assert progress().entries[0].reason is Reason.CHANGED


def test_a_match_waits_behind_a_later_single_game_but_a_left_game_does_not():
    first = Round(1, 1, 2, (0, 0, 0))
    left, round_one = stored(THREE, None, 1), stored(THREE, WON, 2, **first.labels)
    single = stored(THREE, WON, 3)
    in_order(left, round_one, single)
    assert progress().to_continue.path == round_one
    in_order(round_one, single, left)
    assert progress().to_continue.path == left
    in_order(left, single, round_one, stored(THREE, WON, 4, **first.following(WON).labels))
    found = progress()
    assert found.to_continue is None
    assert [e.past.path for e in found.entries if found.can_continue(e.past)] == [left]


def test_the_manual_gives_the_ratings_that_the_game_uses():
    page = (Path(__file__).parents[2] / "docs/results.md").read_text("utf-8")
    rows = re.findall(r"^\| `(\w+)` \| [\d,]+ \| [\d.]+% \| (\d+) ", page, re.MULTILINE)
    assert {name: int(rating) for name, rating in rows} == RATINGS


def test_a_retry_is_listed_once_it_has_a_move_and_yields_continue_to_a_real_game():
    real = stored("human,tom0,tom0", None, 1)
    stored("human,tom0,tom0", None, 2, branch_turn=2)
    assert [entry.past.path for entry in progress().entries] == [real]
    retry = stored("human,tom0,tom0", None, 3, branch_turn=1)
    assert [entry.past.path for entry in progress().entries] == [retry, real]
    assert progress().to_continue.path == real
    real.unlink()
    assert progress().to_continue.path == retry
