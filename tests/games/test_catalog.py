import sys
from importlib.util import find_spec

import pytest

from nothanks_game.games import catalog


@pytest.mark.parametrize("name", ["nothanks", "pennies", "pecking", "set", "hanabi"])
def test_the_games_have_the_same_shape(name):
    package = catalog.PACKAGES[name]
    for module in ("game", "rules", "columns"):
        assert find_spec(f"{package}.{module}")
    for folder in ("players", "table", "study"):
        assert find_spec(f"{package}.{folder}").submodule_search_locations
    assert catalog.studies(name)


def test_a_game_needs_no_study(tmp_path, monkeypatch, nothanks):
    (tmp_path / "unstudied").mkdir()
    (tmp_path / "unstudied/__init__.py").touch()
    monkeypatch.setattr("sys.path", [str(tmp_path), *sys.path])
    listed = nothanks("replicate")
    monkeypatch.setitem(catalog.PACKAGES, "unstudied", "unstudied")
    monkeypatch.setattr(catalog, "NAMES", tuple(catalog.PACKAGES))
    assert catalog.studies("unstudied") == ()
    assert nothanks("replicate") == listed
