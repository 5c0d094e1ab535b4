import pytest
from msgspec.structs import replace

from nothanks_game.engine.records import read_record
from nothanks_game.games.nothanks.players.advice import Assessment
from nothanks_game.games.nothanks.table import judging
from tests.support import scenes
from tests.support.games import lineup, played


def test_a_hint_is_shown_for_its_turn_and_noted_in_the_record(screen):
    scene = screen.shell.deal(lineup("human,tom0,tom1", max_wait=0), 3)
    screen.until(lambda: screen.has("Take it"))
    screen.key("h")
    screen.see("Hint: ")
    assert "this round it" in screen.words or "after a pass it" in screen.words
    assert "With expert play from here" in screen.words
    screen.key("down")
    screen.until(lambda: scene.playback.position and screen.has("Take it"))
    assert "Hint: " not in screen.words
    assert [(m.kind, m.turn) for m in read_record(scene.setup.save_to).marks] == [("hint", 1)]


def test_a_verdict_rests_only_on_what_the_player_could_know():
    turns = played(lineup("human,tom0,tom1"), turns=30)[1]
    index = max(i for i, turn in enumerate(turns) if turn.move.seat == 0)
    state = turns[index].before
    other_deck = replace(state, deck=(state.card, *state.removed, *state.deck[10:]))
    assert judging.weigh(turns[:index], other_deck) == judging.judge(turns, 0)[-1].assessment


@pytest.mark.parametrize(("error", "mistake"), [(0.01, True), (0.03, False)])
def test_a_move_is_a_mistake_only_beyond_the_experts_error(error, mistake):
    passed = played(lineup("human,tom0,tom1"), turns=1)[1][0]
    verdict = judging.Verdict(passed, Assessment({"take": 0.3, "pass": 0.25}, "take", error))
    assert (verdict.is_mistake, verdict.loss) == (mistake, pytest.approx(0.05))


def test_the_reviews_costliest_moves_open_in_replay(screen):
    scenes.review(screen)
    worst = judging.costliest(screen.scene.verdicts)
    assert len(worst) == 3
    assert worst[0].is_mistake
    assert worst[0].assessment.reason(screen.scene.game.roster.names) in screen.words
    screen.key("1")
    assert f"Turn {worst[0].turn.move.turn} of" in screen.words
    assert screen.scene.playback.state == worst[0].turn.before


def test_the_adaptive_opponent_says_how_it_read_the_player(screen):
    scenes.after(screen, "w", lineup("human,adaptive,tom0"))
    assert "Ada says: “" in screen.words
