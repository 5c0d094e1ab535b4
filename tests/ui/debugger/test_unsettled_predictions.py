from types import SimpleNamespace

from nothanks_game.engine.player import Prediction
from nothanks_game.engine.predictions import CheckedPrediction
from nothanks_game.ui.debugger.predictions_tab import unsettled_note


def test_a_prediction_is_awaited_until_its_seat_moves_or_the_game_ends():
    turns = [SimpleNamespace(move=SimpleNamespace(seat=seat)) for seat in (2, 0, 1, 2)]
    outcome = CheckedPrediction(0, 2, Prediction(2, (33, 3), "pass"))
    assert unsettled_note(outcome, turns[:1], over=False) == "awaited"
    assert unsettled_note(outcome, turns[:3], over=False) == "awaited"
    assert unsettled_note(outcome, turns[:3], over=True) == "not arisen"
    assert unsettled_note(outcome, turns, over=False) == "not arisen"
