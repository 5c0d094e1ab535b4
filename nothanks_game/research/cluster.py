"""Workers on other machines, through a Dask scheduler."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version as version_of

from distributed import Client, KilledWorker

from nothanks_game import __version__
from nothanks_game.errors import InputError
from nothanks_game.system.workers import Workers

_PATIENCE_SECONDS = 10


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    """Every task carries its instances and users' classes with it, so no disk need be shared."""
    try:
        client = Client(address, timeout=_PATIENCE_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler answers at {address} ({error}). Start one with 'dask scheduler'."
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=6 * _PATIENCE_SECONDS)
        except TimeoutError:
            raise InputError(
                f"The scheduler has no workers. Start some with 'dask worker {address}'."
            ) from None
        for worker, version in client.run(version_of, "nothanks-game", on_error="return").items():
            if version != __version__:
                raise InputError(
                    f"The worker at {worker} needs nothanks-game {__version__} installed, and "
                    f"has: {version}."
                )
        try:
            yield Workers(client.get_executor(pure=False), max(sum(client.nthreads().values()), 2))
        except KilledWorker:
            raise InputError(
                "One batch of games keeps killing its workers. Try it with --jobs 1."
            ) from None
