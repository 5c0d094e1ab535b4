"""Quiet sounds, synthesised on first use. Without an audio device there are simply none."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum, auto
from functools import cache

import numpy as np
import pygame

from nothanks_game.system import host
from nothanks_game.system.host import System
from nothanks_game.ui.platform import windows

_RATE = 44100


class Cue(Enum):
    FLIP = auto()
    PLACE = auto()
    TOKEN = auto()
    TOKENS = auto()
    REFUSE = auto()
    WIN = auto()
    END = auto()


def synthesise(cue: Cue, rate: int = _RATE) -> np.ndarray:
    """Mono samples from −1 to 1."""

    def tone(pitch: float, length: float, gain: float) -> np.ndarray:
        time = np.arange(int(length * rate)) / rate
        wave = np.sin(2 * np.pi * pitch * time) + 0.25 * np.sin(4 * np.pi * pitch * time)
        return np.asarray(gain * wave * np.exp(-7 * time / length) * np.minimum(time / 0.003, 1))

    def rustle(length: float, softness: int, gain: float) -> np.ndarray:
        noise = np.random.default_rng(softness).uniform(-1, 1, int(length * rate))
        soft = np.convolve(noise, np.hanning(softness) / np.sqrt(softness), "same")
        return np.asarray(gain * soft * np.hanning(len(soft)) ** 2)

    def clink(pitch: float) -> np.ndarray:
        return np.asarray(tone(pitch, 0.07, 0.12) + tone(pitch * 1.47, 0.07, 0.07))

    match cue:
        case Cue.FLIP:
            parts = [(0.0, rustle(0.14, 9, 0.14))]
        case Cue.PLACE:
            parts = [(0.0, rustle(0.06, 31, 0.2)), (0.02, tone(150, 0.1, 0.2))]
        case Cue.TOKEN:
            parts = [(0.0, clink(1900))]
        case Cue.TOKENS:
            parts = [(0.05 * n, clink(1750 + 130 * (n % 3))) for n in range(4)]
        case Cue.REFUSE:
            parts = [(0.0, tone(196, 0.16, 0.16))]
        case Cue.WIN:
            parts = [(0.11 * n, tone(p, 0.8, 0.13)) for n, p in enumerate((523, 659, 784, 1047))]
        case Cue.END:
            parts = [(0.16 * n, tone(p, 0.7, 0.13)) for n, p in enumerate((440, 349))]
    samples = np.zeros(max(int(start * rate) + len(part) for start, part in parts))
    for start, part in parts:
        samples[int(start * rate) :][: len(part)] += part
    return samples


@cache
def _recording(cue: Cue) -> bytes:
    return bytes((synthesise(cue) * 32767).astype(np.int16))


class Sounds:
    def __init__(self) -> None:
        self.volume = 0.0
        self._sounds: dict[Cue, pygame.mixer.Sound] | None = None

    def prepare(self) -> None:
        """Open the device, which can take a moment. Silence never opens it."""
        if self._sounds is not None or not self.volume:
            return
        if host.SYSTEM is System.WINDOWS and not windows.has_audio_output():
            return  # SDL would wait 8 seconds for one. The next sound looks again.
        self._sounds = {}
        try:
            with _drivers_silenced():
                pygame.mixer.init(_RATE, -16, 1, 512, allowedchanges=0)
            for cue in Cue:
                self._sounds[cue] = pygame.mixer.Sound(buffer=_recording(cue))
        except (pygame.error, NotImplementedError, OSError):
            self._sounds = {}

    def play(self, cue: Cue) -> None:
        self.prepare()
        if self.volume and self._sounds:
            self._sounds[cue].set_volume(self.volume)
            self._sounds[cue].play()


@contextmanager
def _drivers_silenced() -> Iterator[None]:
    """ALSA writes eight lines of complaint straight to standard error when it finds no card."""
    if host.SYSTEM is not System.LINUX:
        yield
        return
    real, nowhere = os.dup(2), os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 2)
    try:
        yield
    finally:
        os.dup2(real, 2)
        os.close(real)
        os.close(nowhere)
