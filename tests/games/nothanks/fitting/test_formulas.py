"""The quick likelihoods against what the real players do in the same positions."""

from dataclasses import replace

import numpy as np
import pytest

from nothanks_game.actr.matching import Matching
from nothanks_game.games.nothanks.fitting import FITTING
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.research.fitting.choices import Choices
from nothanks_game.research.fitting.entrants import Entrant
from nothanks_game.research.fitting.estimation import Replayed
from tests.support.fitting import fitter, person

FOUR = "heuristic,threshold,heuristic,threshold"


def both(choices, name, settings, replays, instances=None):
    entrant = replace(Entrant.named(GAME, name, settings, instances), free=())
    assert FITTING.has_formula(entrant)
    (formula,) = FITTING.formulas(choices, [entrant], seed=1)
    return formula.chances({}), Replayed(entrant, choices, replays, 1).chances({}, replays)


@pytest.mark.parametrize("name", ["tom0", "tom1", "tom2", "sly1", "sly2", "sly3"])
@pytest.mark.parametrize(
    "variant", [{}, {"token_memory": False, "premium": 1.5}, {"projects": False}]
)
def test_without_noise_an_order_agrees_at_every_move(name, variant):
    tables = [
        person(seats, 1) for seats in (FOUR, "heuristic,threshold,random", f"{FOUR},{FOUR}"[:-10])
    ]
    choices = Choices(GAME, replace(tables[0], sittings=[t.sittings[0] for t in tables]))
    # With this threshold, some counts come back exactly, some as a class and some not at all.
    settings = {"noise": 0, "reluctance": 0.83, "threshold": -0.5}
    quick, real = both(choices, name, settings | variant, 1)
    assert np.array_equal(quick > 0.5, real > 0.5)


def test_the_weights_in_an_instance_file_count():
    weighted = replace(GAME.stock_instances(), matching=Matching({"pot": 0.3, "tokens": 2.0}))
    settings = {"noise": 0, "reluctance": 1.13}
    quick, real = both(Choices(GAME, person(FOUR, 2)), "sly2", settings, 1, weighted)
    assert np.array_equal(quick > 0.5, real > 0.5)


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("sly3", {}),
        ("tom0", {"reluctance": 0.7, "wavering": 0.3}),
        ("tom1", {"reluctance": 0.7, "wavering": 0.2, "projects": False}),
        ("threshold", {"share": 0.3, "margin": 1, "run_weight": 0.8, "spread": 2}),
    ],
)
def test_with_noise_the_chances_are_those_of_the_real_player(name, settings):
    quick, real = both(Choices(GAME, person(FOUR, 2)), name, settings, 24)
    uncertain = (real > 0) & (real < 1)
    assert uncertain.sum() >= 3
    assert np.abs(quick - real)[uncertain].mean() < 0.12  # 24 replays are off by 0.08 at a half.
    assert np.abs(quick - real)[~uncertain].mean() < 0.02


def test_what_the_formula_cannot_do_is_left_to_replays():
    assert not FITTING.has_formula(Entrant.named(GAME, "tom1", {"merge_chunks": True}))


def test_an_order_and_its_parameters_are_found_in_real_games():
    sly = person("sly2,tom0,threshold,heuristic", 8, reluctance=1.3, slips=0.03)
    contest = fitter().compare(Choices(GAME, sly), validated=False)
    assert contest.best.entrant.name == "sly2"
    assert contest.best.whole.parameters["reluctance"] == pytest.approx(1.3, rel=0.05)
    assert 0.01 < contest.best.whole.slips < 0.07
    assert contest.indistinguishable == [["tom1", "tom2", "tom3"]]
    assert list(contest.posterior()) == ["tom0", "tom1", "sly2", "sly3", "threshold"]
