"""The pictures on a protocol's pages, and the trial of those and of its font."""

from nothanks_game.lab.experiment import Experiment
from nothanks_game.lab.protocol import Page
from nothanks_game.system.workers import Progress
from nothanks_game.ui.drawing import faces
from nothanks_game.ui.drawing.pictures import Picture


def try_files(experiment: Experiment) -> None:
    """Only the window's own decoders know all that they cannot read."""
    Illustrations(experiment)
    try_font(experiment)


def try_font(experiment: Experiment) -> None:
    if experiment.font_file:
        faces.read_usable(experiment.font_file)


def picture_names(experiment: Experiment) -> list[str]:
    return list(dict.fromkeys(page.image for _, page in experiment.protocol.pages() if page.image))


class Illustrations:
    """All are read and tried at once, so that none can fail in front of a participant."""

    def __init__(self, experiment: Experiment, progress: Progress = lambda *_: None) -> None:
        names = picture_names(experiment)
        self._data = {name: experiment.files[name].read() for name in names}
        for done, (name, data) in enumerate(self._data.items()):
            progress("Pictures", done, len(names))
            Picture(data, name).check()
        progress("Pictures", len(names), len(names))

    def on(self, page: Page) -> Picture | None:
        return Picture(self._data[page.image], page.image) if page.image else None
