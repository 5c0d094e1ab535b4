"""Write and check a protocol, run participants through it in a kiosk, and export their data."""

import argparse
from dataclasses import replace
from pathlib import Path

from nothanks_game.cli import options
from nothanks_game.cli.terminal import print_table, progress
from nothanks_game.engine.lineup import known_player
from nothanks_game.engine.names import HUMAN, counted
from nothanks_game.engine.words import LANGUAGES
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab import last_used, markers, runs
from nothanks_game.lab.allotment import Allotment, in_group
from nothanks_game.lab.experiment import Experiment, Overrides, load_experiment, locate, shipped
from nothanks_game.lab.export import WORKBOOK_TURNS, export
from nothanks_game.lab.language import wording_of
from nothanks_game.lab.own_copies import own_experiment
from nothanks_game.lab.pilot import Pilot, pilot_ids
from nothanks_game.lab.protocol import MAX_GAMES
from nothanks_game.lab.recovery import broken_game
from nothanks_game.lab.register import Admission, Register, check_disk
from nothanks_game.lab.schedule import row_by_number, schedule, square_rows
from nothanks_game.lab.seat_instances import command_line_names
from nothanks_game.lab.synopsis import settings_in_words, size_in_words, step_in_words
from nothanks_game.lab.word_list import word_list
from nothanks_game.system.folders import asset
from nothanks_game.system.workers import local_workers


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(
        dest="action", required=True, metavar="new | check | words | run | export"
    )
    protocols = f"a TOML file, or one that ships: {', '.join(shipped())}"

    new = actions.add_parser("new", help="write a commented protocol to start from")
    new.add_argument("file", metavar="FILE", type=Path)
    new.add_argument("--like", metavar="PROTOCOL", help=f"copy this one instead: {protocols}")

    check = actions.add_parser("check", help="print the schedule, or every mistake")
    check.add_argument("protocol", metavar="PROTOCOL", help=protocols)
    check.add_argument("--participant", metavar="ID", default="P001", help="whose schedule")
    check.add_argument("--out", metavar="DIR", type=Path, help="where its runs are kept")
    row = options.whole_number(1, 2 * MAX_GAMES)
    check.add_argument("--row", metavar="N", type=row, help="of the Latin square")
    check.add_argument("--group", metavar="NAME", help="the schedule of this group")
    options.add_models(check)

    words = actions.add_parser("words", help="list what a participant reads, to check or translate")
    words.add_argument("protocol", metavar="PROTOCOL", nargs="?", help=protocols)
    words.add_argument("--language", choices=LANGUAGES, help="start from this one's words instead")
    words.add_argument("--out", metavar="FILE", type=Path, help="a new file, rather than printing")

    start = actions.add_parser("run", help="open the experimenter's screen, or run one ID")
    start.add_argument("protocol", metavar="PROTOCOL", nargs="?", help=protocols)
    start.add_argument("--participant", metavar="ID", help="start or resume this ID at once")
    start.add_argument("--out", metavar="DIR", type=Path, help="where runs are kept")
    start.add_argument("--pilot", metavar="PLAYER", help="a model takes part, without a window")
    count = options.whole_number(1, 100_000)
    start.add_argument("--pilots", metavar="N", type=count, help="how many pilots to run")
    speed = options.number(0.05, 1000)
    start.add_argument(
        "--speed", metavar="X", type=speed, default=1.0, help="to try a protocol; makes it a test"
    )
    start.add_argument("--test", action="store_true", help="mark this ID or these pilots as tests")
    start.add_argument("--row", metavar="N", type=row, help="this ID's row of the Latin square")
    start.add_argument("--group", metavar="NAME", help="this ID's or these pilots' group")
    options.add_jobs(start)
    options.add_models(start)

    merge = actions.add_parser("export", help="merge runs into a Psych-DS dataset and a workbook")
    merge.add_argument("folders", metavar="DIR", type=Path, nargs="+", help="or zips, at any depth")
    merge.add_argument("--out", metavar="DIR", type=Path, required=True, help="a new folder")
    summary = f"leave turns out of the workbook beyond this many ({WORKBOOK_TURNS:,})"
    most = options.whole_number(0, 10**9)
    merge.add_argument(
        "--workbook-turns", metavar="N", type=most, default=WORKBOOK_TURNS, help=summary
    )
    options.add_jobs(merge)


def run(args: argparse.Namespace) -> int | None:
    return {"new": _new, "check": _check, "words": _words, "run": _run, "export": _export}[
        args.action
    ](args)


def _overrides(args: argparse.Namespace) -> Overrides:
    pilot = getattr(args, "pilot", None)
    custom = options.chosen_classes(args, [pilot] if pilot else ())
    by_name = command_line_names(args.seat_instances)
    return Overrides(dict(args.set), args.instances, custom, seat_instances=by_name)


def _experiment(args: argparse.Namespace) -> Experiment:
    experiment = load_experiment(locate(args.protocol), catalog.game, _overrides(args))
    for warning in experiment.warnings:
        options.warn(warning)
    return experiment


def _register(args: argparse.Namespace) -> Register:
    return Register(args.out or last_used.runs_folder(locate(args.protocol)))


def _new(args: argparse.Namespace) -> int | None:
    source = locate(args.like) if args.like else asset("new-protocol.toml")
    options.write_new(args.file, source.read_bytes())
    print(f"Wrote {args.file}. Edit it, then run: nothanks lab check {args.file}")
    return None


def _words(args: argparse.Namespace) -> int | None:
    experiment = load_experiment(locate(args.protocol), catalog.game)
    for warning in experiment.warnings:
        options.warn(warning)
    wording = wording_of(experiment.protocol)
    text = word_list(experiment.game, replace(wording, language=args.language or wording.language))
    if args.out:
        options.write_new(args.out, text.encode())
        print(f"Wrote {args.out}. Translate it, and paste it at the end of the protocol.")
    else:
        print(text, end="")
    return None


def _check(args: argparse.Namespace) -> int | None:
    experiment, participant = _experiment(args), runs.checked_id(args.participant)
    protocol = experiment.protocol
    markers.check_library(protocol)
    register = _register(args)
    if experiment.files:
        from nothanks_game.app.kiosk.illustrations import try_files

        try_files(experiment)
    chosen, stored = Allotment(args.group, args.row), register.run_of(participant)
    group, row = register.allotment(experiment, participant, None, False, chosen)
    if stored and not any(chosen) and stored in register.of_design(experiment):
        group, row = stored.manifest.group, stored.manifest.row_in(protocol)
    elif row and not (group or args.row or row_by_number(protocol, participant)):
        options.warn(
            f"'{participant}' does not have exactly one number, so it gets the row that is least "
            f"used in {register.root} when it starts. For now, that is row {row}."
        )
    steps = schedule(protocol, participant, experiment.game.default_seats, row, group)
    size = size_in_words(protocol, group)
    warned = f", but {counted(len(experiment.warnings), 'warning')}" if experiment.warnings else ""
    print(f"{protocol.title}: {size}, no mistakes{warned}.")
    print(settings_in_words(protocol))
    if group:
        tally = register.tally(experiment)
        counts = ", ".join(f"{in_group(tally, name)} in '{name}'" for name in protocol.groups)
        print(f"Group '{group}'; --group shows another. Runs so far: {counts}.")
    if row:
        counts = ", ".join(map(str, register.row_counts(experiment, group)))
        print(f"Row {row} of {square_rows(protocol, group)}. Runs so far in each row: {counts}.")
    print()
    rows = [step_in_words(experiment, step) for step in steps]
    print_table(f"Schedule of {participant}", ["Step", "What", "Block", "Condition"], rows)
    return None


def _run(args: argparse.Namespace) -> int | None:
    participant = None if args.participant is None else runs.checked_id(args.participant)
    if args.pilots and (participant or not args.pilot):
        raise InputError("--pilots goes with --pilot and without --participant.")
    if (args.test or args.row) and not (participant or args.pilot):
        raise InputError("--test and --row go with --participant or --pilot.")
    if args.group is not None and not (participant or args.pilot):
        raise InputError("--group goes with --participant or --pilot.")
    if not (args.protocol or participant or args.pilot is not None):
        return _reopen(args)
    experiment = _experiment(args)
    register = _register(args)
    for problem in register.problems:
        options.warn(problem)
    if args.pilot is not None:
        _pilot(args, experiment, register, participant)
        return None
    if participant:
        markers.check_library(experiment.protocol)
        admission = register.admit(experiment, participant, None, args.test, args.row, args.group)
        if uneven := register.imbalance(experiment, admission):
            options.warn(uneven)
        check_disk(register.root, experiment.protocol.length)
    return _open_desk(args, locate(args.protocol), experiment.overrides, args.out, participant)


def _reopen(args: argparse.Namespace) -> int:
    """On the protocol in use, as it was used. Its mistakes must not keep a run from resuming."""
    last, given = last_used.recall(), _overrides(args)
    instances = given.instances or (Path(last.instances) if last.instances else None)
    by_name = given.seat_instances or {name: Path(p) for name, p in last.seat_instances.items()}
    settings = given.settings or last.settings
    overrides = Overrides(settings, instances, given.custom, seat_instances=by_name)
    out = args.out or (Path(last.out) if last.out else None)
    return _open_desk(args, last.path, overrides, out, None)


def _open_desk(
    args: argparse.Namespace,
    protocol: Path,
    overrides: Overrides,
    out: Path | None,
    participant: str | None,
) -> int:
    from nothanks_game.app.kiosk.desk import DeskScene
    from nothanks_game.app.launch import launch
    from nothanks_game.app.shell import Shell

    def opening(shell: Shell) -> None:
        for_all = args.out is not None
        desk = DeskScene(shell.preferences, protocol, overrides, out, args.speed, for_all)
        shell.stage.show(desk)
        if participant:
            desk.start(participant, args.test, args.row, args.group)

    return launch(opening)


def _pilot(
    args: argparse.Namespace, experiment: Experiment, register: Register, participant: str | None
) -> None:
    player = known_player(experiment.game, args.pilot, experiment.overrides.custom)
    if player == HUMAN:
        raise InputError("A pilot is a model. Leave out --pilot to run a person.")
    check_disk(register.root, experiment.protocol.length)
    names = [participant] if participant else list(pilot_ids(register, args.pilots or 1, player))
    admissions = [
        register.admit(experiment, name, player, args.test, args.row, args.group) for name in names
    ]
    for admission in admissions:
        _warn_of(admission, register, experiment)
    jobs = 1 if len(names) == 1 else args.jobs
    pilot = Pilot(experiment, catalog.game, args.speed)
    with options.prints_diverted(), local_workers(jobs) as workers, progress() as show:
        for done, _ in enumerate(workers.map(pilot.run, admissions), 1):
            show("Pilots", done, len(names))
    who = names[0] if len(names) == 1 else f"{names[0]} to {names[-1]}"
    games = counted(experiment.protocol.length, "game")
    if len(set(map(experiment.protocol.length_for, experiment.protocol.every_group))) > 1:
        games = f"up to {games}"
    print(f"Simulated {who} with {player}: {games} each, in {register.root}")


def _warn_of(admission: Admission, register: Register, experiment: Experiment) -> None:
    """What the kiosk would ask about. A pilot has nobody to ask."""
    if stored := admission.resumes:
        own = own_experiment(stored, experiment.overrides.custom, catalog.game)
        if broken := broken_game(stored, own):
            options.warn(f"The run of {stored.name} is damaged. {broken.account}")
    elif other := register.lookalike(admission.participant):
        options.warn(f"'{admission.participant}' is a new run, although there is one of '{other}'.")


def _export(args: argparse.Namespace) -> int | None:
    with local_workers(args.jobs) as workers, progress() as show:
        done = export(args.folders, args.out, catalog.game, workers, show, args.workbook_turns)
    for note in done.notes:
        options.warn(note)
    print(f"Exported {counted(done.runs, 'run')} and {counted(done.turns, 'turn')} to {args.out}")
    print(f"Status: {done.tally}.")
    return None
