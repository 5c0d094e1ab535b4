import json
import shutil

from nothanks_game.app import learned
from nothanks_game.engine.records import read_record
from tests.support import scenes
from tests.support.games import SAMPLES, lineup, played
from tests.support.lab import piloted

LEARNER = lineup("human,learner,tom0")


def test_the_learners_memory_outlasts_the_launch_until_it_is_reset(screen):
    scenes.table(screen, share=1, seated=LEARNER)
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
    for participant in ("A", "B"):
        folder = piloted(tmp_path / "runs", participant, protocol, "tom0")
        first, second = map(read_record, sorted(folder.glob("games/*")))
        assert first.header.knowledge == {} and list(second.header.knowledge) == [1]


def test_finishing_an_old_game_does_not_undo_later_learning():
    first, late = (played(LEARNER, seed)[0].series.knowledge() for seed in (1, 2))
    learned.remember(LEARNER, {}, first)
    kept = learned.recall(LEARNER)[0]
    learned.remember(LEARNER, {}, late)
    assert learned.recall(LEARNER)[0] == kept
    learned.remember(LEARNER, kept, late)
    assert learned.recall(LEARNER)[0] != kept
