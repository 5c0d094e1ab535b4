import json
import os
import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pytest
from msgspec.structs import replace

from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.outline import outline
from nothanks_game.engine.predictions import accuracy, outcomes
from nothanks_game.engine.snapshots import Scatter
from nothanks_game.errors import InputError
from nothanks_game.games.hanabi import rules
from nothanks_game.games.hanabi.game import GAME
from nothanks_game.games.hanabi.players.rainbow import weights
from nothanks_game.games.hanabi.players.rainbow.network import Design, Network
from nothanks_game.games.hanabi.players.rainbow.player import Mind
from nothanks_game.games.hanabi.players.rainbow.steps import Compared
from nothanks_game.games.hanabi.training.settings import DECISIONS, Settings
from nothanks_game.system.folders import asset
from tests.support.games import SAMPLES, lineup
from tests.support.hanabi import position
from tests.support.rainbow import tiny, untrained

AGENTS = {"rainbowzero": "none", "rainbowtom": "gated"}


def series_of(seats, games, inspected=False):
    """The first seat's player, and each game's turns."""
    seated = lineup(seats, "hanabi")
    series = Series(seated, 0)
    played = [list(series.begin(deal(seated, n), inspected).play_out()) for n in range(games)]
    return series.players[0], played


@pytest.mark.parametrize("name", AGENTS)
def test_the_shipped_weights_are_small_and_come_from_the_plain_command(name):
    agent, usual = (
        weights.shipped(name),
        Settings.preset("ours", AGENTS[name], "nine", DECISIONS, 1),
    )
    assert asset(f"weights/hanabi-{name}.npz").stat().st_size < 400_000
    assert agent.network.design == usual.design
    assert (agent.training["decisions"], agent.training["seed"]) == (usual.decisions, usual.seed)


@pytest.mark.parametrize("name", AGENTS)
def test_they_play_well(name):
    """A quick guard; the bar of 15 is held by the benchmark."""
    games = series_of(f"{name},intmaxsafe", 3)[1] + series_of(f"{name},maxrisk", 3)[1]
    assert np.mean([turns[-1].after.score for turns in games]) > 13


def test_playing_imports_no_training_library():
    script = (
        "import sys; sys.modules.update(jax=None, numba=None, optax=None, scipy=None);"
        "from nothanks_game.cli import main; sys.exit(main())"
    )
    command = ["simulate", "hanabi", "--seats", "rainbowzero,rainbowtom", "--games", "1"]
    subprocess.run([sys.executable, "-c", script, *command], check=True, capture_output=True)


def test_colours_mean_nothing_to_it_but_which_cards_they_touch():
    def values(hands):
        mind = Mind(weights.shipped("rainbowtom"))
        mind.start(rules.view_of(position(hands), 0))
        return mind.reading().values

    red, blue = values("R1 Y2 G3 W4 B5  R2 R3 Y3 G3 R1"), values("W1 W1 G4 G4 Y5  B2 B3 Y3 G3 B1")
    assert blue.pop("hint blue") == red.pop("hint red")
    assert blue == red


def test_the_debugger_has_each_move_s_value_and_the_move_is_the_best():
    _, (turns,) = series_of("rainbowzero,maxsafe", 1, inspected=True)
    for turn in (turn for turn in turns if turn.move.seat == 0):
        worths, (values, returns) = turn.decision.steps[0].children, turn.snapshots[0]
        assert {worth.action for worth in worths} == set(GAME.legal(GAME.view(turn.before, 0)))
        assert turn.move.action == max(worths, key=lambda worth: worth.value).action
        ((row, column),) = values.ringed
        initial = f"{turn.move.action[5].upper()} " if values.rows[row] == "Hint colour" else ""
        assert values.cells[row][column] == f"{initial}{worths[0].value:.2f}".replace("-", "−")
        assert sum(returns.values) == pytest.approx(1)


def test_its_prediction_stands_beside_what_the_partner_did_even_for_a_hint():
    _, (turns,) = series_of("rainbowtom,intmaxsafe", 1, inspected=True)
    checked = [outcome for outcome in outcomes(GAME, turns) if outcome.actual]
    for outcome in checked:
        (compared,) = turns[outcome.settled_in - 1].reactions[0].steps
        assert isinstance(compared, Compared)
        assert compared.expected == outcome.prediction.action
        assert outcome.correct == (compared.actual == compared.expected)
    right, made = accuracy(checked)
    assert right / made > 0.4
    assert any("#" in outcome.actual for outcome in checked)
    assert any(
        "I expected Bram to" in line.text for line in outline(GAME, turns[1], ("Ada", "Bram"))
    )
    assert turns[2].snapshots[0][1].ringed
    assert not turns[1].snapshots[0][1].ringed


@pytest.mark.parametrize(("partner", "kind"), [("intmaxsafe", True), ("maxrisk", False)])
def test_its_character_lasts_a_series_and_comes_to_lie_among_the_partner_s_kind(partner, kind):
    player, games = series_of(f"rainbowtom,{partner}", 4)
    (scatter,) = (shown for shown in player.snapshots() if isinstance(shown, Scatter))
    assert [name for name, _ in scatter.path] == ["1", "2", "3", "4", "Now"]
    assert len(scatter.places) == 9
    opening = games[-1][0].move.notes[0].facts["partner_nearest"]
    assert opening.startswith("int") == kind


def test_stored_knowledge_is_taken_up_and_damaged_knowledge_is_refused():
    seated = lineup("rainbowtom,human", "hanabi")
    sample = json.loads((SAMPLES / "rainbowtom-knowledge-v1.json").read_text())
    assert Series(seated, 0, {0: sample}).knowledge() == {0: sample}
    for damage in ({"version": 2}, {"character": [0]}, {"character": [1e99] * 8}, {"trail": [1]}):
        with pytest.raises(InputError, match="cannot be read"):
            Series(seated, 0, {0: sample | damage})


@pytest.mark.parametrize("preset", ["ours", "thesis"])
def test_weights_of_one_s_own_can_be_seated(nothanks, tmp_path, preset):
    path, bot = tmp_path / "weights.npz", tmp_path / "mine.py"
    weights.save(weights.Agent(untrained(tiny(preset, "thesis").design), None, {}), path)
    bot.write_text(
        "from nothanks_game.games.hanabi.players.rainbow.player import Retrained\n"
        f"class Mine(Retrained):\n    weights = {str(path)!r}\n"
    )
    command = ("simulate", "hanabi", "--seats", f"{bot}:Mine,maxsafe", "--games", 2, "--jobs", 1)
    assert nothanks(*command)[0] == 0
    path.write_bytes(path.read_bytes()[:-100])
    assert "as Rainbow weights: it is damaged" in nothanks(*command)[2]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("pass", 'Mine needs a line like weights = "run/weights.npz".'),
        ("weights = '.'", "it is a folder. 'nothanks train' writes them."),
        ("weights = 'lost.npz'", "Cannot read {folder}lost.npz: No such file or directory."),
        ("weights = '~/lost.npz'", "Cannot read {folder}lost.npz: No such file or directory."),
    ],
)
def test_weights_that_are_not_there_are_named(nothanks, tmp_path, monkeypatch, line, message):
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    (tmp_path / "mine.py").write_text(
        "from nothanks_game.games.hanabi.players.rainbow.player import Retrained\n"
        f"class Mine(Retrained):\n    {line}\n"
    )
    seats = ("--seats", "mine.py:Mine,maxsafe", "--games", 1, "--jobs", 1)
    status, _, error = nothanks("simulate", "hanabi", *seats)
    assert status == 2
    assert error.strip().endswith(message.format(folder=f"{tmp_path}{os.sep}"))


def test_a_reply_that_came_is_never_said_to_have_had_no_chance():
    narrator = SimpleNamespace(thinker=0, who=lambda seat: "you")
    assert Compared("play 4", 0.996, "discard 1", 0.001).describe(narrator) == (
        "I expected you to play card 4 (over 99%), not to discard card 1 (under 1%)."
    )


def test_the_sample_weights_open():
    agent = weights.load(SAMPLES / "rainbow-weights-v1.npz")
    assert agent.network.design == Design("gated", widths=(8,))
    assert len(agent.landmarks.centres) == 9


def test_weights_that_do_not_fit_their_design_are_refused(tmp_path):
    network, path = untrained(tiny().design), tmp_path / "weights.npz"
    other = Network(replace(network.design, widths=(9,)), network.layers)
    weights.save(weights.Agent(other, None, {}), path)
    with pytest.raises(InputError, match="do not fit its design"):
        weights.load(path)
