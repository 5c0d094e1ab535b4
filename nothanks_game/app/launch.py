"""Opening the window, and seeing it closed whatever happens."""

from collections.abc import Callable

from nothanks_game.app.crash_scene import CrashScene
from nothanks_game.app.settings import load_settings
from nothanks_game.app.shell import Shell
from nothanks_game.errors import InputError
from nothanks_game.system.crash import cause_of, log_crash
from nothanks_game.system.pauses import shorten_pauses
from nothanks_game.ui.platform.window import Window
from nothanks_game.ui.scenes.stage import Stage


def launch(opening: Callable[[Shell], object]) -> int:
    """Run from whatever `opening` shows until the window is closed. Gives the exit status."""
    loaded = load_settings()
    stage = Stage(Window(last_size=loaded[0].window))
    try:
        shell = Shell(stage, loaded)
        opening(shell)
        shorten_pauses()
        stage.step()
        stage.sounds.prepare()
        stage.run()
        shell.preferences.close()
    except InputError:
        raise
    except Exception as error:
        stage.watcher = None
        stage.show(CrashScene(cause_of(error), log_crash(error)))
        stage.run()
        return 1
    finally:
        stage.close()
    return stage.exit_status
