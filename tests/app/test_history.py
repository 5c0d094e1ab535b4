from nothanks_game.app import archive
from nothanks_game.app.progress import Tally
from nothanks_game.engine.records import read_record
from tests.support.games import lineup, recorded, stored


def test_history_lists_rates_and_replays(screen, data, monkeypatch):
    table = lineup("human,tom1,random")
    records = [recorded(table, seed, path=data / f"records/{seed}.jsonl") for seed in range(4)]
    (data / "records/junk.jsonl").write_text("junk")
    screen.shell.home()
    screen.step()
    screen.key("h")
    screen.see("4 games")
    wins = sum(r.end.scores[0] == min(r.end.scores) for r in records)
    assert screen.scene.progress.against == {"tom1": Tally(wins, 4), "random": Tally(wins, 4)}
    screen.click("Opponents")
    assert all(words in screen.texts for words in ("Order 1, Random", "36%", "18%", "15%"))
    (data / "records/junk.jsonl").unlink()
    with monkeypatch.context() as patch:
        patch.setattr(archive, "read_record", None)
        assert len(archive.past_games(data / "records")) == 4
    screen.key("return")
    screen.see("After turn 1 of")


def test_each_game_shows_its_change_of_rating_or_why_it_has_none(screen):
    stored("human,tom0,tom0", (1, 2, 3), 1)
    stored("human,tom0,tom0", (1, 2, 3), 2, marks=["hint"])
    screen.shell.home()
    screen.step()
    screen.key("h")
    screen.see("Not rated: you had a hint.")
    first, now = screen.scene.progress.curve
    assert {"Hint", f"+{now - first}", f"{now}?", "Won 1 of 1", "Rated games"} <= set(screen.texts)


def test_a_deal_is_played_again_from_the_list(screen):
    old = read_record(stored("human,tom0,tom0", (1, 2, 3), 1, daily="2026-01-01")).header
    screen.shell.home()
    screen.step()
    screen.key("h")
    screen.see("Same deal again")
    screen.click("Same deal again")
    new = screen.scene.setup.record.header
    assert (new.deal, new.seed, new.seats) == (old.deal, old.seed, old.seats)
    assert new.labels == {"seen": True}


def test_games_against_the_thesis_model_are_kept_apart_from_the_sliders(screen, data):
    recorded(lineup("human,tom2,tom2"), path=data / "records/old.jsonl")
    recorded(lineup("human,sly2,sly2"), 2, path=data / "records/new.jsonl")
    screen.shell.home()
    screen.step()
    screen.key("h")
    screen.see("2 games")
    screen.key("2")
    assert {"2 × Polite 2", "Snatchers (2 × Order 2)", "Polite 2", "Order 2"} <= set(screen.texts)
    assert screen.texts.count("1 game") == 2


def test_the_arrows_choose_a_game_at_once_and_enter_continues_an_unfinished_one(screen, data):
    left = recorded(lineup("human,tom0,tom0"), turns=3, path=data / "records/left.jsonl")
    stored("human,tom0,tom0", (1, 2, 3), 2)
    screen.shell.home()
    screen.step()
    screen.key("h")
    screen.see("2 games")
    assert not screen.has("Continue")
    screen.key("down", "return")
    assert screen.scene.setup.save_to == left.path
