import json
import shutil

import numpy as np
import pytest

from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab.runs import Status
from nothanks_game.model import Memory, Model
from nothanks_game.research.fitting import people as finding
from nothanks_game.research.fitting.choices import Choices
from nothanks_game.research.fitting.entrants import Entrant, replay
from nothanks_game.research.fitting.people import Search
from nothanks_game.system.workers import Workers
from tests.support.games import SAMPLES
from tests.support.lab import change_lines, piloted, spoil_line, written

GAME = catalog.game("nothanks")
PROTOCOL = """\
title = "Four"
exit_code = "2018"
[[blocks]]
practice = true
seats = "human,random,random"
[[blocks]]
games = 3
seats = "random,human,threshold"
"""


def found(*paths, **options):
    return Search(GAME, **options).people_in(paths, catalog.game, Workers())


@pytest.fixture
def records(nothanks, tmp_path):
    def simulate(folder, games=3, seed=1, human=False):
        table = ("--seats", "threshold,random,random", "--games", games, "--seed", seed)
        nothanks("simulate", *table, "--out", tmp_path / folder)
        for path in (tmp_path / folder).iterdir() if human else ():
            path.write_bytes(path.read_bytes().replace(b'"threshold"', b'"human"'))
        return tmp_path / folder

    return simulate


def test_a_folder_is_a_person_unless_they_are_pooled(records, tmp_path):
    records("a", human=True)
    records("b", 2, seed=2, human=True)
    people, notes = found(tmp_path)
    assert [(person.who, person.simulated) for person in people] == [("a: You", False)]
    assert notes == [
        "Too few games to fit b: You: 2 games. It takes 3, so that some can be held out."
    ]
    (pooled,), _ = found(tmp_path, pooled=True)
    assert len(pooled.sittings) == 5


def test_copies_damage_and_other_games_are_left_out_with_a_note(records):
    folder = records("a", 4)
    first, second, *_ = sorted(folder.iterdir())
    shutil.copy(first, folder / "copy.jsonl")
    shutil.copy(SAMPLES / "set-v1.jsonl", folder)
    spoil_line(second, 3)
    (person,), notes = found(folder, first, seat=0)
    assert (person.who, len(person.sittings)) == ("seat 0 (threshold)", 3)
    assert "line 3 is damaged" in notes[0]
    assert "the same game is there already" in notes[1]
    assert "the game is Set" in notes[2]


class Tiring(Model):
    learns = True
    games = Memory()

    def start(self, view):
        self.games.store(number=len(self.games))

    def decide(self, view):
        return "take" if view.pot >= 3 * len(self.games) else "pass"


def test_a_learner_is_replayed_in_the_order_and_the_series_that_it_played(nothanks, tmp_path):
    table = ("--seats", f"{__name__}:Tiring,threshold,threshold", "--games", 5, "--series", 3)
    nothanks("simulate", *table, "--seed", 1, "--jobs", 1, "--out", tmp_path)
    paths = sorted(tmp_path.glob("*.jsonl"))
    copy = shutil.copy(paths[2], tmp_path / "a copy.jsonl")
    (person,), _ = found(copy, *reversed(paths), seat=0)
    choices, entrant = Choices(GAME, person), Entrant.named(GAME, "mine", custom={"mine": Tiring})
    made = replay(choices, entrant, {}, np.random.default_rng(1))
    assert [decision.action == "take" for decision in made] == list(choices.chose)


def test_moves_that_were_not_the_persons_own_do_not_count(records):
    folder = records("a", human=True)
    turns = list(found(folder)[0][0].sittings[0].counted)
    hint = json.dumps({"type": "mark", "kind": "hint", "turn": turns[0]}).encode() + b"\n"

    def aid(lines):
        lines[turns[1]] = lines[turns[1]].replace(b'"seat"', b'"imposed":true,"seat"', 1)
        return [*lines, hint]

    change_lines(min(folder.iterdir()), aid)
    assert list(found(folder)[0][0].sittings[0].counted) == turns[2:]


def test_runs_are_fitted_by_their_status(root, tmp_path):
    protocol = written(tmp_path, PROTOCOL)
    piloted(root, "good", protocol)
    test = piloted(root, "trial", protocol, speed=2.0)
    spoil_line(piloted(root, "spoilt", protocol) / "games/00004.jsonl", 20)
    (person,), notes = found(root)
    assert (person.who, person.simulated) == ("good", True)
    assert [sitting.seat for sitting in person.sittings] == [1, 1, 1]  # Without the practice
    assert sum("its status is" in note for note in notes) == 2
    assert [p.who for p in found(root, included=[Status.TEST])[0]] == ["good", "trial"]
    with pytest.raises(InputError, match="--include test"):
        found(*test.glob("games/*.jsonl"))
    assert found(root, seat=2)[0][0].who == "good, seat 2 (threshold)"
    packed = shutil.make_archive(tmp_path / "packed", "zip", root)
    assert found(type(root)(packed))[0] == [person]


def test_a_disturbed_turn_keeps_its_move_and_loses_its_time(root, tmp_path, monkeypatch):
    piloted(root, "P1", written(tmp_path, PROTOCOL))
    plain = found(root)[0][0].sittings[0].counted
    turn, real = next(iter(plain)), finding.audit

    def disturbed(run):
        audited = real(run)
        audited.games[1].disturbed.add(turn)
        return audited

    monkeypatch.setattr(finding, "audit", disturbed)
    assert plain[turn] > 0
    assert found(root)[0][0].sittings[0].counted == plain | {turn: None}
