from dataclasses import replace

import numpy as np

from nothanks_game.actr.files import format_instances
from nothanks_game.games.nothanks.fitting.taste import as_instances
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.research.fitting.choices import Choices
from nothanks_game.research.fitting.entrants import Entrant
from nothanks_game.research.fitting.estimation import Replayed
from tests.support.fitting import fitter, person


def test_the_instances_play_like_the_person_in_other_games(tmp_path):
    seats = "tom1,threshold,heuristic"
    choices = Choices(GAME, person(seats, 6, reluctance=0.6, slips=0.03))
    best = fitter("tom0", "tom1").compare(choices, validated=False).best
    written, player = as_instances(choices, best)
    path = tmp_path / "mine.csv"
    path.write_bytes(format_instances(written, path))
    assert GAME.read_instances(path).fingerprint == written.fingerprint
    assert sum(chunk.name.startswith("choice") for chunk in written.chunks) > 100

    others = Choices(GAME, person(seats, 3, seed=2, reluctance=0.6))

    def agreement(instances):
        entrant = replace(Entrant.named(GAME, player, instances=instances), free=())
        return np.mean(Replayed(entrant, others, 1, 1).chances({}, 1) == others.chose)

    assert player == "tom1"
    assert agreement(written) > 0.92 > agreement(None)
