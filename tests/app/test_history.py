from nothanks_game.app import archive
from nothanks_game.games.nothanks.game import GAME
from tests.support.games import lineup, recorded


def test_history_lists_rates_and_replays(screen, data, monkeypatch):
    table = lineup("human,tom1,random")
    records = [recorded(table, seed, path=data / f"records/{seed}.jsonl") for seed in range(4)]
    (data / "records/junk.jsonl").write_text("junk")
    screen.shell.home()
    screen.step()
    screen.key("h")
    screen.see("4 games")
    wins = sum(r.end.scores[0] == min(r.end.scores) for r in records)
    assert archive.win_rates(screen.scene.games, GAME) == {"tom1": (wins, 4), "random": (wins, 4)}
    assert all(words in screen.texts for words in ("Order 1, Random", "36%", "18%", "15%"))
    with monkeypatch.context() as patch:
        patch.setattr(archive, "read_record", None)
        assert len(archive.refreshed(archive.indexed())) == 5
    screen.key("return")
    screen.see("Turn 1 of")


def test_games_against_the_thesis_model_are_kept_apart_from_the_sliders(screen, data):
    recorded(lineup("human,tom2,tom2"), path=data / "records/old.jsonl")
    recorded(lineup("human,sly2,sly2"), path=data / "records/new.jsonl")
    screen.shell.home()
    screen.step()
    screen.key("h")
    screen.see("2 games")
    assert {"2 × Thesis 2", "2 × Order 2", "Thesis 2", "Order 2"} <= set(screen.texts)
    assert screen.texts.count("1 game") == 2
