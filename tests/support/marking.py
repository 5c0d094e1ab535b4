"""Lab Streaming Layer in tests. Its discovery multicasts, so it is kept off the network."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]

MARKED = """\
title = "Marked"
exit_code = "1"
markers = "lsl"
[[instructions]]
text = "Hello."
[[blocks]]
seats = "human,tom0,tom0"
"""


class NotingOutlet:
    """Stands in for the stream. Its clock is 1,000 s ahead of the one that it is given."""

    def __init__(self):
        self.opened = False
        self.has_listener = False
        self.clock = lambda: 0.0
        self.sent = []

    def open(self):
        self.opened = True
        return self

    def now(self):
        return self.clock() + 1000

    def send(self, marker, stamp):
        self.sent.append(marker | {"stamp": stamp})


def _isolating():
    flags = "-n" if os.geteuid() == 0 else "-rn"
    return ["unshare", flags, "sh", "-c", 'ip link set lo up && exec "$@"', "sh"]


def why_no_namespace():
    """None if a network namespace with nothing but loopback can be made."""
    if sys.platform != "linux":
        return "LSL is only run in a network namespace, and only Linux has those"
    if missing := [name for name in ("unshare", "ip") if not shutil.which(name)]:
        return f"a network namespace for LSL needs {' and '.join(missing)}"
    done = subprocess.run([*_isolating(), "true"], capture_output=True, text=True)
    if done.returncode:
        return f"no network namespace can be made for LSL: {done.stderr.strip()}"
    return None


def listened_to(command, until):
    """The markers that a real inlet gets from a command, up to the page of that kind.

    Each has its `stamp` and its `arrival`, on LSL's clock.
    """
    listener = [sys.executable, "-m", "tests.support.listener", until, *map(str, command)]
    done = subprocess.run([*_isolating(), *listener], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def played_and_listened_to(protocol, root, speed):
    return listened_to([sys.executable, "-m", "tests.support.taker", protocol, root, speed], "end")
