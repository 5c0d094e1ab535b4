from dataclasses import replace

import numpy as np
import pytest

from nothanks_game.errors import PlayerError
from nothanks_game.games.nothanks.fitting import FITTING
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.model import Model, Parameter, cost
from nothanks_game.research.fitting import outputs
from nothanks_game.research.fitting.choices import Choices
from nothanks_game.research.fitting.comparison import Fit, Fitter
from nothanks_game.research.fitting.entrants import Entrant
from nothanks_game.research.fitting.estimation import Replayed
from nothanks_game.research.fitting.latency import fit_latency
from tests.support.fitting import fitter, person

SEATS = "threshold,threshold,heuristic"


class Demanding(Model):
    demand = Parameter(0.9, 0, 1, "Tokens a point")

    def decide(self, view):
        wanted = view.pot >= self.demand * cost(view.card, view.hands[view.seat])
        return "take" if wanted else "pass"


def own(model, **settings):
    return Entrant.named(GAME, "mine", settings, custom={"mine": model})


def test_held_out_moves_have_no_say_in_their_own_predictions():
    choices = Choices(GAME, person(SEATS, 3, share=0.25, spread=1))
    contestants = Fitter(FITTING, [*fitter("tom0", "threshold").entrants, own(Demanding)])
    before, fold = contestants.compare(choices), choices.held_out[0]
    choices.chose = choices.chose ^ fold
    after = contestants.compare(choices)
    assert np.allclose(after.predictions()[fold], before.predictions()[fold], atol=1e-9)
    assert not np.allclose(after.predictions()[~fold], before.predictions()[~fold], atol=0.01)


def test_games_with_the_same_deal_are_held_out_together():
    one = person(SEATS, 3, share=0.25, spread=1)
    twice = Choices(GAME, replace(one, sittings=[*one.sittings, one.sittings[0]]))
    assert twice.held_out[0].sum() == 2 * len(one.sittings[0].counted)


def test_a_stock_player_gets_the_rate_of_slips_that_suits_it():
    choices = Choices(GAME, person(SEATS, 10, slips=0.1))
    stock = replace(Entrant.named(GAME, "threshold"), free=())
    contest = Fitter(FITTING, [stock]).compare(choices)
    slipped = np.mean((contest.best.whole.chances > 0.5) != choices.chose)
    assert contest.best.whole.slips == pytest.approx(slipped, abs=0.003)
    entropy = -slipped * np.log(slipped) - (1 - slipped) * np.log(1 - slipped)
    assert entropy < contest.log_loss() < 1.05 * entropy


def test_a_users_parameter_is_fitted_unless_it_is_set():
    choices = Choices(GAME, person(SEATS, 3, share=0.25))
    free = Fitter(FITTING, [own(Demanding)]).compare(choices, validated=False).best.whole
    assert free.parameters["demand"] == pytest.approx(0.25, abs=0.05)
    assert np.array_equal(free.chances > 0.5, choices.chose)
    held = own(Demanding, demand=0.6, slips=0.2)
    fixed = Fitter(FITTING, [held]).compare(choices, validated=False).best.whole
    assert (fixed.parameters, fixed.slips) == ({}, 0.2)


def test_the_search_follows_a_slope_that_ends_in_a_cliff():
    class Cliff(Model):
        idle = Parameter(0.5, 0, 1)
        place = Parameter(0.5, 0, 1)
        decide = Demanding.decide

    class Sloping(Replayed):
        def chances(self, values, replays):
            wrong = np.interp(values["place"], (0, 0.5, 0.78, 0.8), (28, 20, 0, 30))
            wrong += abs(values["idle"] - 0.5)
            return np.abs(choices.chose - np.clip(wrong - np.arange(len(choices.chose)), 0, 1))

    choices = Choices(GAME, person(SEATS, 3, share=0.25))
    found = Sloping(own(Cliff), choices, 1, 1).estimate(choices.everything)
    assert found.parameters["place"] == pytest.approx(0.78, abs=0.05)


def test_a_poor_fit_is_said_to_be_so():
    def cautions(who, **held):
        entrant = Entrant.named(GAME, "threshold", held)
        contest = Fitter(FITTING, [entrant]).compare(Choices(GAME, who))
        return " ".join(outputs.cautions([Fit(who, contest, contest)]))

    held = {"margin": 0, "run_weight": 1}
    assert cautions(person(SEATS, 3, share=0.25), **held) == ""
    assert "no model explains" in cautions(person(SEATS, 3, slips=0.5), **held)
    too_low = cautions(person(SEATS, 3, share=0.25), share=0.25, margin=-40, spread=30)
    assert "run_weight in threshold ended at a bound" in too_low


def test_a_users_model_that_raises_is_named():
    class Broken(Demanding):
        def decide(self, view):
            return view.nonsense

    with pytest.raises(PlayerError, match=r"mine, in the games of P: decide\(\) raised"):
        Fitter(FITTING, [own(Broken)]).compare(Choices(GAME, person(SEATS, 3, share=0.25)))


def test_the_latency_parameters_are_found_and_shuffled_times_are_not_explained():
    true = {"motor_time": 0.6, "latency_factor": 0.05, "latency_exponent": 0.5}
    choices = Choices(GAME, person("tom1,threshold,heuristic", 3, noise=0, **true))
    entrant = Entrant.named(GAME, "tom1", {"noise": 0})
    found = fit_latency(choices, entrant, {}, seed=1)
    assert found.parameters == pytest.approx(true, rel=0.01)
    assert found.explained > 0.999
    np.random.default_rng(1).shuffle(choices.seconds)
    assert fit_latency(choices, entrant, {}, seed=1).explained < 0.05
