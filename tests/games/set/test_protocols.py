import json
from collections import Counter

import pytest

from nothanks_game.app.kiosk.game import KioskGame
from nothanks_game.app.kiosk.session import Session
from nothanks_game.games import catalog
from nothanks_game.games.set.players.parameters import QUICK_MEMORY
from nothanks_game.lab.dataset import gather
from nothanks_game.lab.experiment import load_experiment, locate
from nothanks_game.lab.journal import EntryKind
from nothanks_game.lab.schedule import Asking, Playing, schedule
from nothanks_game.research.participants import measure
from tests.support.lab import live, piloted, table, written
from tests.support.racing import right, wrong
from tests.support.reports import reported, words_of


def at_a_game(screen, root, protocol, number=1, **settings):
    run = live(root, "P001", locate(protocol), settings=settings)
    while not (isinstance(run.step, Playing) and run.step.number == number):
        run.log(EntryKind.DONE)
    session = Session(screen.stage, screen.shell.preferences, run, 1.0, lambda: None)
    session.start()
    screen.stage.window.fullscreen = False
    session.advance(announce=False)
    return run


def ready(screen, caption):
    screen.until(
        lambda: (
            isinstance(screen.scene, KioskGame)
            and screen.scene.caption == caption
            and screen.scene.playback.may_act
        )
    )
    return screen.scene.playback


def test_problems_follow_one_another_and_their_levels_and_times_are_exported(
    screen, nothanks, tmp_path
):
    run = at_a_game(screen, tmp_path / "runs", "set-problems")
    state = ready(screen, "Problem 1 of 20").state
    screen.step(4)
    screen.key(*wrong(state).lower())
    screen.until(lambda: screen.scene.playback.position, 0)
    assert "is no set." in screen.words and "costs" not in screen.words
    screen.step(3)
    screen.key(*right(state).lower())
    screen.until(lambda: len(screen.scene.playback.turns) == 2, 0)
    ready(screen, "Problem 2 of 20").fetch()  # As when its five minutes are up.
    ready(screen, "Problem 3 of 20")
    screen.shell.home()
    run.close()
    assert (
        nothanks("lab", "export", tmp_path / "runs", "--out", tmp_path / "out", "--jobs", 1)[0] == 0
    )
    with gather([tmp_path / "runs"], catalog.game) as dataset:
        (person,) = map(measure, dataset.runs)
    reported = sorted(t for times in person.response_times.values() for t in times)
    assert reported == pytest.approx([7.2, 300], abs=0.1)
    turns = table(tmp_path / "out", "turns")
    assert [float(t["response_time"]) for t in turns] == pytest.approx([4.1, 7.2, 300], abs=0.1)
    assert [t["action"] == t["sets"] for t in turns] == [False, True, False]
    assert all(t["condition"] == f"level {t['level']}" for t in turns)
    assert [float(g["score"]) for g in table(tmp_path / "out", "games")[:2]] == [1, 0]


def test_everyone_gets_the_same_twenty_problems_in_an_order_of_their_own():
    protocol = load_experiment(locate("set-problems"), catalog.game).protocol
    first, second = (
        [(s.condition, s.deal_seed) for s in schedule(protocol, who, ()) if isinstance(s, Playing)]
        for who in ("P001", "P002")
    )
    assert first != second and set(first) == set(second) and len(set(first)) == 20
    assert Counter(level for level, _ in first) == {f"level {n}": 5 for n in (1, 2, 3, 4)}


def test_the_evaluation_asks_three_ratings_of_each_opponent_in_random_order():
    protocol = load_experiment(locate("set-evaluation"), catalog.game).protocol
    orders = set()
    for who in "abcdef":
        asked = [s for s in schedule(protocol, who, ()) if isinstance(s, Asking)]
        rated = Counter(s.after.condition for s in asked if s.question.kind == "rating")
        assert rated == {"fixed-time": 3, "predict": 3, "strategic": 3}
        orders.add(tuple(rated))
    assert len(orders) > 1


def test_the_kiosk_is_blind_and_only_the_experimenter_stops_its_clock(screen, tmp_path):
    run = at_a_game(screen, tmp_path / "runs", "set-evaluation", 2, eye_time="5")
    playback = ready(screen, "Game 2 of 7")
    screen.key("p", "f2", "f3")
    screen.step(1)
    assert playback.may_act and screen.texts.count("Ada") == 1
    assert all(control.name.startswith("Card") for control in screen.stage.controls.all)
    assert not {"Predictor", "Strategist", "Fixed time"} & set(screen.texts)
    screen.key("ctrl+shift+x")
    screen.step(100)
    assert "Paused" in screen.texts and playback.thought_for < 2
    screen.key("escape")
    assert playback.may_act
    screen.shell.home()
    run.close()


TWO_OPPONENTS = """\
title = "Two"
game = "set"
exit_code = "2018"
[[blocks]]
seats = "human,predict"
[[blocks]]
seats = "human,strategic"
parameters = { threshold = -0.5 }
[parameters]
sets = 1
"""


def begun_in_the_first_format(root, protocol, pilot=None):
    run = live(root, "old", protocol, pilot)
    run.close()
    manifest = json.loads((run.folder / "run.json").read_bytes())
    (run.folder / "run.json").write_text(json.dumps(manifest | {"version": 1}))
    for name in ("journal.jsonl", "seal.json", "progress.json"):
        (run.folder / name).unlink(missing_ok=True)


def test_a_resumed_run_keeps_the_defaults_that_it_began_with(tmp_path):
    protocol = written(tmp_path, TWO_OPPONENTS)
    begun_in_the_first_format(tmp_path / "runs", protocol)
    met = {}
    for participant in ("old", "new"):
        run = live(tmp_path / "runs", participant, protocol)
        opponents = [run.setup(step).record.header.seats[1].parameters for step in run.steps]
        met[participant] = [(each["latency_factor"], each["threshold"]) for each in opponents]
        run.close()
    assert met["old"] == [(0.0135, -2), (0.0135, -0.5)]
    assert met["new"] == [(0.5, -0.5), (0.5, -0.5)]


def test_runs_are_pooled_only_if_their_opponents_had_the_same_costs(tmp_path):
    runs, protocol = tmp_path / "runs", written(tmp_path, TWO_OPPONENTS)
    spelt_out = "".join(f"{name} = {value}\n" for name, value in QUICK_MEMORY.items())
    begun_in_the_first_format(runs, protocol, "fixed-time")
    piloted(runs, "old", protocol, "fixed-time")
    piloted(runs, "new", protocol, "fixed-time")
    piloted(runs, "alike", written(tmp_path, TWO_OPPONENTS + spelt_out), "fixed-time")
    with gather([runs], catalog.game) as dataset:
        designs = {run.stored.manifest.participant: run.design for run in dataset.runs}
    assert designs["old"] == designs["alike"]
    assert designs["old"] != designs["new"]
    assert "latency_factor is 0.0135" in words_of(reported(runs))


@pytest.mark.parametrize(
    ("settings", "warnings"),
    [("threshold=-2", 1), ("threshold=-1", 0), ("threshold=-2 latency_factor=0.0135", 0)],
)
def test_a_threshold_that_slows_every_search_is_warned_of(nothanks, tmp_path, settings, warnings):
    slow = "checking a new pair takes 3.7 s instead of 0.8 s"
    protocol = written(tmp_path, TWO_OPPONENTS + settings.replace(" ", "\n"))
    assert " ".join(load_experiment(protocol, catalog.game).warnings).count(slow) == warnings
    flags = [f"--set={each}" for each in ("sets=1", *settings.split())]
    errors = nothanks("simulate", "set", "--seats", "predict,strategic", "--games", 1, *flags)[2]
    assert errors.count(slow) == warnings
