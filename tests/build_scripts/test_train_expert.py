import sys

import numpy as np
import pytest

from build_scripts import self_play, train_expert
from nothanks_game.games.nothanks.players.expert import network as networks
from nothanks_game.games.nothanks.players.expert.network import Layer, Network


def test_training_follows_the_slope_of_its_loss():
    rng = np.random.default_rng(0)
    network = train_expert.untrained(rng)
    lessons, _ = self_play.Games(3, 4, 2, rng).play(network)
    exact = Network(tuple(Layer(*(a.astype(float) for a in layer)) for layer in network.layers))

    def loss():
        return -(lessons.targets * np.log(exact.win_chances(lessons.inputs))).sum(axis=0).mean()

    for layer, slopes in zip(exact.layers, train_expert.gradients(exact, lessons), strict=True):
        for array, slope in zip(layer, slopes, strict=True):
            before, nudge = loss(), 1e-6 * rng.normal(size=array.shape)
            array += nudge
            assert loss() - before == pytest.approx(np.vdot(slope, nudge), rel=0.02, abs=1e-12)


def test_the_experts_of_one_game_all_see_the_same_game():
    rng = np.random.default_rng(0)
    games = self_play.Games(4, 5, 5, rng)
    _, wins = games.play(train_expert.untrained(rng))
    hands = games.positions.hands.reshape(5, 4, 5)
    assert (hands == hands[:, :, :1]).all()
    assert wins == pytest.approx(1 / 5)


def test_the_last_lessons_teach_who_won_seat_by_seat():
    rng = np.random.default_rng(1)
    lessons, _ = self_play.Games(30, 3, 1, rng).play(train_expert.untrained(rng))
    leaders = lessons.inputs[0, :, :30].argmax(axis=0)
    assert lessons.targets[leaders, np.arange(30)].mean() > 0.7


def test_one_command_trains_weights_that_load(tmp_path, monkeypatch, capsys):
    path = tmp_path / "weights.npz"
    monkeypatch.setattr(train_expert, "_SEATS_A_ROUND", 7)
    monkeypatch.setattr(train_expert, "_STEPS_A_ROUND", 1)
    monkeypatch.setattr(train_expert, "_STAGES", 3)
    monkeypatch.setattr(sys, "argv", ["train_expert", "--rounds", "1", "--out", str(path)])
    train_expert.main()
    first, _, last = networks.load(path)
    assert "Stage 3 of 3" in capsys.readouterr().out
    assert not np.array_equal(first.layers[0].own, last.layers[0].own)


def test_weights_survive_being_saved(tmp_path):
    rng = np.random.default_rng(0)
    saved = [train_expert.untrained(rng), train_expert.untrained(rng)]
    networks.save(saved, tmp_path / "weights.npz")
    for before, after in zip(saved, networks.load(tmp_path / "weights.npz"), strict=True):
        assert after.layers[1].table == pytest.approx(before.layers[1].table, abs=1e-3)
