"""Enters and leaves the kiosk in a window of the system's own, and prints SDL's video driver.

On Windows the keys come through the system, and so through the kiosk's key filter.
"""

import pygame

from nothanks_game.ui.platform import windows
from tests.support.scenes import kiosk
from tests.support.screen import Screen

_VIRTUAL_KEYS = {"ctrl": 0x11, "shift": 0x10, "return": 0x0D, "win": 0x5B}
_RELEASE = 2


def press_on_windows(screen, *chords):
    user32 = windows.library("user32")
    for chord in chords:
        keys = [_VIRTUAL_KEYS.get(name) or ord(name.upper()) for name in chord.split("+")]
        for key, flags in [*((key, 0) for key in keys), *((key, _RELEASE) for key in keys[::-1])]:
            user32.keybd_event(key, user32.MapVirtualKeyW(key, 0), flags, 0)
            pygame.time.wait(30)
            screen.step()


if __name__ == "__main__":
    screen = Screen(None)
    stage, driver = screen.stage, pygame.display.get_driver()
    kiosk(screen, "Start", "Start")
    stage.window.fullscreen = True
    screen.see("I agree")
    assert stage.locked
    leaving = ("ctrl+shift+x", "2", "0", "1", "8", "return")
    if driver == "windows":
        screen.until(lambda: stage.window._window.focused)
        seen, watch = [], stage.watcher
        stage.watcher = lambda event: (seen.append(event), watch(event))
        press_on_windows(screen, "win", *leaving)
        pressed = [event.key for event in seen if event.type == pygame.KEYDOWN]
        assert pygame.K_x in pressed
        assert pygame.K_LGUI not in pressed
    else:
        screen.key(*leaving)
    screen.see("Run an experiment")
    assert not stage.locked
    stage.close()
    print(driver)
