"""Frame times at every game's table, with models playing at the usual speed, and in the guides."""

import time

import pygame

from nothanks_game.games import catalog
from tests.benchmarks.window import frame_times, on_display
from tests.support.games import lineup
from tests.support.x11 import Desktop

BUDGETS = {(1920, 1080): 8, (3840, 2160): 16}
UPRIGHT = {(1080, 1920): 8}
TABLES = (
    ("nothanks", "tom0,tom1,tom2,expert"),
    ("nothanks", ",".join(["tom3"] * 7)),
    ("pennies", "fake-human,bayes"),
    ("pecking", "tom0,tom1"),
    ("set", "predict,strategic"),
    ("hanabi", "adaptive,intmaxrisk"),
)


def tables():
    """A game that is not listed gets its first opponent in every seat."""
    yield from TABLES
    for game in catalog.NAMES:
        if game not in dict(TABLES):
            seats = len(catalog.game(game).default_seats)
            yield game, ",".join([catalog.menu(game).opponents[0]] * seats)


def following_a_guide(stage, game, seconds):
    """Pressing what it would point at, twice a second."""
    guide = catalog.menu(game).tutorial(print)
    stage.show(guide)
    update, due = guide.update, 0.0

    def follow():
        nonlocal due
        update()
        if (lesson := guide.lesson) and time.monotonic() > due:
            name = guide.controls_for(lesson.actions[0])[0] if lesson.actions else "Next"
            if control := stage.controls.named(name):
                due, at = (
                    time.monotonic() + 0.5,
                    [x * stage.canvas.scale for x in control.box.centre],
                )
                for kind in (pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP):
                    pygame.event.post(pygame.Event(kind, pos=at, button=1))

    guide.update = follow
    return frame_times(stage, seconds)


def measure(folder):
    with Desktop(folder, max(BUDGETS)) as desktop:
        for size, budget in (BUDGETS | UPRIGHT).items():
            print(f"At {size[0]}×{size[1]}, where 99% should take under {budget} ms:")
            shell = on_display(desktop, size)
            for game, seats in tables():
                shell.deal(lineup(seats, game), 1)
                print(f"  {game}, {seats}: {frame_times(shell.stage, 15)}", flush=True)
            for game in catalog.NAMES:
                if catalog.menu(game).tutorial:
                    print(f"  {game}, guided: {following_a_guide(shell.stage, game, 15)}")
            shell.stage.close()
