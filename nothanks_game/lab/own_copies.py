"""A run's own copies of its protocol and its files: made at the start, and used to resume."""

import platform
import uuid
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import msgspec

from nothanks_game import __version__
from nothanks_game.actr.files import format_instances
from nothanks_game.engine import kept_instances
from nothanks_game.engine.lineup import Custom
from nothanks_game.engine.records import now, read_record
from nothanks_game.engine.replay import player_option
from nothanks_game.errors import InputError
from nothanks_game.lab import runs
from nothanks_game.lab.attachments import Attachment, kept_path
from nothanks_game.lab.experiment import Experiment, FindGame, Overrides, load_experiment
from nothanks_game.lab.register import Admission
from nothanks_game.lab.runs import Manifest, StoredRun
from nothanks_game.system.storage import replace_file, set_aside, sync_folder


def create_run(experiment: Experiment, admission: Admission) -> None:
    """The manifest goes last, so a run that has one has everything."""
    folder = admission.folder
    replace_file(folder / runs.PROTOCOL, experiment.text.encode())
    for own in experiment.seat_instances.values():
        kept_instances.keep(own, folder / runs.GAMES)  # Where the run's records will look.
        copy = kept_instances.place(folder / runs.GAMES, own.digest)
        replace_file(copy, format_instances(own, copy))
    if instances := experiment.instances or experiment.game.stock_instances():
        kept_instances.keep(instances, folder / runs.GAMES, afresh=True)
    for name, file in experiment.files.items():
        replace_file(kept_path(folder, name), file.read())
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
        games=experiment.protocol.length_for(admission.group),
        pilot=admission.pilot,
        instances=experiment.instances_fingerprint,
        settings=dict(experiment.overrides.settings),
        row=admission.row,
        group=admission.group,
        test=admission.test,
        protocol=runs.fingerprint(experiment.text),
        files={name: file.digest for name, file in experiment.files.items()},
        seat_instances=experiment.seat_digests,
    )
    replace_file(folder / runs.MANIFEST, msgspec.json.format(msgspec.json.encode(manifest)))
    sync_folder(folder.parent)


def with_own_files(experiment: Experiment, folder: Path) -> Experiment:
    """For a run that has just been made."""
    own = {name: replace(f, path=kept_path(folder, name)) for name, f in experiment.files.items()}
    return replace(experiment, files=own)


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
        game = find_game(stored.protocol().game)
        stock = game.stock_instances()
        if manifest.instances:
            instances = kept_instances.place(stored.folder / runs.GAMES, manifest.instances)
            if stock and stock.fingerprint == manifest.instances and not instances.exists():
                kept_instances.keep(stock, stored.folder / runs.GAMES)
        _restore_files(stored)
        copies = {
            name: kept_instances.place(stored.folder / runs.GAMES, digest)
            for name, digest in manifest.seat_instances.items()
        }
        overrides = Overrides(
            manifest.settings, instances, custom, stored.folder, copies, manifest.defaults_in(game)
        )
        path = stored.borrowed or stored.folder / runs.PROTOCOL
        experiment = load_experiment(path, find_game, overrides, runs.MAX_PROTOCOL_BYTES)
        if manifest.group not in experiment.protocol.every_group:
            raise InputError(f"{path} does not have the run's group.")
        if instances and experiment.instances_fingerprint != manifest.instances:
            raise InputError(f"{instances} has been changed. Put another run's in its place.")
        for name, copy in copies.items():
            if experiment.seat_digests[name] != manifest.seat_instances[name]:
                raise InputError(f"{copy} has been changed. Put another run's in its place.")
    except InputError as error:
        why = _missing_classes(stored, custom) or error
        raise InputError(f"The run of {stored.name} cannot be resumed. {why}") from None
    return experiment


def _missing_classes(stored: StoredRun, custom: Custom) -> str:
    """What to type for the user's classes that have played in the run."""
    options: dict[str, str] = {}
    for path in sorted((stored.folder / runs.GAMES).glob("*.jsonl")):
        with suppress(InputError):
            for seat in read_record(path).header.seats:
                if seat.source and seat.player not in custom:
                    options[seat.player] = player_option(seat)
    return f"It needs your own class. Add {' '.join(options.values())}" if options else ""


def _restore_files(stored: StoredRun) -> None:
    """A run that has lost a picture or its font gets another run's copy of the very same."""
    for name, digest in stored.manifest.files.items():
        own = kept_path(stored.folder, name)
        if _contents(own, digest) is None:
            others = (kept_path(folder, name) for folder in stored.folder.parent.iterdir())
            spare = next(filter(None, (_contents(path, digest) for path in others)), None)
            if spare is None:
                raise InputError(
                    f"Its copy of {name} is missing or has been changed. Put it back as {own}."
                )
            replace_file(own, spare)


def _contents(path: Path, digest: str) -> bytes | None:
    try:
        return Attachment(path, 0, digest).read()
    except InputError:
        return None
