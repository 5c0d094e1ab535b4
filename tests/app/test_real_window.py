from nothanks_game.engine.records import read_record
from tests.support.playing import play_to_the_end, repeat_until
from tests.support.x11 import wait_for


def test_a_whole_game_with_real_keys_and_drags(desktop, data):
    desktop.launch("play", "--seats", "human,tom0,tom1,tom2", "--seed", 5, "--speed", 200)
    path = wait_for(lambda: list(data.glob("records/*.jsonl")), "the record")[0]
    made = play_to_the_end(desktop, path)
    assert len(set(made)) == 6
    mine = [move.action for move in read_record(path).moves if move.seat == 0]
    assert mine == [action for _, action in made]
    repeat_until(lambda: desktop.key("r"), lambda: len(list(data.glob("records/*.jsonl"))) > 1)
    assert "Traceback" not in desktop.output
