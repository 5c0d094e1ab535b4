"""Hanabi: training’s speed and memory, agreement with OpenSpiel, and frame times. Linux only."""

import time

import pygame
import pyspiel

from nothanks_game.games.hanabi.simplified.training import Training
from tests.benchmarks.window import frame_times, megabytes, on_display
from tests.support.games import lineup
from tests.support.hanabi import compare_with_openspiel
from tests.support.x11 import Desktop

ITERATIONS = 4_000_000


def measure(folder):
    began = time.process_time()
    nodes = len(Training(100, 2).model(ITERATIONS).tree.nodes)
    rate = ITERATIONS / (time.process_time() - began)
    print(f"training: {rate:,.0f} iterations a CPU second, {nodes:,} nodes, {megabytes():.0f} MB")

    print(f"as OpenSpiel in every turn of: {dict(compare_with_openspiel(pyspiel, range(1000)))}")

    with Desktop(folder, (1920, 1080)) as desktop:
        shell = on_display(desktop)
        shell.speed_flag = 3
        shell.deal(lineup("adaptive,intmaxrisk", "hanabi"), 1)
        print(f"table: {frame_times(shell.stage, 25)}")
        shell.stage.close()
        pygame.display.quit()  # Before its X server goes.
