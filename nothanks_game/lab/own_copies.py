"""A run's own copies of its protocol and instances: made at the start, and used to resume."""

import platform
import uuid

import msgspec

from nothanks_game import __version__
from nothanks_game.engine import kept_instances
from nothanks_game.engine.lineup import Custom
from nothanks_game.engine.records import now
from nothanks_game.errors import InputError
from nothanks_game.lab import runs
from nothanks_game.lab.experiment import Experiment, FindGame, Overrides, load_experiment
from nothanks_game.lab.register import Admission
from nothanks_game.lab.runs import Manifest, StoredRun
from nothanks_game.system.storage import replace_file, set_aside, sync_folder


def create_run(experiment: Experiment, admission: Admission) -> None:
    """The manifest goes last, so a run that has one has everything."""
    folder = admission.folder
    replace_file(folder / runs.PROTOCOL, experiment.text.encode())
    if instances := experiment.instances or experiment.game.stock_instances():
        kept_instances.keep(instances, folder / runs.GAMES, afresh=True)
    (folder / runs.GAMES).mkdir(exist_ok=True)
    manifest = Manifest(
        format=runs.FORMAT,
        version=runs.VERSION,
        participant=admission.participant,
        run=f"run-{uuid.uuid4().hex[:8]}",
        machine=platform.node(),
        started=now(),
        program=__version__,
        title=experiment.protocol.title,
        games=experiment.protocol.length,
        pilot=admission.pilot,
        instances=experiment.instances_fingerprint,
        settings=dict(experiment.overrides.settings),
        row=admission.row,
        test=admission.test,
        protocol=runs.fingerprint(experiment.text),
    )
    replace_file(folder / runs.MANIFEST, msgspec.json.format(msgspec.json.encode(manifest)))
    sync_folder(folder.parent)


def restore_protocol(stored: StoredRun) -> None:
    """Give a run that has lost its copy the one that it has borrowed."""
    if stored.borrowed:
        text, own = stored.protocol_text(), stored.folder / runs.PROTOCOL
        if own.exists():
            set_aside(own, "protocol-damaged.toml")
        replace_file(own, text.encode())


def own_experiment(stored: StoredRun, custom: Custom, find_game: FindGame) -> Experiment:
    """A run goes on with its own copies, whatever has become of the originals."""
    manifest, instances = stored.manifest, None
    try:
        stock = find_game(stored.protocol().game).stock_instances()
        if manifest.instances:
            instances = kept_instances.place(stored.folder / runs.GAMES, manifest.instances)
            if stock and stock.fingerprint == manifest.instances and not instances.exists():
                kept_instances.keep(stock, stored.folder / runs.GAMES)
        overrides = Overrides(manifest.settings, instances, custom)
        path = stored.borrowed or stored.folder / runs.PROTOCOL
        experiment = load_experiment(path, find_game, overrides, runs.MAX_PROTOCOL_BYTES)
        if instances and experiment.instances_fingerprint != manifest.instances:
            raise InputError(f"{instances} has been changed. Put another run's in its place.")
    except InputError as error:
        raise InputError(f"The run of {stored.name} cannot be resumed. {error}") from None
    return experiment
