"""A real window on a virtual X display, worked with real key presses and drags."""

import os
import shutil
import subprocess
import sys
import time

from nothanks_game.ui.platform.units import scale_for

PROGRAM = (sys.executable, "-m", "nothanks_game")


def wait_for(condition, what, seconds=90):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.02)
    return value


class Desktop:
    @staticmethod
    def missing_programs():
        return [name for name in ("Xvfb", "xdotool") if not shutil.which(name)]

    def __init__(self, folder, size=(1280, 800)):
        self.folder = folder
        self.size = size
        self.processes = []

    def __enter__(self):
        reader, writer = os.pipe()
        screen = "{}x{}x24".format(*self.size)
        self._start(
            ["Xvfb", "-displayfd", str(writer), "-screen", "0", screen, "-noreset"], [writer]
        )
        os.close(writer)
        with os.fdopen(reader) as pipe:
            display = pipe.readline().strip()
        self.env = {k: v for k, v in os.environ.items() if not k.startswith(("SDL_", "WAYLAND"))}
        self.env["DISPLAY"] = f":{display}"
        return self

    def __exit__(self, *_):
        for process in reversed(self.processes):
            process.terminate()
            try:
                process.wait(10)
            except subprocess.TimeoutExpired:
                process.kill()

    def _start(self, command, pass_fds=(), **options):
        with (self.folder / "output.txt").open("a") as log:
            process = subprocess.Popen(
                command, pass_fds=pass_fds, stdout=log, stderr=log, **{"cwd": self.folder} | options
            )
        self.processes.append(process)
        return process

    @property
    def output(self):
        return (self.folder / "output.txt").read_text(errors="replace")

    def manage_windows(self):
        """Fullscreen and Alt+F4 are a window manager's doing."""
        self._start(["openbox"], env=self.env)
        wait_for(lambda: self.xdotool("get_num_desktops", check=False), "the window manager")

    def launch(self, *arguments, program=PROGRAM, **options):
        self.program = self._start([*program, *map(str, arguments)], **{"env": self.env} | options)

        def window():
            assert self.program.poll() is None, self.output
            return self.xdotool(
                "search", "--onlyvisible", "--class", "nothanks", check=False
            ).split()

        self.window = wait_for(window, "the window")[-1]
        self.xdotool("windowfocus", self.window, check=False)
        return self.program

    def xdotool(self, *arguments, check=True):
        command = ["xdotool", *map(str, arguments)]
        return subprocess.run(
            command, env=self.env, capture_output=True, text=True, check=check, timeout=60
        ).stdout

    def window_size(self):
        lines = self.xdotool("getwindowgeometry", "--shell", self.window).split()
        geometry = dict(line.split("=") for line in lines)
        return int(geometry["WIDTH"]), int(geometry["HEIGHT"])

    def key(self, *keys):
        self.xdotool("key", *keys)

    def drag(self, start, dx=0, dy=0):
        """In design units. Without a distance it is a click."""
        scale = scale_for(self.window_size())

        def move(share):
            x, y = (start[0] + dx * share) * scale, (start[1] + dy * share) * scale
            return "mousemove", "--window", self.window, round(x), round(y)

        self.xdotool(*move(0), "mousedown", 1, *move(0.5), *move(1), "mouseup", 1)
