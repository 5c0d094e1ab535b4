"""Starts a command and prints its markers: listener.py LAST_PAGE COMMAND…  See marking.py."""

import json
import subprocess
import sys

from tests.support.x11 import wait_for

PATIENCE = 90


def main(until, *command):
    shown = subprocess.run(["ip", "-j", "link", "show", "up"], capture_output=True, check=True)
    links = [link["ifname"] for link in json.loads(shown.stdout) if link]
    if links != ["lo"]:
        sys.exit(f"This must run where there is nothing but loopback, not {links}.")
    import pylsl

    heard = []
    with subprocess.Popen(command, stdout=sys.stderr) as program:
        try:
            resolver = pylsl.ContinuousResolver(pred="name='NoThanks' and type='Markers'")
            wait_for(lambda: resolver.results() or program.poll() is not None, "the stream")
            (stream,) = resolver.results()
            inlet = pylsl.StreamInlet(stream)
            while not heard or heard[-1].get("kind") != until:
                sample, stamp = inlet.pull_sample(PATIENCE)
                arrival = pylsl.local_clock()
                assert sample, f"nothing came after {heard[-1:]}"
                heard.append(json.loads(sample[0]) | {"stamp": stamp, "arrival": arrival})
        finally:
            program.kill()
    print(json.dumps(heard))


if __name__ == "__main__":
    main(*sys.argv[1:])
