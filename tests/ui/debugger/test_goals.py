from nothanks_game.ui.debugger import goals


def test_it_runs_to_a_seats_next_turn_and_stops_before_the_move(lone_stepper):
    turns = lone_stepper.playback.turns
    first, second, *_ = (index for index, turn in enumerate(turns) if turn.move.seat == 1)
    for expected in (first, second):
        lone_stepper.run_until(goals.seat_acts(lone_stepper, 1))
        assert lone_stepper.place.turn == expected
        assert lone_stepper.playback.position == expected


def test_a_goal_that_is_never_met_ends_at_the_last_turn_and_says_so(lone_stepper):
    misses = []
    lone_stepper.on_miss = misses.append
    goals.run_to_turn(lone_stepper, 500)
    assert lone_stepper.place.turn == 11
    assert lone_stepper.goal is None
    assert misses == ["That did not happen again before the end: Turn 500."]
