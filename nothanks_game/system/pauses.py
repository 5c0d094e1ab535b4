"""Keeping the interpreter's own pauses out of the window's frames."""

import gc
import sys


def shorten_pauses() -> None:
    """Call it once, when the program has loaded."""
    sys.setswitchinterval(0.001)  # A model at work must not hold up a frame.
    gc.freeze()  # Otherwise every full collection walks all the modules, which takes over a frame.
