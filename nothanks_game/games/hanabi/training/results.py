"""What `train` leaves beside its checkpoint: the learning curve, and the weights."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import msgspec
import numpy as np

from nothanks_game.engine.seeds import derive
from nothanks_game.games.hanabi.players.rainbow import weights
from nothanks_game.games.hanabi.players.rainbow.network import Layers, Network
from nothanks_game.games.hanabi.training.characters import Discriminants
from nothanks_game.games.hanabi.training.curve import Point
from nothanks_game.games.hanabi.training.settings import Settings
from nothanks_game.games.hanabi.training.trial import Trial, try_out
from nothanks_game.research import plots
from nothanks_game.research.findings import as_csv
from nothanks_game.system.storage import replace_file

WEIGHTS, CURVE = "weights.npz", "curve"


def write_table(folder: Path, points: Sequence[Point]) -> None:
    """While the run goes on. A spreadsheet that holds the file open must not stop that."""
    with suppress(PermissionError):
        replace_file(folder / f"{CURVE}.csv", as_csv(Point._fields, points))


def write_curve(folder: Path, points: Sequence[Point]) -> None:
    replace_file(folder / f"{CURVE}.csv", as_csv(Point._fields, points))
    decisions, _, scores, accuracy, chance, _ = np.array(points, float).T
    predicts = not np.isnan(accuracy).all()
    figure, panels = plots.panels(2 if predicts else 1, size=(10 if predicts else 6.4, 4))
    panels[0].plot(decisions / 1e6, scores, "o-", color=plots.COLOURS[0], markersize=3)
    panels[0].set(xlabel="Decisions (millions)", ylabel="Mean score")
    if predicts:
        for values, style, label in (
            (accuracy, "o-", "How often the likeliest reply came"),
            (chance, "s-", "Chance given to the reply that came"),
        ):
            panels[1].plot(decisions / 1e6, values, style, markersize=3, label=label)
        panels[1].set(xlabel="Decisions (millions)", ylabel="Prediction", ylim=(0, 1))
        plots.percent(panels[1])
        panels[1].legend()
    replace_file(folder / f"{CURVE}.png", plots.png(figure))


def write_weights(folder: Path, settings: Settings, layers: Layers, series: int) -> Trial:
    """Also gives how the weights, as they are stored, fare with the nine."""
    design = settings.design
    stored = {name: layer.astype(np.float32) for name, layer in weights.rounded(layers).items()}
    trial = try_out(design, stored, "nine", series, derive(settings.seed, "trial"))
    landmarks = Discriminants.of(trial.characters).landmarks() if design.picture_size else None
    training = msgspec.to_builtins(settings)
    del training["design"]
    weights.save(weights.Agent(Network(design, stored), landmarks, training), folder / WEIGHTS)
    return trial
