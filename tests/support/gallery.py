"""Pictures of every screen, to look at: python -m tests.support.gallery FOLDER 1920x1080 [NAME…]"""

import os
import sys
import tempfile
from pathlib import Path

if __name__ == "__main__":
    os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
    from tests.support.scenes import SCENES, catalog_for
    from tests.support.screen import Screen

    folder, size = Path(sys.argv[1]), tuple(map(int, sys.argv[2].split("x")))
    folder.mkdir(parents=True, exist_ok=True)
    for name in sys.argv[3:] or SCENES:
        with tempfile.TemporaryDirectory() as data, catalog_for(name):
            os.environ["NOTHANKS_DATA_DIR"] = data
            screen = Screen()
            SCENES[name](screen)
            screen.resize(size)
            screen.settle()
            screen.save(folder / f"{name}.png")
            screen.stage.close()
