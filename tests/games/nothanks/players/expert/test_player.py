import pytest

from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import lineup_of, reopen
from nothanks_game.engine.trace import Narrator
from nothanks_game.games.nothanks.game import GAME
from tests.support.games import SAMPLES, lineup, played, walk
from tests.support.opponents import win_rate


def test_it_beats_simple_bots():
    assert win_rate("expert,threshold,threshold,threshold", 12) > 0.45


def test_every_free_move_shows_both_values_the_rivals_and_the_plan():
    seated = lineup("expert,tom1,heuristic,tom0")
    free = [t for t in played(seated)[1] if t.move.seat == 0 and t.before.tokens[0]]
    assert len(free) > 20
    for turn in free:
        narrator = Narrator(seated.names, 0, turn.before)
        *steps, reason = (step.describe(narrator) for step in walk(turn.decision.steps))
        trace, outlook = "\n".join(steps), turn.decision.steps[-1].outlook
        assert f"Taking wins {outlook.taking:.1%} and passing {outlook.passing:.1%}" in trace
        assert "supposing expert play" in trace
        assert "The plan after a pass" in trace
        assert turn.decision.steps[1].tokens == turn.before.tokens
        assert [p.seat for p in turn.move.notes[0].predictions] == list(outlook.rivals)
        for seat, chance in outlook.rivals.items():
            assert seated.names[seat] in trace
            assert chance < 0.01 or f"{seated.names[seat]} ({chance:.0%})" in reason


def test_the_move_is_the_one_with_the_higher_value():
    for turn in played(lineup("expert,heuristic,heuristic"))[1]:
        if turn.move.seat == 0 and turn.before.tokens[0]:
            outlook = turn.decision.steps[-1].outlook
            values = {"take": outlook.taking, "pass": outlook.passing}
            assert values[turn.move.action] == pytest.approx(max(values.values()), abs=2e-4)


def test_a_card_counts_as_sent_round_only_if_it_means_to_have_it_back():
    turns = [t for seed in (1, 2) for t in played(lineup("expert,tom1,tom1"), seed)[1]]
    sent = [t for t in turns if t.move.seat == 0 and "sent_round" in t.decision.notes.facts]
    assert sent
    for turn in sent:
        assert turn.decision.steps[-1].outlook.target.reached >= 0.1


def test_its_released_parameters_are_accepted_and_change_nothing():
    plain = played(lineup("expert,tom0,tom0"), turns=40)[1]
    given = played(lineup("expert,tom0,tom0", rollouts=16, lookahead=2, doubt=0), turns=40)[1]
    assert [turn.move for turn in given] == [turn.move for turn in plain]


def test_a_game_that_the_released_expert_began_replays_and_goes_on():
    record = read_record(SAMPLES / "expert-record-v1.jsonl")
    match, turns = reopen(lineup_of(GAME, record), record)
    assert [turn.move for turn in turns] == list(record.moves)
    while not match.over:
        match.play(match.state.seat, "take")
    assert match.turn > len(record.moves) + 1
