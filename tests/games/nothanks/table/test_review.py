import re

from nothanks_game.engine.records import read_record
from nothanks_game.games.nothanks.table.review import ReviewScene
from nothanks_game.system.folders import records_folder
from tests.support import scenes
from tests.support.games import LONG_NAMES, lineup, recorded, with_names


def test_it_steps_through_every_move_and_back_returns_to_the_results(screen):
    scenes.review(screen)
    review, results = screen.scene, screen.stage.scenes[-2]
    count = sum(turn.move.seat == 0 for turn in review.game.turns)
    assert review.verdicts[review.chosen].loss == max(v.loss for v in review.verdicts)
    screen.key("home", "left", "right")
    second = review.verdicts[1]
    assert f"Your move 2 of {count}" in screen.texts
    assert screen.notices(second.reason)
    assert screen.notices(f"comes back {second.assessment.outlook.comes_back:.0%} of the time")
    assert "Chance to win, with expert play from here" in screen.texts
    screen.drag("Chart", 900, 0)
    assert f"Your move {count} of {count}" in screen.texts
    screen.click("Key move")
    assert review.chosen == min(i for i, v in enumerate(review.verdicts) if v.grade.sign)

    turn = review.verdicts[review.chosen].turn
    screen.key("f3")
    screen.see(f"Turn {turn.move.turn} of")
    assert screen.scene.playback.state == turn.before
    screen.key("escape")
    assert screen.scene is review
    screen.key("escape")
    assert screen.scene is results


def test_trying_again_plays_on_in_a_marked_game(screen):
    original = recorded(lineup("human,tom0,tom0"), path=records_folder() / "0.jsonl")
    screen.shell.home()
    screen.shell.open_review(original.path)
    screen.until(lambda: screen.has("Next"))
    review = screen.scene
    screen.key("home", "right", "right", "return")
    screen.until(lambda: screen.has("Take it"))
    retry, turn = screen.scene, review.verdicts[2].turn
    assert retry.playback.state == turn.before
    assert not retry.debugging
    screen.click("Take it")
    screen.until(lambda: len(retry.playback.turns) >= turn.move.turn)
    screen.click("Back to review")
    assert screen.scene is review
    assert review.chosen == 2
    branched = read_record(retry.setup.save_to)
    assert branched.header.labels["branch_turn"] == turn.move.turn
    assert branched.moves[turn.move.turn - 1].action == "take"
    assert read_record(original.path).moves == original.moves


def test_history_leads_to_the_review_and_the_review_back(screen):
    scenes.history_of(screen, "nothanks")
    history = screen.scene
    screen.click("Review")
    assert isinstance(screen.scene, ReviewScene)
    screen.click("Back")
    assert screen.scene is history


def test_long_names_are_shown_whole_and_with_their_figures(screen):
    scenes.review(screen, with_names(lineup("human,human,tom0,tom0,tom0"), *LONG_NAMES))
    screen.stage.text_scale = 1.3
    screen.key("home")
    screen.resize((960, 600))
    screen.settle()
    assert re.search(r"Mohammed Wam takes it \d+%", screen.words)
    chip = screen.control("Of 1").box
    written = screen.stage.canvas.written
    assert [text for text, box in written if min(box.overlap(chip)[2:]) > 0] == ["Mohammed Wam"]


def test_people_who_share_the_screen_can_open_the_debugger_too(screen):
    scenes.review(screen, lineup("human,human,tom0"))
    screen.click("Of 1")
    review = screen.scene
    screen.until(lambda: screen.has("Thinking"))
    screen.key("f3")
    assert screen.scene.playback.state == review.verdicts[review.chosen].turn.before
    assert screen.scene.playback.state.seat == 1
