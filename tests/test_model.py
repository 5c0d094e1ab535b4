import doctest
import json
import re
from pathlib import Path

import pytest

from nothanks_game import api
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import lineup_of, reopen
from nothanks_game.games import catalog
from nothanks_game.model import Memory, Model, Parameter, TheoryOfMind, ask, linear
from nothanks_game.research.simulation import Batch, Plan
from tests.support.lab import SHORT, table, written
from tests.support.modelling import PAGE, haggler

GAME = catalog.game("nothanks")


def turns_of(model, settings=None, game=GAME, others=("tom0", "tom0")):
    lineup = make_lineup(game, ["mine", *others], settings, custom={"mine": model})
    ((_, match),) = Batch(Plan(lineup, 1, 1), range(1)).matches()
    return [turn for turn in match.play_out() if turn.move.seat == 0]


def test_the_examples_in_the_docs(nothanks, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert len(haggler(tmp_path).read_text("utf-8").splitlines()) <= 42
    commands = re.search(r"```sh\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL)[1]
    players, simulate, sweep = (line.split()[1:] for line in commands.splitlines())
    assert "Tokens above the going price" in nothanks(*players)[1]
    assert nothanks(*simulate)[0] == 0
    assert nothanks(*sweep, "--jobs", 1)[0] == 0
    failed, tried = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert (failed, tried > 4) == (0, True)

    last = "games/nothanks-1-000004.jsonl"
    assert read_record(Path(last)).header.seats[0].parameters["patience"] == 3
    player = "haggler.py:Haggler=haggler.py:Haggler"
    status, out, warnings = nothanks("trace", last, "--player", player, "--json")
    assert (status, warnings) == (0, "")  # It replays alone, with what three games taught it.
    steps = [step for turn in json.loads(out)["turns"] for step in turn["trace"][0]["children"]]
    weighing = next(step for step in steps if step["text"].startswith("What does"))
    assert weighing["children"][0]["retrieval"]["competing"] > 10


def test_a_model_sits_in_the_lab_with_the_protocols_parameters(nothanks, exported, tmp_path):
    text = SHORT.replace("human,tom0,random", "human,mine,random")
    protocol = written(tmp_path, f"{text}[parameters]\npatience = 1\nnoise = 0.1\n")
    run = ("lab", "run", protocol, "--pilot", "random", "--participant", "P1")
    player = f"mine={haggler(tmp_path)}:Haggler"
    status, _, warnings = nothanks(*run, "--player", player, "--out", tmp_path / "runs")
    assert status == 0
    assert "no opponent there has it" not in warnings
    games = table(exported("runs")[0], "games")
    assert any("1.patience=1" in game["parameters"] for game in games)


class Slow(Model):
    pause = Parameter(1.0, 0, 9, "Seconds")
    share = Parameter(20, 11, 30, "Named as one of the threshold player's, with other bounds")
    seen = Memory(card=linear(32), kind=None)

    def decide(self, view):
        self.think("Hm", self.pause)
        self.seen.store(card=view.card, kind="card")
        assert self.seen.retrieve(card=view.card) == {"card": view.card, "kind": "card"}
        assert self.seen.retrieve(kind="other") is None
        self.think("Mine", 0)
        return "take"


def test_thinking_time_is_the_sum_of_the_trace():
    turn = turns_of(Slow, {"pause": 2, "latency_factor": 0, "max_wait": 4, "share": 25})[0]
    raw = 2 + 0.05 + 0.4
    assert turn.move.seconds == pytest.approx(4 * raw / (4 + raw), abs=1e-4)
    assert turn.decision.steps[-1].words == "Mine"


def test_its_own_parameters_are_listed_first():
    lineup = make_lineup(GAME, ["mine", "tom0", "tom0"], custom={"mine": Slow})
    assert list(lineup.seats[0].parameters)[:3] == ["pause", "share", "decay"]


def test_a_name_without_its_class_is_told_how_to_get_one(refused):
    assert "--player mine=FILE.py:CLASS" in refused("simulate", "--seats", "mine,tom0,tom0")
    assert "--player" not in refused("simulate", "--seats", "tom9,tom0,tom0")


def test_a_model_that_does_not_learn_starts_each_game_as_it_was_made():
    sizes = []

    class Counter(Model):
        seen = Memory()

        def __init__(self, seat, rng):
            self.seen.store(card=0)

        def start(self, view):
            sizes.append(len(self.seen))

        def decide(self, view):
            self.seen.store(card=view.card)
            return "take"

    api.play_series([Counter, Counter, "random"], 2, series=2)
    assert sizes == [1, 1, 1, 1]


def test_a_model_plays_other_games():
    class Stubborn(Model):
        def decide(self, view):
            return pennies.legal(view)[0]

    pennies = catalog.game("pennies")
    assert turns_of(Stubborn, game=pennies, others=["nash"])[0].decision.steps
    with pytest.raises(api.InputError, match="cannot play"):
        api.play_series([TheoryOfMind, "nash"], game="pennies")


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("x = Parameter(2.0)", "needs its bounds"),
        ("x = Parameter(2.0, 0, 1)", "must lie between"),
        ("Big = Parameter(0.5, 0, 1)", "lower-case"),
        ("noise = 'much'", "noise is a parameter"),
        ("noise = Parameter(True)", "of another type"),
        ("pass", "needs a method decide"),
        ("m = Memory()\n def decide(s, v): s.m.store(a=[1])", r"finite number.*line 4"),
        ("m = Memory()\n def decide(s, v): s.m.store(a=1); s.m.store(b=1)", "same slots"),
        ("m = Memory()\n def decide(s, v): s.m.store(card=1); s.m.retrieve(crad=1)", "'card'"),
        ("def decide(s, v): s.think('x', -1)", "from 0 to"),
        ("def decide(s, v): return 'maybe'", "must return one of"),
    ],
)
def test_a_mistake_in_a_model_is_named(refused, tmp_path, body, message):
    path = tmp_path / "mine.py"
    path.write_text(f"from nothanks_game.model import *\nclass Mine(Model):\n {body}\n")
    assert re.search(
        message, refused("simulate", "--seats", f"{path}:Mine,tom0,tom0", "--games", 1)
    )


@pytest.mark.parametrize(("name", "order", "snatches"), [("tom1", 1, False), ("sly3", 3, True)])
def test_a_bare_subclass_is_the_built_in_model(name, order, snatches):
    class Bare(TheoryOfMind):
        def wants(self, view):
            return super().wants(view)

    settings = {"order": order, "snatches": snatches}
    ours = api.play_moves([name, "tom0", "tom0"])
    theirs = api.play_moves([Bare, "tom0", "tom0"], settings=settings)
    assert [row | {"player": ""} for row in theirs] == [row | {"player": ""} for row in ours]


def test_a_subclass_can_change_what_it_wants_and_overrule_the_move():
    class Blind(TheoryOfMind):
        def wants(self, view):
            self.think("Any card is a 3")
            return super().wants(type(view)(view.seat, 3, 9, view.tokens, view.hands, 1))

        def decide(self, view):
            assert super().decide(view) == "take"
            assert self.wants(view)
            self.think("But no")
            return "pass"

    first = turns_of(Blind)[0]
    assert first.decision.steps[-1].words == "But no"
    assert first.decision.notes.predictions[0].action == "take"
    imagined = next(step for step in first.decision.steps if step.imagines)
    assert "Any card is a 3" in [getattr(step, "words", "") for step in imagined.children]


def test_a_model_is_asked_about_a_recorded_position(nothanks, tmp_path):
    noisy = ("--set", "0.noise=1", "--games", 1, "--seed", 3, "--out", tmp_path)
    nothanks("simulate", "--seats", "tom1,random,random", *noisy)
    (path,) = tmp_path.glob("*.jsonl")
    record = read_record(path)
    turn = [t for t in reopen(lineup_of(GAME, record), record)[1] if t.move.seat == 0][-1]
    again = ask("tom1", path, turn.move.turn)
    assert again.action == again.played == turn.move.action
    assert 3 * again.seconds / (3 + again.seconds) == pytest.approx(turn.move.seconds, abs=1e-4)
    assert ask(Slow, path, 2).reason == "Mine"
    with pytest.raises(api.InputError, match="Turn 2 is seat 1's"):
        ask("tom1", path, 2, settings={"0.noise": 0})
    with pytest.raises(api.InputError, match="no turn 999"):
        ask("tom1", path, 999)
