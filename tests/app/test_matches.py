import pytest
from msgspec.structs import replace

from nothanks_game.app.matches import Round
from nothanks_game.app.shell import Shell
from nothanks_game.engine.match import deal
from nothanks_game.engine.records import read_record
from nothanks_game.ui.tables.results_scene import ResultsScene
from tests.support.games import lineup, recorded, stored


def play_round(screen):
    playback = screen.scene.playback
    while not isinstance(screen.scene, ResultsScene):
        if playback.may_act:
            playback.act(0, playback.game.legal(playback.game.view(playback.state, 0))[0], 0)
        screen.until(lambda: playback.may_act or isinstance(screen.scene, ResultsScene), seconds=1)
    screen.settle()
    return [int(score) for score in playback.game.scores(playback.state)]


def reopen(screen, game):
    screen.shell = Shell(screen.stage)
    screen.shell.preferences.speed_flag = 1000
    screen.shell.home(game)
    screen.until(lambda: screen.scene.lookup.ready)


def test_a_match_keeps_its_totals_and_memories_however_often_it_is_closed(screen):
    reopen(screen, "pecking")
    screen.click("More rounds")
    screen.click("Deal")
    screen.see("Round 1 of 2")
    learned = screen.scene.playback
    first = play_round(screen)
    reopen(screen, "pecking")
    assert "round 2 of 2 · C" in screen.texts
    screen.click("Continue")
    screen.see("Next round")
    screen.click("Next round")
    screen.see(f"Round 2 of 2: You {first[0]} · Ada {first[1]}")
    header = screen.scene.setup.record.header
    assert header.deal["first"] == 1
    assert header.knowledge == learned.ended.knowledge
    screen.until(lambda: screen.scene.playback.began)
    reopen(screen, "pecking")
    screen.click("Continue")
    second = play_round(screen)
    assert screen.scene.totals.after == (first[0] + second[0], first[1] + second[1])
    assert "match" in screen.scene.totals.headline
    assert screen.has("New match")
    reopen(screen, "pecking")
    assert not screen.has("Continue")


@pytest.mark.parametrize(
    ("carried", "headline"),
    [((0, 900, 900), "You win the match!"), ((900, 900, 0), "Bram wins the match")],
)
def test_the_lowest_total_wins_a_match_of_no_thanks(screen, data, carried, headline):
    seated, path = lineup("human,tom0,tom0"), data / "records/a.jsonl"
    screen.shell.resume(seated, recorded(seated, path=path, labels=Round(1, 2, 2, carried).labels))
    screen.see(headline)
    screen.see("Your first rating is")
    assert "wins round 2" in screen.words
    screen.click("New match")
    again = Round.of(screen.scene.setup.record.header)
    assert (again.number, again.rounds, again.carried) == (1, 2, (0, 0, 0))
    assert len(read_record(path).marks) == 0


def test_a_half_point_breaks_only_its_own_rounds_tie():
    assert Round(1, 2, 4, (3, 4)).totals((5.5, 5)) == (8, 9)


@pytest.mark.parametrize(
    "damage",
    [{"carried": "1,2"}, {"carried": "1,x,3"}, {"round": 4}, {"rounds": 0}, {"match": "?"}],
)
def test_a_round_with_damaged_labels_is_a_single_game(damage):
    whole = Round(1, 2, 3, (-4, 5, 6))
    header = deal(lineup("human,tom0,tom0"), 1, labels=whole.labels)
    assert Round.of(header) == whole
    assert Round.of(replace(header, labels=whole.labels | damage)) is None


def test_an_earlier_round_is_not_announced_as_the_end(screen, data):
    seated, labels = lineup("human,tom0,tom0"), Round(1, 2, 3, (0, 0, 0)).labels
    stored("human,tom0,tom0", (1, 2, 3), 2)
    screen.shell.resume(seated, recorded(seated, path=data / "records/a.jsonl", labels=labels))
    screen.see("wins round 2")
    screen.see("Your rating is now")
