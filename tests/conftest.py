import compileall
import errno
import gc
import os
from pathlib import Path

os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", OPENBLAS_NUM_THREADS="1")

import pytest
from hypothesis import settings
from hypothesis.internal.conjecture import providers

from nothanks_game.cli import main
from nothanks_game.lab import markers
from nothanks_game.system import host
from nothanks_game.system.storage import free_path
from nothanks_game.ui.drawing import shapes
from nothanks_game.ui.platform import file_browser, windows
from tests.support.marking import NotingOutlet
from tests.support.screen import Screen
from tests.support.x11 import Desktop

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")
# Or Hypothesis parses all our source for constants, and its examples depend on what is imported.
providers.is_local_module_file = lambda _: False

_kept_felt = shapes.kept(shapes.felt)


def pytest_configure(config):
    """Where Python keeps no bytecode, every process that a test starts would compile it all."""
    compileall.compile_dir(config.rootpath / "nothanks_game", quiet=2)


def pytest_collection_finish():
    """Games and frames make many short-lived objects and hardly any cycles."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    try:
        return (yield)
    except ImportError as error:
        if "DLL load failed while importing unicode_segmentation_rs" not in str(error):
            raise
        pytest.skip("this script's library needs a Python with python3.dll")


pytest_runtest_setup = pytest_runtest_call


@pytest.fixture(autouse=True)
def data(tmp_path, monkeypatch):
    """No test touches the real user's folders."""
    monkeypatch.setenv("NOTHANKS_DATA_DIR", str(tmp_path / "data"))
    return tmp_path / "data"


@pytest.fixture(autouse=True)
def browsed(monkeypatch):
    """No test opens a file browser. These are the folders that would have been shown."""
    folders = []
    monkeypatch.setattr(file_browser, "start_browser", folders.append)
    return folders


@pytest.fixture(autouse=True)
def outlet(monkeypatch):
    """No test opens a stream in its own process, since that is announced to the whole network."""
    noting = NotingOutlet()
    monkeypatch.setattr(markers, "_shared_outlet", noting.open)
    return noting


@pytest.fixture
def system(monkeypatch):
    """Call it with a `System` to have the program take this machine for that one."""
    monkeypatch.setattr(windows, "has_audio_output", lambda: False)
    return lambda other: monkeypatch.setattr(host, "SYSTEM", other)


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
def root(tmp_path):
    """For a lab's runs."""
    return tmp_path / "runs"


@pytest.fixture
def exported(nothanks, tmp_path):
    """Exports a folder of runs, and gives the dataset's folder and the warnings."""

    def run(source, *options):
        out = free_path(tmp_path / "export")
        status, _, warnings = nothanks(
            "lab", "export", tmp_path / source, "--out", out, "--jobs", 1, *options
        )
        assert status == 0, warnings
        return out, warnings

    return run


@pytest.fixture
def no_workbook(monkeypatch):
    """For tests that only compare the tables of sound runs: the workbook is most of an export."""
    monkeypatch.setattr("nothanks_game.lab.export.write_workbook", lambda *_: None)


@pytest.fixture
def screen(monkeypatch):
    """Tests go to and fro between a few sizes of window, so artwork is kept for them all."""
    monkeypatch.setattr(shapes, "felt", _kept_felt)
    monkeypatch.setattr(shapes, "budget_for", lambda _, real=shapes.budget_for: real((5000, 3000)))
    opened = Screen(watched=False)
    yield opened
    opened.stage.close()


@pytest.fixture
def desktop(tmp_path):
    if missing := Desktop.missing_programs():
        pytest.skip(f"a real window needs {' and '.join(missing)}, which this machine lacks")
    with Desktop(tmp_path) as opened:
        yield opened


@pytest.fixture
def real_display(request):
    """The environment in which a program opens a real window, on whichever system this is."""
    if host.SYSTEM is host.System.LINUX:
        return request.getfixturevalue("desktop").env
    if not os.environ.get("NOTHANKS_TEST_DESKTOP"):
        pytest.skip("this takes over the desktop: set NOTHANKS_TEST_DESKTOP=1 to allow it")
    return {name: value for name, value in os.environ.items() if not name.startswith("SDL_")}


@pytest.fixture
def scanner(monkeypatch, system):
    """Has a `Path` method refuse a file so many times, as Windows does while another holds it."""

    def hold(method, name, times=1000):
        real, refusals = getattr(Path, method), iter(range(times))

        def refusing(path, *arguments, **options):
            names = [given.name for given in (path, *arguments) if isinstance(given, Path)]
            if name in names and next(refusals, None) is not None:
                raise PermissionError(errno.EACCES, "Access is denied")
            return real(path, *arguments, **options)

        system(host.System.WINDOWS)
        monkeypatch.setattr(host, "_WAITS", [0] * len(host._WAITS))
        monkeypatch.setattr(Path, method, refusing)

    return hold
