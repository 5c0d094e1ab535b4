import pytest

from nothanks_game.app import archive
from nothanks_game.app.shell import Shell
from nothanks_game.engine.records import read_record
from nothanks_game.system.storage import Journal
from nothanks_game.ui.tables.results_scene import ResultsScene
from tests.support.games import lineup, recorded

QUICK = lineup("human,tom0,tom1,tom2", max_wait=0)


def test_continue_carries_on_exactly_as_if_never_closed(screen, data):
    whole = recorded(QUICK)
    path = recorded(QUICK, turns=41, path=data / "records/a.jsonl").path
    recorded(lineup("tom0,tom0,tom0"), turns=5, path=data / "records/watched-later.jsonl")
    screen.shell.home()
    screen.see("after 41 moves")
    screen.key("c")
    while not isinstance(screen.scene, ResultsScene):
        screen.key("up" if screen.has("No thanks!") else "down")
        screen.until(lambda: screen.has("Take it") or screen.has("Rematch"), seconds=1)
    continued = read_record(path)
    assert [(m.action, m.notes) for m in continued.moves] == [
        (m.action, m.notes) for m in whole.moves
    ]
    screen.key("w")
    assert "Ada made no guesses about you" in screen.words
    assert "Bram guessed your next move" in screen.words
    assert "Cleo’s count" in screen.texts
    assert screen.text_faults() == []
    screen.key("escape", "escape")
    assert screen.has("Deal")
    assert not screen.has("Continue")


def test_two_windows_cannot_write_over_each_other(tmp_path):
    first = Journal(tmp_path / "a.jsonl")
    first.append({"n": 1})
    second, third = Journal(first.path), Journal(first.path)
    second.append({"n": 2})
    for outrun in (first, third):
        with pytest.raises(OSError, match="Another program"):
            outrun.append({"n": 3})
    assert first.path.read_text() == '{"n":1}\n{"n":2}\n'


def test_looking_into_an_unfinished_game_marks_it_when_it_is_continued_after_a_relaunch(
    screen, data
):
    path = recorded(QUICK, turns=8, path=data / "records/a.jsonl").path
    screen.shell.open_record(path)
    Shell(screen.stage).resume(QUICK, read_record(path))
    screen.until(lambda: read_record(path).marks)
    assert archive.past_games(path.parent)[0].flags == {"debugger"}


def test_a_game_whose_deal_was_played_in_the_meantime_is_marked_when_it_is_continued(screen, data):
    left = recorded(QUICK, seed=7, turns=8, path=data / "records/a.jsonl")
    recorded(QUICK, seed=7, turns=30, path=data / "records/b.jsonl")
    screen.shell.home()
    screen.see("Continue")
    screen.shell.resume(QUICK, left)
    screen.until(lambda: read_record(left.path).marks)
    assert [mark.kind for mark in read_record(left.path).marks] == ["seen"]


def test_people_sharing_a_screen_see_their_tokens_only_on_request(screen):
    screen.shell.deal(lineup("human,human,tom0"), 1)
    screen.see("Show my tokens")
    assert "11 tokens" not in screen.words
    screen.key("t")
    assert "Player 1: 11 tokens" in screen.texts
    screen.key("up")
    screen.see("Show my tokens")
    assert "Player 2’s turn" in screen.words
    assert "11 tokens" not in screen.words
