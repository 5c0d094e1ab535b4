"""Runs a pilot in forked children that are killed with SIGKILL at seeded points, and resumed.

A point is just before or after a flush to the disk, or just before a file is opened, renamed, cut
or removed. Some kills also tear the line in flight, as a power cut would.

A resumed pilot would make a lost move again, so the children also report each line that they took
to be stored, and every such line must still be there at the end.

Usage: python -m tests.support.killing KILLS lab run PROTOCOL ARGUMENT…  It prints the kills, those
lines, and how many of them were lost.
"""

import contextlib
import gc
import os
import random
import re
import signal
import stat
import sys
from pathlib import Path

from nothanks_game.cli import main
from nothanks_game.system.storage import Journal, json_lines

_FILE_EVENTS = ("open", "os.rename", "os.remove", "os.mkdir", "os.truncate")


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def die_at_a_flush(flushes, how):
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
        return die()

    os.fsync = fatal


def die_at_a_file(events):
    def fatal(event, arguments):
        nonlocal events
        if event in _FILE_EVENTS and ".py" not in str(arguments[0]) and not (events := events - 1):
            die()

    sys.addaudithook(fatal)


def report_stored_lines(pipe):
    append = Journal.append

    def reported(journal, *entries):
        append(journal, *entries)
        for line in json_lines(entries).splitlines(keepends=True):
            os.write(pipe, os.fsencode(journal.path) + b"\0" + line)

    Journal.append = reported


def one_life(arguments, rng):
    """Whether the child was killed, and the lines that it had stored."""
    how = rng.choice(["before", "after", "torn", "file"])
    count = rng.randint(1, 45 if how == "file" else 15)
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        report_stored_lines(writer)
        die_at_a_file(count) if how == "file" else die_at_a_flush(count, how)
        os._exit(main(arguments))
    os.close(writer)
    with os.fdopen(reader, "rb") as pipe:
        stored = [line.split(b"\0") for line in pipe.read().splitlines()]
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == -signal.SIGKILL, stored


def lines_without_checks(path):
    return set(re.sub(rb',"check":"\w+"', b"", path.read_bytes()).splitlines())


if __name__ == "__main__":
    with contextlib.redirect_stdout(sys.stderr):
        main(["lab", "check", sys.argv[4]])  # All that this loads is then there for every child.
    gc.freeze()
    rng, kills, stored = random.Random(1), 0, []
    for _ in range(int(sys.argv[1])):
        killed, lines = one_life(sys.argv[2:], rng)
        kills += killed
        stored += lines
    paths = {path for path, _ in stored}
    kept = {path: lines_without_checks(Path(os.fsdecode(path))) for path in paths}
    print(kills, len(stored), sum(line not in kept[path] for path, line in stored))
