"""The parts of training that need neither numba nor JAX."""

import argparse

import numpy as np
import pytest
from msgspec.structs import replace
from scipy import linalg

from nothanks_game.cli import train
from nothanks_game.errors import InputError
from nothanks_game.games.hanabi.training import checkpoint
from nothanks_game.games.hanabi.training.characters import Discriminants
from nothanks_game.games.hanabi.training.replay import Replay
from nothanks_game.games.hanabi.training.settings import Settings
from tests.support.games import SAMPLES
from tests.support.rainbow import tiny

CHECKPOINT = SAMPLES / "rainbow-checkpoint-v1.npz"


def remembered(steps, company="nine", ended=(), explored=()):
    """At one table, the reward of each step is its number."""
    replay = Replay(tiny(company=company, tables=1, replay=10, batch=2000))
    for step in range(steps):
        replay.write(step, reward=step, game_ended=step in ended, explored=step in explored)
        replay.release(step)
    return replay


def returns(replay):
    sample = replay.sample(0.5, np.random.default_rng(0))
    found = zip(sample.rewards, sample.discounts, sample.later, strict=True)
    return dict(zip(replay["reward"][sample.rows], found, strict=True))


def test_a_return_spans_three_decisions_and_only_whole_ones_are_drawn():
    found = returns(remembered(12))
    assert sorted(found) == [2, 3, 4, 5, 6, 7, 8]
    assert found[8] == (8 + 9 / 2 + 10 / 4, 1 / 8, 1)


def test_a_return_stops_at_a_game_s_end_and_before_a_random_move():
    found = returns(remembered(10, ended=[1], explored=[4]))
    assert found[0][:2] == (0 + 1 / 2, 0)
    assert found[2] == (2 + 3 / 2, 1 / 4, 4)
    assert found[4] == (4 + 5 / 2 + 6 / 4, 1 / 8, 7)


def test_in_self_play_a_return_follows_one_seat():
    assert returns(remembered(8, "self")) == {0: (2, 1 / 8, 6), 1: (1 + 3 / 2 + 5 / 4, 1 / 8, 7)}


def test_decisions_are_drawn_by_a_root_of_their_loss_and_weighted_against_that():
    replay = remembered(5)
    replay.reprioritise(np.array([0, 1]), np.array([1.0, 256.0]))
    sample = replay.sample(0.5, np.random.default_rng(0))
    assert sample.rows.mean() == pytest.approx(0.8, abs=0.001)
    assert dict(zip(sample.rows, sample.weights, strict=True)) == {0: 1, 1: 0.5}


def test_our_discount_rises_and_then_our_rate_falls_while_the_thesis_s_stay():
    ours, theirs = (Settings.preset(name, "none", "nine", 25_600, 1) for name in ("ours", "thesis"))
    assert [ours.discount(step) for step in (0, 50, 99)] == pytest.approx([0.8, 0.99, 0.99])
    assert [ours.rate_share(step) for step in (0, 50, 75, 99)] == [1, 1, 0.5, 0.03]
    assert (theirs.discount(0), theirs.rate_share(theirs.steps - 1)) == (0.99, 1)
    assert [theirs.exploration(step)[0] for step in (0, 250, 375)] == [1, 0.5, 0]


def test_the_discriminants_solve_fisher_s_eigenproblem_even_with_a_dead_unit():
    rng = np.random.default_rng(0)
    live = (rng.normal(size=(9, 40, 7)) + rng.normal(size=(9, 1, 7))) @ rng.normal(size=(7, 7))
    within = np.mean([np.cov(group.T, bias=True) for group in live], axis=0)
    roots = linalg.eigh(np.cov(live.mean(axis=1).T, bias=True), within, eigvals_only=True)
    characters = np.concatenate([live, np.zeros((9, 40, 1))], axis=2)
    found = Discriminants.of(characters)
    assert found.separations[:7] == pytest.approx(roots[::-1], rel=0.01)
    assert found.landmarks().spot(characters[3].mean(axis=0)) == pytest.approx(found.centres[3, :2])


def test_the_sample_checkpoint_is_read_only_for_its_own_settings():
    head, arrays = checkpoint.read(CHECKPOINT, tiny(replay=40, wiring="none"))
    assert head.step == 100
    assert arrays["replay.seen"].shape == (40, 235)
    with pytest.raises(InputError, match=r"other settings \(seed 1, not 2; wiring none, not gated"):
        checkpoint.read(CHECKPOINT, replace(tiny(replay=40), seed=2))


@pytest.mark.parametrize(
    ("change", "cause"), [({"step": 301}, "past the end"), ({"rng": "{}"}, "random state")]
)
def test_a_checkpoint_that_cannot_be_is_refused(tmp_path, change, cause):
    head, arrays = checkpoint.FORMAT.read(CHECKPOINT)
    checkpoint.FORMAT.write(tmp_path / "c.npz", replace(head, **change), arrays)
    with pytest.raises(InputError, match=f"{cause}.*Delete it to start again"):
        checkpoint.read(tmp_path / "c.npz", head.settings)


def test_train_says_what_is_wrong_before_it_needs_its_extra(nothanks, tmp_path, monkeypatch):
    monkeypatch.setattr("nothanks_game.system.extras.find_spec", lambda _: None)
    monkeypatch.delenv("NOTHANKS_INSTALLER", raising=False)
    out = ("--out", tmp_path / "run")
    assert "are for rainbowtom" in nothanks("train", "RainbowZero", "--losses", "q", *out)[2]
    assert "needs the 'train' extra" in nothanks("train", "rainbowtom", *out)[2]
    assert not (tmp_path / "run").exists()


@pytest.mark.parametrize(
    "settings",
    [
        Settings.preset("ours", "none", "self", 5000, 3),
        Settings.preset("ours", "thesis", "nine", 5000, 1, "qa"),
        Settings.preset("program", "gated", "nine", 8_000_000, 0),
    ],
)
def test_a_refused_folder_names_the_command_that_carries_its_run_on(tmp_path, settings):
    checkpoint.FORMAT.write(tmp_path / "c.npz", checkpoint.Head(settings, 0, 0, "{}"), {})
    with pytest.raises(InputError, match="Carry it on with 'train ") as refusal:
        checkpoint.read(tmp_path / "c.npz", replace(settings, seed=9))
    parser = argparse.ArgumentParser()
    train.configure(parser)
    words = str(refusal.value).split("'")[-2].split()[1:]
    assert train._chosen_settings(parser.parse_args([*words, "--out", "run"])) == settings
