import pytest

from nothanks_game.actr.files import read_instances
from nothanks_game.games.nothanks.players.instances import FORMAT


@pytest.fixture
def read(tmp_path):
    def read(content, name="mine.actr", encoding="utf-8"):
        (tmp_path / name).write_bytes(content.encode(encoding))
        return read_instances(tmp_path / name, FORMAT)

    return read
