"""Runs a pilot in forked children that are killed with SIGKILL at seeded points, and resumed.

A point is just before or after a flush to the disk. Some kills also tear the line in flight, as a
power cut would. It prints the number of kills.
"""

import os
import random
import signal
import stat
import sys

import nothanks_game.cli.lab  # noqa: F401 (loaded once, for every child)
from nothanks_game.cli import main


def run_until_killed(arguments, flushes, how):
    fsync = os.fsync

    def fatal(descriptor):
        nonlocal flushes
        if flushes := flushes - 1:
            return fsync(descriptor)
        status = os.fstat(descriptor)
        if how == "torn" and stat.S_ISREG(status.st_mode):
            os.ftruncate(descriptor, status.st_size - 9)
        if how == "after":
            fsync(descriptor)
        return os.kill(os.getpid(), signal.SIGKILL)

    os.fsync = fatal
    os._exit(main(arguments))


if __name__ == "__main__":
    rng, kills = random.Random(1), 0
    for _ in range(50):
        point = rng.randint(1, 15), rng.choice(["before", "after", "torn"])
        if (child := os.fork()) == 0:
            run_until_killed(sys.argv[1:], *point)
        kills += os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == -signal.SIGKILL
    print(kills)
