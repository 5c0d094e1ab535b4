"""These need the train extra."""

# ruff: noqa: E402
import shutil
import subprocess
import sys
import time

import numpy as np
import pytest
from msgspec.structs import replace

for library in ("jax", "numba", "optax"):
    pytest.importorskip(library, reason="needs the train extra")

from nothanks_game.errors import InputError
from nothanks_game.games.hanabi.players.rainbow import weights
from nothanks_game.games.hanabi.players.rainbow.board import MOVES
from nothanks_game.games.hanabi.players.rainbow.network import ATOMS, Design
from nothanks_game.games.hanabi.training import checkpoint, environment, run
from nothanks_game.games.hanabi.training.compiled import Tables, project
from nothanks_game.games.hanabi.training.settings import Settings
from nothanks_game.games.hanabi.training.trainer import Trainer
from nothanks_game.games.hanabi.training.trial import try_out
from tests.support.games import SAMPLES
from tests.support.rainbow import tiny


@pytest.mark.parametrize("inputs", ["features", "bits"])
@pytest.mark.parametrize("itself", [False, True])
def test_the_compiled_environment_does_what_its_source_does(inputs, itself):
    design, rng, picker = Design(inputs=inputs), np.random.default_rng(1), np.random.default_rng(2)
    seated = np.array([environment.ITSELF]) if itself else None
    compiled = Tables(design, 1, seated, np.random.default_rng(1))
    table = environment.Sitting(uses_bits=inputs == "bits", keeps_partner=itself)
    seats = [environment.Seat(), environment.Seat()]
    environment.new_game(table, seats, rng)
    while table.games < 40:
        seen, legal, position = [0.0] * design.size, [False] * MOVES, compiled.position()
        environment.look(table, seats, seen, legal)
        assert np.abs(position.seen[0] - seen).max() < 1e-6
        assert position.legal[0].tolist() == legal
        assert position.reward[0] == seats[table.seat].reward
        assert position.reply[0] == seats[table.seat].reply
        # It seldom plays a card, so that games reach their last round.
        action = np.argmax(legal * (picker.random(MOVES) + 0.4 * (np.arange(MOVES) >= 5)))
        compiled.move(np.array([action]))
        environment.take_turn(table, seats, int(action), rng)


def test_a_projection_keeps_the_mean_and_stays_on_the_atoms():
    chances, out = np.eye(len(ATOMS), dtype=np.float32)[[30, 50, 30]], np.zeros((3, 51), np.float32)
    project(chances, np.array([1.0, 1.0, -7.0]), np.array([0.9, 1.0, 0.0]), out)
    assert out.sum(axis=1) == pytest.approx(1)
    assert out @ ATOMS == pytest.approx([5.5, 25, -7])


def test_it_learns_to_score_and_to_foresee(tmp_path):
    settings = Settings.preset("ours", "gated", "nine", 120_000, 1)
    settings = replace(settings, design=replace(settings.design, widths=(64,)))
    settings = replace(settings, method=replace(settings.method, tables=64, batch=128, replay=8192))
    layers, points, _ = run.train(tmp_path, settings)
    trial = try_out(settings.design, layers, "nine", 3, 1)
    assert points[0].score < 2
    assert trial.scores.mean() > 6
    assert trial.accuracy > 0.35


def test_the_shipped_weights_score_in_training_s_environment_too():
    network = weights.shipped("rainbowtom").network
    assert try_out(network.design, network.layers, "nine", 5, 1).scores.mean() > 14


@pytest.mark.parametrize(
    ("losses", "learning"),
    [
        ("q", {"hidden0", "moves", "shared"}),
        ("qa", {"hidden0", "moves", "shared", "character", "mental", "reply"}),
    ],
)
def test_no_gradient_of_the_values_reaches_the_picture(losses, learning):
    trainer = Trainer(replace(tiny(wiring="thesis", averaging=1.0), losses=losses))
    before = {name: np.array(layer) for name, layer in trainer.layers.items()}
    for _ in range(30):
        trainer.advance()
    changed = {name for name in before if (before[name] != trainer.layers[name]).any()}
    assert {name.removesuffix("_bias") for name in changed} == learning


class StoppedError(Exception):
    pass


@pytest.mark.parametrize(
    "settings",
    [tiny(company="self"), tiny("thesis", "thesis"), tiny("program", "none")],
    ids=["ours", "thesis", "program"],
)
def test_a_stopped_run_carries_on_to_the_very_same_result(settings, tmp_path, monkeypatch):
    def stop(trainer):
        if trainer.step == 170:
            monkeypatch.setattr(run, "SAVE_EVERY", 0)
        if trainer.step == 171:
            raise StoppedError

    whole, steps = run.train(tmp_path / "whole", settings), []
    with pytest.raises(StoppedError):
        run.train(tmp_path, settings, stop)
    monkeypatch.setattr(run, "SAVE_EVERY", 30)
    resumed = run.train(tmp_path, settings, lambda trainer: steps.append(trainer.step))
    assert steps[0] == 171
    assert resumed.points == whole.points
    assert all((resumed.layers[name] == layer).all() for name, layer in whole.layers.items())


def test_the_sample_checkpoint_carries_on_unless_an_array_is_missing(tmp_path):
    path, settings = tmp_path / checkpoint.NAME, tiny(replay=40, wiring="none")
    shutil.copy(SAMPLES / "rainbow-checkpoint-v1.npz", path)
    head, arrays = checkpoint.FORMAT.read(path)
    assert run.train(tmp_path, settings).points[-1].decisions == 1200
    del arrays["beliefs"]
    checkpoint.FORMAT.write(path, head, arrays)
    with pytest.raises(InputError, match="its arrays do not fit its settings"):
        run.train(tmp_path, settings)


def test_the_command_is_killed_and_carries_on_to_the_same_weights(nothanks, tmp_path):
    command = ["train", "rainbowtom", "--decisions", "25000", "--series", "2", "--out"]
    script = (
        "from nothanks_game.games.hanabi.training import run; run.SAVE_EVERY = 0.2;"
        "from nothanks_game.cli import main; main()"
    )
    killed, whole = tmp_path / "killed", tmp_path / "whole"
    with subprocess.Popen([sys.executable, "-c", script, *command, killed]) as process:
        while not (killed / checkpoint.NAME).exists() and process.poll() is None:
            time.sleep(0.02)
        try:
            with pytest.raises(InputError, match="Another program is training"):
                run.train(killed, tiny())
        finally:
            process.kill()
    status, out, err = nothanks(*command, killed)
    assert status == 0
    assert "Carrying on from" in err
    assert out == nothanks(*command, whole)[1]
    for name in ("weights.npz", "curve.csv"):
        assert (killed / name).read_bytes() == (whole / name).read_bytes()
    assert weights.load(killed / "weights.npz").landmarks
    assert "--decisions 25000 --seed 1'" in nothanks(*command, killed, "--seed", 2)[2]
    (killed / checkpoint.NAME).unlink()
    assert "weights.npz already exists" in nothanks(*command, killed)[2]
