"""Spreading work over processes without letting that change its results."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

from nothanks_game.errors import InputError
from nothanks_game.system import host

Task = TypeVar("Task")
Result = TypeVar("Result")
Progress = Callable[[str, int, int], object]
"""Is told what is being done, how much of it is done, and of how much: 0 if that is not known."""

MAX_JOBS = host.most_workers()


@dataclass(frozen=True)
class Workers:
    """Any executor, or none to work in this process."""

    executor: Executor | None = None
    count: int = 1

    def map(self, work: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
        """Results in the tasks' order. Only a few are in hand at once, so memory stays flat."""
        if self.executor is None:
            yield from map(work, tasks)
            return
        running: deque[Future[Result]] = deque()
        try:
            for task in tasks:
                running.append(self.executor.submit(work, task))
                if len(running) > 4 * self.count:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        except BrokenProcessPool:
            raise InputError(
                "A worker process died. It may have run out of memory or been ended by a "
                "player's own code. Run with --jobs 1 to see which."
            ) from None
        finally:
            for future in running:
                future.cancel()


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def local_workers(jobs: int | None = None) -> Iterator[Workers]:
    """All cores unless told otherwise."""
    count = min(jobs or available_cores(), MAX_JOBS)
    if count == 1:
        yield Workers()
        return
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _prepare_worker)
    try:
        yield Workers(pool, count)
    except BaseException:
        # After an error or Ctrl-C nobody wants to wait for the work in hand.
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.stdout = sys.stderr  # Standard output is for results, whatever a user's class prints.
    gc.set_threshold(50_000)  # The work makes many short-lived objects and hardly any cycles.
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
