import os

os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", OPENBLAS_NUM_THREADS="1")

import pytest
from hypothesis import settings

from nothanks_game.cli import main
from tests.support.screen import Screen
from tests.support.x11 import Desktop

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def data(tmp_path, monkeypatch):
    """No test touches the real user's folders."""
    monkeypatch.setenv("NOTHANKS_DATA_DIR", str(tmp_path / "data"))
    return tmp_path / "data"


@pytest.fixture
def nothanks(capsys):
    """Runs the command in this process, and gives its status, output and errors."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return (status, *capsys.readouterr())

    return run


@pytest.fixture
def refused(nothanks):
    """Runs a command that must fail with one message, and gives the message."""

    def run(*arguments):
        status, out, err = nothanks(*arguments)
        assert (status, out) == (2, "")
        assert err.startswith("nothanks: ") and "Traceback" not in err
        return err

    return run


@pytest.fixture
def screen():
    opened = Screen()
    yield opened
    opened.stage.close()


@pytest.fixture
def desktop(tmp_path):
    if missing := Desktop.missing_programs():
        pytest.skip(f"a real window needs {' and '.join(missing)}, which this machine lacks")
    with Desktop(tmp_path) as opened:
        yield opened
