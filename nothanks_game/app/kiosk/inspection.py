"""Reading the listed runs whole, on a thread, so that the list comes to show their damage."""

from collections.abc import Sequence
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from threading import Event

from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab.audit import Audit, Run, audit
from nothanks_game.lab.runs import StoredRun, read_run
from nothanks_game.system.background import in_background

_SECONDS_BETWEEN_ROUNDS = 5.0

_Files = set[tuple[Path, int, int]]


def audited(run: StoredRun) -> Audit:
    protocol = run.protocol()
    return audit(Run(run, protocol, run.protocol_text(), catalog.game(protocol.game)))


class Inspection:
    """Goes round the runs again and again, and reads those whose files have changed."""

    def __init__(self) -> None:
        self.damaged: frozenset[Path] = frozenset()
        """Their folders."""
        self._read: dict[Path, _Files] = {}
        self._round: Future[None] | None = None
        self._stopped = Event()
        self._due = 0.0

    def update(self, runs: Sequence[StoredRun], now: float) -> None:
        if self._round is None and now >= self._due:
            self._stopped.clear()
            self._round = in_background(partial(self._go_round, runs))
        elif self._round and self._round.done():
            finished, self._round = self._round, None
            self._due = now if self._stopped.is_set() else now + _SECONDS_BETWEEN_ROUNDS
            finished.result()

    def stop(self) -> None:
        """After the run in hand. The next `update` begins anew."""
        self._stopped.set()
        self._due = 0.0

    def _go_round(self, runs: Sequence[StoredRun]) -> None:
        for run in runs:
            if self._stopped.is_set():
                return
            with suppress(OSError):  # It is being moved or deleted; the next round will tell.
                if (files := _files(run.folder)) != self._read.get(run.folder):
                    others = self.damaged - {run.folder}
                    self.damaged = others | {run.folder} if _is_damaged(run) else others
                    self._read[run.folder] = files


def _files(folder: Path) -> _Files:
    statuses = ((path, path.stat()) for path in folder.rglob("*"))
    return {(path, status.st_size, status.st_mtime_ns) for path, status in statuses}


def _is_damaged(run: StoredRun) -> bool:
    try:
        return bool(audited(replace(read_run(run.folder), borrowed=run.borrowed)).damage)
    except InputError:
        return True
