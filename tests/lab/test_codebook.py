import json

import pytest

from nothanks_game.games import catalog
from nothanks_game.lab import codebook
from tests.support.games import SAMPLES

RELEASED = json.loads((SAMPLES / "export-columns-v1.json").read_text())


@pytest.mark.parametrize("name", RELEASED)
def test_every_released_column_keeps_its_name_and_its_place(name):
    game = catalog.game(name)
    tables = codebook.tables(game, game.seat_counts[0])
    for table, names in RELEASED[name].items():
        released = names.split()
        assert [column.name for column in tables[table][: len(released)]] == released
