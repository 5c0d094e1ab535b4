import dataclasses

import pytest
from msgspec.structs import replace

from nothanks_game.engine.match import Turn
from nothanks_game.engine.records import Move
from nothanks_game.games.nothanks.players.advice import Assessment
from nothanks_game.games.nothanks.players.expert.watching import Hop, Outlook
from nothanks_game.games.nothanks.rules import Action, State, play
from nothanks_game.games.nothanks.table import judging
from nothanks_game.games.nothanks.table.judging import Grade
from nothanks_game.games.nothanks.table.table import NoThanksTable
from nothanks_game.ui.tables.table import Roster
from tests.support.games import lineup, played

NAMES = ("You", "Ada", "Bram")
HANDS = (frozenset({22}), frozenset(), frozenset())
FREE, DEAR = (State((card, 5), 2, 0, HANDS, (5, 5, 5)) for card in (23, 30))


def test_a_verdict_rests_only_on_what_the_player_could_know():
    turns = played(lineup("human,tom0,tom1"), turns=30)[1]
    index = max(i for i, turn in enumerate(turns) if turn.move.seat == 0)
    state = turns[index].before
    other_deck = replace(state, deck=(state.card, *state.removed, *state.deck[10:]))
    verdict = judging.judge(turns, 0, NAMES)[-1]
    assert judging.weigh(turns[:index], other_deck) == verdict.assessment


@pytest.mark.parametrize(
    ("state", "action", "chances", "error", "grade"),
    [
        (FREE, "pass", {"take": 0.38, "pass": 0.24}, 0.01, Grade.BLUNDER),
        (FREE, "pass", {"take": 0.31, "pass": 0.24}, 0.01, Grade.MISTAKE),
        (FREE, "pass", {"take": 0.27, "pass": 0.24}, 0.01, Grade.SLIP),
        (FREE, "pass", {"take": 0.25, "pass": 0.24}, 0.0, Grade.CLOSE),
        (FREE, "pass", {"take": 0.29, "pass": 0.24}, 0.03, Grade.CLOSE),
        (FREE, "take", {"take": 0.38, "pass": 0.24}, 0.01, Grade.BEST),
        (DEAR, "pass", {"take": 0.24, "pass": 0.38}, 0.01, Grade.BEST),
        (FREE, "pass", {"take": 0.24, "pass": 0.25}, 0.0, Grade.BEST),
        (FREE, "pass", {"take": 0.24, "pass": 0.38}, 0.01, Grade.FIND),
        (DEAR, "take", {"take": 0.38, "pass": 0.24}, 0.01, Grade.FIND),
        (DEAR, "take", {"take": 0.1}, 0.0, Grade.FORCED),
    ],
)
def test_a_move_is_graded_by_its_cost_beyond_the_experts_error(
    state, action, chances, error, grade
):
    turn = Turn(Move(1, 0, action), state, play(state, action))
    assessment = Assessment(chances, max(chances, key=chances.get), error)
    assert judging.Verdict(turn, assessment).grade is grade


@pytest.mark.parametrize(
    ("taking", "said"),
    [(0.404, "40.4% rather than 40.1%"), (0.4011, "40% either way"), (0.5, "50% rather than 40%")],
)
def test_a_hint_never_sets_a_chance_against_itself(monkeypatch, taking, said):
    found = Assessment({"take": taking, "pass": 0.401}, "take", 0.0)
    monkeypatch.setattr(judging, "weigh", lambda *_: found)
    assert said in judging.hint(NAMES, [], FREE).reason


@pytest.mark.parametrize(("chance", "said"), [(0.0, "lost (0%)"), (1.0, "won (100%)")])
def test_a_hint_does_not_call_a_settled_game_close(monkeypatch, chance, said):
    found = Assessment({"take": chance, "pass": chance}, "pass", 0.0)
    monkeypatch.setattr(judging, "weigh", lambda *_: found)
    hint = judging.hint(NAMES, [], DEAR)
    assert hint.advice == "Hint: pass."
    assert hint.reason.endswith(f"pass, though the game is as good as {said} either way.")


@pytest.mark.parametrize(
    ("seats", "open_tokens", "told"),
    [
        ("human,tom0,tom0", False, True),
        ("human,human,tom0", False, False),
        ("human,human,tom0", True, True),
    ],
)
def test_a_hint_keeps_the_tokens_from_others_at_the_screen(monkeypatch, seats, open_tokens, told):
    after = (Hop(1, 3, 1.0, 1.0, 0.2, True),)
    outlook = Outlook(0, 30, 2, 30, Action.TAKE, 0.3, 0.2, 0.0, after)
    found = Assessment({"take": 0.3, "pass": 0.2}, "take", 0.0, outlook)
    monkeypatch.setattr(judging, "weigh", lambda *_: found)
    roster = dataclasses.replace(Roster.of(lineup(seats)), open_tokens=open_tokens)
    hint = NoThanksTable(roster).adviser()([], replace(DEAR, tokens=(2, 0, 5)))
    assert ("down to 2 tokens" in hint.reason) == told
