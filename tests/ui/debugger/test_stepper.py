from msgspec.structs import replace

from nothanks_game.engine.outline import Role
from nothanks_game.engine.player import Thought
from nothanks_game.ui.debugger.stepper import Place


def test_the_table_shows_a_move_only_once_the_cursor_has_reached_it(lone_stepper):
    lone_stepper.go_to_turn(4)
    assert lone_stepper.playback.position == 4
    lone_stepper.step(1)
    assert lone_stepper.lines[lone_stepper.place.line].role is Role.MOVE
    assert lone_stepper.playback.position == 5


def test_steps_cross_from_turn_to_turn_and_stop_at_both_ends(lone_stepper):
    lone_stepper.step(-1)
    assert lone_stepper.place == (0, 0)
    lone_stepper.go(Place(1, 0))
    lone_stepper.step(-1)
    assert lone_stepper.place == (0, lone_stepper.visible(0)[-1])
    lone_stepper.to_end()
    end = lone_stepper.place
    lone_stepper.step(1)
    assert lone_stepper.place == end


def test_folding_over_the_cursor_moves_it_to_the_fold_and_revealing_unfolds(lone_stepper):
    lone_stepper.go(Place(0, 1))
    lone_stepper.fold(Place(0, 0))
    assert lone_stepper.place == (0, 0)
    assert 1 not in lone_stepper.visible(0)
    lone_stepper.reveal(Place(0, 1))
    assert 1 in lone_stepper.visible(0)


def test_a_filter_hides_its_topic_and_takes_the_cursor_off_it(lone_stepper):
    lines = lone_stepper.lines_of(0)
    line = next(index for index in lone_stepper.visible(0) if lines[index].topic)
    lone_stepper.go(Place(0, line))
    lone_stepper.filter(lines[line].topic)
    assert lines[line].topic not in {lines[index].topic for index in lone_stepper.visible(0)}
    assert lone_stepper.place.line < line


def test_a_decision_without_a_trace_can_be_stepped_through(lone_stepper):
    turns = lone_stepper.playback.turns
    turns[3] = replace(turns[3], decision=Thought())
    lone_stepper.go_to_turn(3)
    assert lone_stepper.place == (3, 0)
    lone_stepper.step(1)
    assert lone_stepper.playback.position == 4
