"""The settings in force: applied to the stage, and stored whenever one changes."""

from nothanks_game.app.settings import Settings, load_settings, save_settings, settings_file
from nothanks_game.errors import reason
from nothanks_game.ui.scenes.stage import Stage


class Preferences:
    def __init__(self, stage: Stage, loaded: tuple[Settings, str] | None = None) -> None:
        """`loaded` is what `load_settings` gave, if they were needed before there was a stage."""
        self._stage = stage
        self.speed_flag: float | None = None
        """`--speed`, which holds for this launch alone, or until another speed is chosen."""
        self.debug_flag = False
        """`--debug`, with which nothing asks before it spoils or ends a game."""
        self._unsaved = False
        self.settings, notice = loaded or load_settings()
        self.apply()
        self._opened_at = stage.window.windowed_size
        stage.window.fullscreen = self.settings.fullscreen
        stage.on_fullscreen = lambda on: self.change(fullscreen=on)
        if notice:
            stage.toast(notice)

    @property
    def speed(self) -> float:
        return self.speed_flag or self.settings.speed

    def apply(self) -> None:
        self._stage.sounds.volume = self.settings.volume
        self._stage.motion.reduced = self.settings.reduced_motion
        self._stage.text_scale = self.settings.text_size

    def change(self, **settings: object) -> None:
        if all(getattr(self.settings, name) == value for name, value in settings.items()):
            return
        if "speed" in settings:
            self.speed_flag = None
        for name, value in settings.items():
            setattr(self.settings, name, value)
        self.apply()
        self._save()

    def close(self) -> None:
        """Store the window's size, and have a last try at what could not be stored before."""
        if (size := self._stage.window.windowed_size) != self._opened_at:
            self.change(window=size)
        if self._unsaved:
            self._save()

    def _save(self) -> None:
        try:
            save_settings(self.settings)
        except OSError as error:
            if not self._unsaved:
                self._stage.toast(
                    f"Your settings could not be saved in {settings_file()}: {reason(error)}."
                )
            self._unsaved = True
        else:
            self._unsaved = False
