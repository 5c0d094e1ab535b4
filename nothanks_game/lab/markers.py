"""Markers for other instruments, over Lab Streaming Layer. docs/instruments.md has their text."""

import platform
from functools import cache
from importlib import import_module
from types import ModuleType

import msgspec

from nothanks_game.errors import InputError
from nothanks_game.lab.protocol import Protocol
from nothanks_game.system import extras

STREAM = "NoThanks"


class Outlet:
    """Making one announces it to the network."""

    def __init__(self) -> None:
        lsl = _library()
        # By this name a recorder finds the stream again after the program has been restarted.
        source = f"nothanks-{platform.node()}"
        try:
            info = lsl.StreamInfo(STREAM, "Markers", 1, lsl.IRREGULAR_RATE, lsl.cf_string, source)
            self._outlet = lsl.StreamOutlet(info)
        except RuntimeError as error:
            raise InputError(
                f"The stream of markers cannot be opened: {error} Check the network and firewall."
            ) from None
        self._clock = lsl.local_clock

    @property
    def has_listener(self) -> bool:
        return bool(self._outlet.have_consumers())

    def now(self) -> float:
        """On LSL's clock."""
        return float(self._clock())

    def send(self, marker: dict[str, object], stamp: float) -> None:
        self._outlet.push_sample([msgspec.json.encode(marker).decode()], stamp)


def check_library(protocol: Protocol) -> None:
    """Whether its markers could be sent. This opens no stream."""
    if protocol.markers == "lsl":
        _library()


def outlet_for(protocol: Protocol) -> Outlet | None:
    check_library(protocol)
    return _shared_outlet() if protocol.markers == "lsl" else None


@cache
def _shared_outlet() -> Outlet:
    """It lasts until the program ends, so that a recorder keeps it between participants."""
    return Outlet()


def _library() -> ModuleType:
    extras.require("lsl", 'A protocol with markers = "lsl"')
    try:
        return import_module("pylsl")
    except (RuntimeError, OSError, AttributeError) as error:  # The last, if liblsl is too old.
        cause = " ".join(str(error).split())
        raise InputError(f'markers = "lsl" needs liblsl, and pylsl says: {cause}') from None
