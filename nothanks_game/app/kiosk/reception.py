"""From a participant's ID to a session: what must be checked and asked on the way."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from nothanks_game.app.kiosk.chores import Chores
from nothanks_game.app.kiosk.session import Session
from nothanks_game.app.kiosk.shelf import ProtocolShelf
from nothanks_game.app.kiosk.starting import StartDialog
from nothanks_game.app.preferences import Preferences
from nothanks_game.games import catalog
from nothanks_game.lab import markers, runs
from nothanks_game.lab.experiment import Experiment
from nothanks_game.lab.live_run import LiveRun
from nothanks_game.lab.own_copies import own_experiment
from nothanks_game.lab.recovery import broken_game
from nothanks_game.lab.register import Admission, Register, check_disk
from nothanks_game.lab.runs import StoredRun
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog


@dataclass(frozen=True, kw_only=True)
class Reception:
    stage: Stage
    preferences: Preferences
    shelf: ProtocolShelf
    chores: Chores
    speed: float
    read_folder: Callable[[Callable[[Register], object]], object]
    """Reads the data folder afresh, and then calls with what it holds."""
    began: Callable[[], object]
    back: Callable[[], None]
    """Is called when the session is over."""

    def admit(
        self,
        participant: str,
        test: bool,
        row: int | None,
        register: Register,
        asked: bool = True,
        is_new: bool = False,
        group: str | None = None,
    ) -> None:
        participant = runs.checked_id(participant)
        if not is_new and (other := register.lookalike(participant)):
            as_new = partial(self.admit, participant, test, row, is_new=True, group=group)
            as_other = partial(self.admit, other, test, None)
            choices = [
                CANCEL,
                Choice("Somebody new", partial(self.read_folder, as_new)),
                Choice(f"I meant {other}", partial(self.read_folder, as_other)),
            ]
            text = f"There is already a participant {other}. Is {participant} somebody else?"
            self.stage.ask(Dialog(f"{participant} or {other}?", text, choices, width=700))
            return
        resumed = register.resumption(participant)
        stored = resumed.resumes if resumed else None
        if stored:
            experiment = own_experiment(stored, self.shelf.overrides.custom, catalog.game)
        elif checked := self.shelf.checked(self.stage):
            experiment = checked
        else:
            return

        def enrol() -> None:
            admission = register.admit(experiment, participant, None, test, row, group)
            self._ask_or_begin(register, experiment, admission, stored, asked)

        # Before there is a run to use up the ID and its place in a group.
        self.chores.try_files(experiment, enrol)

    def _ask_or_begin(
        self,
        register: Register,
        experiment: Experiment,
        admission: Admission,
        stored: StoredRun | None,
        asked: bool,
    ) -> None:
        check_disk(register.root, experiment.protocol.length)
        spoils = stored and not admission.test and self.speed != 1
        must_ask = bool(asked or spoils or (stored and broken_game(stored, experiment)))
        outlet = markers.outlet_for(experiment.protocol)
        if must_ask or outlet:
            begin = partial(self._begin, experiment)
            self.stage.ask(
                StartDialog(
                    register, experiment, admission, self.speed, begin, outlet, not must_ask
                )
            )
        else:
            self._begin(experiment, admission)

    def _begin(self, experiment: Experiment, admission: Admission) -> None:
        run = LiveRun(experiment, admission, catalog.game, self.speed)
        self.began()
        outlet = markers.outlet_for(experiment.protocol)
        Session(self.stage, self.preferences, run, self.speed, self.back, outlet).start()
