"""The kiosk in real time, with a simulated participant who passes now and then.

taker.py PROTOCOL FOLDER SPEED opens a real stream, so only listener.py may start it.
"""

import sys
import threading
import time
from itertools import cycle

import pygame

from nothanks_game.app.kiosk.game import KioskGame
from nothanks_game.app.kiosk.session import Session
from nothanks_game.cli import main


def press_keys(stage, pause):
    for move in cycle((pygame.K_UP, *[pygame.K_DOWN] * 5)):
        time.sleep(pause)
        playing = any(isinstance(scene, KioskGame) for scene in stage.scenes)
        key = move if playing else pygame.K_RETURN
        if not playing or stage.controls.named("Take it"):
            for kind in (pygame.KEYDOWN, pygame.KEYUP):
                pygame.event.post(pygame.Event(kind, key=key, mod=0, unicode=""))


if __name__ == "__main__":
    protocol, folder, speed = sys.argv[1:]
    start = Session.start

    def start_with_keys(session):
        start(session)
        pause = max(0.4 / float(speed), 0.03)
        threading.Thread(target=press_keys, args=(session.stage, pause), daemon=True).start()

    Session.start = start_with_keys
    main(
        ["lab", "run", protocol, "--participant", "P1", "--test", "--out", folder, "--speed", speed]
    )
