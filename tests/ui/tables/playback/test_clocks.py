from nothanks_game.ui.tables.playback.clocks import LiveClock, ReplayClock, ResponseTimer


def test_a_response_runs_from_the_first_offer():
    timer = ResponseTimer()
    timer.offer(10)
    timer.offer(11)
    assert timer.read(13) == 3


def test_a_response_before_its_offer_took_no_time():
    timer = ResponseTimer()
    assert timer.read(5) == 0
    timer.offer(10)
    assert timer.read(9) == 0
    timer.reset()
    assert timer.read(20) == 0


def test_a_pause_is_no_part_of_a_response():
    timer = ResponseTimer()
    timer.offer(10)
    timer.pause(12)
    timer.resume(30)
    assert timer.read(31) == 3


def test_a_response_offered_during_a_pause_starts_when_that_ends():
    timer = ResponseTimer()
    timer.pause(5)
    timer.offer(10)
    timer.resume(30)
    assert timer.read(31) == 1


def test_the_live_clock_starts_with_the_first_frame_after_the_engines():
    clock = LiveClock(speed=2)
    clock.frame_shown(1)
    clock.under_way = True
    assert clock.read(5) == 0
    clock.frame_shown(5)
    assert clock.read(8) == 6


def test_the_live_clock_stands_where_it_was_halted_or_set():
    clock = LiveClock()
    clock.under_way = True
    clock.frame_shown(0)
    clock.halt(4)
    clock.frame_shown(5)
    assert clock.read(9) == 4
    clock.set(1.5)
    assert clock.read(9) == 1.5


def test_the_replay_clock_goes_on_after_a_halt_until_it_starts_over():
    clock = ReplayClock(speed=2)
    clock.waited_for.add(3)
    clock.run(0)
    clock.halt(1)
    clock.run(10)
    assert clock.read(11) == 4
    clock.start_over()
    assert clock.read(20) == 0
    assert clock.waited_for == set()
