import pytest

from nothanks_game.games import catalog
from tests.support.examples import EVERY_GAME, in_catalog


@pytest.fixture(params=EVERY_GAME)
def game(request):
    """Each game of the catalog and of tests/example_games in turn."""
    with in_catalog(request.param):
        yield catalog.game(request.param)
