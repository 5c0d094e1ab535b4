"""From the thesis's Table 2.2, the figures that it prints in its other tables."""

import numpy as np
import pytest

from nothanks_game.games.hanabi.study import claims, pairings
from nothanks_game.games.hanabi.study.simplified.agents import Agent
from nothanks_game.games.hanabi.study.thesis import TABLE_2_2

RATES = np.array(TABLE_2_2)


def test_tables_2_3_to_2_5():
    assert claims.gain_by_training(RATES)[4, 3] == pytest.approx(-0.1640)
    assert claims.lead_by_starting(RATES)[0, 5, 1:3] == pytest.approx([0.1394, 0.1168])
    assert claims.either_starts(RATES)[3, 3, 6] == pytest.approx(0.9099)


def test_the_best_partners_with_the_largest_model():
    assert pairings.best_partners(RATES)[3] == [["ToM0+"], ["ToM0+"], ["ToM1"], *[["ToM(1+2)"]] * 4]


def test_partners_that_tie_are_all_best():
    assert pairings.best_partners(RATES * 0)[0][0] == pairings.AGENTS


def test_in_figure_2_6_tom0_always_gains_by_waiting_and_the_mix_in_all_cases_but_one():
    assert (pairings.gain_by_waiting(RATES, Agent.TOM0) <= 0).sum() == 0
    assert (pairings.gain_by_waiting(RATES, Agent.TOM0_AND_1) <= 0).sum() == 1


def test_in_figure_2_7_the_win_rate_falls_with_every_model():
    found = pairings.together(RATES, (Agent.TOM2, Agent.TOM1_AND_2))
    assert found == pytest.approx([0.9415, 0.8978, 0.8930, 0.8900], abs=1e-4)
