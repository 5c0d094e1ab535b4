import ast
from pathlib import Path

from nothanks_game import api, games
from nothanks_game.engine.player import Exhibit, Player
from nothanks_game.engine.snapshots import Snapshot

GENERIC = {"Turn", "Moment", "Table", "Player", "FinishedGame", "PostGamePage"}


def unchecked_types(source):
    """Generic types that a base class or an annotation leaves at their default of `Any`."""
    declared = []
    for node in ast.walk(ast.parse(source)):
        declared += getattr(node, "bases", [])
        declared += [getattr(node, "annotation", None), getattr(node, "returns", None)]
    nodes = [node for root in declared if root for node in ast.walk(root)]
    filled_in = [node.value for node in nodes if isinstance(node, ast.Subscript)]
    names = [node for node in nodes if isinstance(node, ast.Name) and node not in filled_in]
    return [name.id for name in names if name.id in GENERIC]


def test_a_games_code_names_its_own_types_so_that_mypy_checks_them():
    assert unchecked_types("def f(a: Turn[State], b: list[Moment]): ...") == ["Moment"]
    paths = Path(games.__file__).parent.glob("*/**/*.py")
    found = {str(path): unchecked_types(path.read_text("utf-8")) for path in paths}
    assert {path: names for path, names in found.items() if names} == {}


def test_a_bot_written_for_the_first_release_still_plays():
    class Bot(Player):
        def __init__(self, seat, rng):
            pass

        def decide(self, view):
            return "take"

        def exhibits(self) -> tuple[Exhibit, ...]:
            return super().exhibits()

    moves = api.play_moves([Bot, "tom0", "tom0"])
    assert {move["action"] for move in moves if move["player"] == "Bot"} == {"take"}
    assert Bot(0, None).exhibits() == ()
    assert Exhibit is Snapshot
