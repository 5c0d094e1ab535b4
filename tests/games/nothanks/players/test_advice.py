import pytest

from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks import rules
from nothanks_game.games.nothanks.players.advice import assess
from tests.support.games import lineup, played
from tests.support.opponents import story

OPENING = rules.View(2, 33, 0, 11, (frozenset(),) * 4, 23)


def assessed(events, states, turn):
    return assess(events[:turn], rules.view_of(states[turn], states[turn].seat), 0)


def test_it_is_against_taking_a_high_card_for_nothing():
    opinion = assess([], OPENING, 0)
    assert opinion.best == "pass"
    assert opinion.chances["pass"] - opinion.chances["take"] > 3 * opinion.gap_error
    assert opinion.gap_error > 0


def test_its_sentence_says_what_the_chances_suppose():
    said = assess([], OPENING).sentence(("Ada", "Bram", "You", "Cleo"))
    assert said.startswith("With expert play from here, you should pass, for a chance to win of ")


def test_it_is_the_experts_own_outlook():
    seats = "expert,tom1,tom0"
    events, states = story(seats)
    turn = [t for t in played(lineup(seats))[1] if t.move.seat == 0 and t.before.tokens[0]][12]
    assert assessed(events, states, turn.move.turn - 1).outlook == turn.decision.steps[-1].outlook


def test_the_card_is_either_taken_by_a_rival_or_comes_back():
    events, states = story("tom1,tom0,tom0,tom0")
    for turn in range(20, 30):
        outlook = assessed(events, states, turn).outlook
        total = sum(outlook.rivals.values()) + outlook.comes_back
        assert total == pytest.approx(1 if outlook.hops else 0)


def test_on_the_last_card_it_is_exact_for_taking():
    events, states = story("threshold,threshold,threshold")
    final = standings(rules.scores(rules.play(states[-1], "take")), lowest_wins=True)
    opinion = assessed(events, states, len(events) - 1)
    assert opinion.chances["take"] == final[states[-1].seat].win


def test_without_tokens_it_offers_only_taking():
    events, states = story("threshold,threshold,threshold", share=5)
    turn = next(n for n, state in enumerate(states) if not state.tokens[state.seat])
    opinion = assessed(events, states, turn)
    assert list(opinion.chances) == ["take"]
    assert opinion.best == "take"
    assert opinion.gap_error == 0


@pytest.mark.parametrize("seen", [0, 10, 19, None])
def test_it_refuses_moves_that_do_not_lead_to_the_view(seen):
    events, states = story("threshold,threshold,threshold")
    with pytest.raises(ValueError, match="do not lead"):
        assess(events[:seen], rules.view_of(states[20], states[20].seat), 0)
