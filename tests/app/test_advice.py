import json
import shutil

import pytest
from msgspec.structs import replace

from nothanks_game.app import learned
from nothanks_game.engine.records import read_record
from nothanks_game.games import catalog
from nothanks_game.games.nothanks import judging
from nothanks_game.games.nothanks.players.advice import Assessment
from nothanks_game.lab.experiment import load_experiment
from nothanks_game.lab.pilot import Pilot
from tests.support import scenes
from tests.support.games import SAMPLES, lineup, played

LEARNER = lineup("human,learner,tom0")


def test_a_hint_is_shown_for_its_turn_and_noted_in_the_record(screen):
    scene = screen.shell.deal(lineup("human,tom0,tom1", max_wait=0), 3)
    screen.until(lambda: screen.has("Take it"))
    screen.key("h")
    screen.see("Hint: ")
    screen.key("down")
    screen.until(lambda: scene.playback.position and screen.has("Take it"))
    assert "Hint: " not in screen.words
    assert [(m.kind, m.turn) for m in read_record(scene.setup.save_to).marks] == [("hint", 1)]


def test_a_verdict_rests_only_on_what_the_player_could_know():
    turns = played(lineup("human,tom0,tom1"), turns=30)[1]
    index = max(i for i, turn in enumerate(turns) if turn.move.seat == 0)
    state = turns[index].before
    other_deck = replace(state, deck=(state.card, *state.removed, *state.deck[10:]))
    assert judging.weigh(turns[:index], other_deck, 1) == judging.judge(turns, index, 1).assessment


@pytest.mark.parametrize(("error", "mistake"), [(0.01, True), (0.03, False)])
def test_a_move_is_a_mistake_only_beyond_the_sampling_error(error, mistake):
    passed = played(lineup("human,tom0,tom1"), turns=1)[1][0]
    verdict = judging.Verdict(passed, Assessment({"take": 0.3, "pass": 0.25}, "take", error))
    assert (verdict.is_mistake, verdict.loss) == (mistake, pytest.approx(0.05))


def test_the_reviews_costliest_moves_open_in_replay(screen):
    scenes.review(screen)
    worst = judging.costliest(screen.scene.verdicts)
    assert len(worst) == 3 and worst[0].is_mistake
    screen.key("1")
    assert f"Turn {worst[0].turn.move.turn} of" in screen.words
    assert screen.scene.playback.state == worst[0].turn.before


def test_the_adaptive_opponent_says_how_it_read_the_player(screen):
    scenes.after(screen, "w", lineup("human,adaptive,tom0"))
    assert "Ada says: “" in screen.words


def test_the_learners_memory_outlasts_the_launch_until_it_is_reset(screen):
    scenes.table(screen, share=1, company=LEARNER)
    knowledge = screen.stage.scenes[0].playback.ended.knowledge[1]
    elsewhere = screen.shell.deal(lineup("human,tom0,tom0,learner")).setup.record.header
    assert json.dumps(elsewhere.knowledge[3]) == json.dumps(knowledge)
    scenes.home(screen, "s")
    screen.click("Reset…")
    screen.click("Reset")
    assert screen.shell.deal(LEARNER).setup.record.header.knowledge == {}


def test_the_first_format_of_learned_memory_opens_and_a_damaged_one_is_set_aside(data):
    (data / "learned").mkdir(parents=True)
    path = shutil.copy(SAMPLES / "learned-v1.json", data / "learned/nothanks-learner.json")
    assert learned.recall(LEARNER) == ({1: json.loads(path.read_bytes())["knowledge"]}, "")
    path.write_text('{"version": 1, "knowledge": {"version": 99}}')
    known, notice = learned.recall(LEARNER)
    assert known == {} and "set aside" in notice and path.with_suffix(".damaged").exists()


def test_in_the_lab_each_participant_gets_a_fresh_learner_that_then_learns(tmp_path):
    learned.remember(LEARNER, {}, played(LEARNER)[0].series.knowledge())
    protocol = tmp_path / "p.toml"
    protocol.write_text(
        'title = "T"\nexit_code = "1"\n[[blocks]]\ngames = 2\nseats = "human,learner,tom0"'
    )
    pilot = Pilot(tmp_path / "runs", load_experiment(protocol, catalog.game), "tom0", catalog.game)
    for participant in ("A", "B"):
        first, second = map(read_record, sorted(pilot.run(participant).glob("games/*")))
        assert first.header.knowledge == {} and list(second.header.knowledge) == [1]


def test_finishing_an_old_game_does_not_undo_later_learning():
    first, late = (played(LEARNER, seed)[0].series.knowledge() for seed in (1, 2))
    learned.remember(LEARNER, {}, first)
    kept = learned.recall(LEARNER)[0]
    learned.remember(LEARNER, {}, late)
    assert learned.recall(LEARNER)[0] == kept
    learned.remember(LEARNER, kept, late)
    assert learned.recall(LEARNER)[0] != kept
