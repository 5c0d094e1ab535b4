"""The report on a set of lab runs: which are analysed together, and which are left out."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.names import counted, listed
from nothanks_game.lab.audit import Run
from nothanks_game.lab.dataset import Dataset
from nothanks_game.lab.design import UNSET, differences, settings_of
from nothanks_game.lab.runs import Completion, Status
from nothanks_game.lab.schedule import square_rows
from nothanks_game.research import plots
from nothanks_game.research.analysis import analyse
from nothanks_game.research.findings import Block, DataTable, Findings, Heading, Picture
from nothanks_game.research.game_analysis import FindAnalysis, GameAnalysis
from nothanks_game.research.participants import Participant, measure
from nothanks_game.system.workers import Progress, Workers

_MOST_SETTINGS_NAMED = 12


def report(
    dataset: Dataset,
    workers: Workers,
    warn: Callable[[str], object] = lambda note: None,
    progress: Progress = lambda *_: None,
    find_analysis: FindAnalysis = lambda game: None,
) -> Findings:
    """Only good runs are analysed. People and pilots are never pooled, nor are designs."""
    measured = []
    tasks = [(run, find_analysis(run.game.name)) for run in dataset.runs]
    for run, person in zip(dataset.runs, workers.map(_measure, tasks), strict=True):
        measured.append((run, person))
        progress("Runs", len(measured), len(dataset.runs))
    progress("Analysing", 0, 0)
    notes = [*dataset.notes, *(note for _, person in measured for note in person.notes)]
    for note in notes:
        warn(note)
    groups: dict[tuple[bool, str], list[tuple[Run, Participant]]] = defaultdict(list)
    left_out = []
    for run, person in measured:
        if why := _unfit(run, person):
            left_out.append((run, why))
        else:
            groups[run.stored.manifest.pilot is not None, run.design].append((run, person))
    findings = Findings("Lab report", _introduction(dataset, [why for _, why in left_out]))
    findings.add(*notes)
    if left_out:
        columns = ["Participant", "Protocol", "Why", "Games", "Reason given"]
        rows = [_left_out(run, why) for run, why in left_out]
        if any(run.group for run, _ in left_out):
            columns.append("Group")
            rows = [[*row, run.group] for row, (run, _) in zip(rows, left_out, strict=True)]
        findings.add(DataTable("", "Runs that are not analysed", columns, rows))
    ordered = sorted(groups.items(), key=_by_title)
    for (simulated, _), group in ordered:
        runs, people = [run for run, _ in group], [person for _, person in group]
        designs = [members[0][0] for (kind, _), members in ordered if kind == simulated]
        findings.add(*_section(runs, people, simulated, designs, find_analysis(runs[0].game.name)))
    return findings


def _measure(task: tuple[Run, GameAnalysis | None]) -> Participant:
    run, analysis = task
    return measure(run, analysis.measure if analysis else None)


def _by_title(group: tuple[tuple[bool, str], list[tuple[Run, Participant]]]) -> tuple[bool, str]:
    (simulated, _), members = group
    return simulated, members[0][0].protocol.title


def _unfit(run: Run, person: Participant) -> str | None:
    if person.status is not Status.OK:
        return person.status
    return None if run.stored.completion is Completion.FINISHED else run.stored.completion


def _introduction(dataset: Dataset, reasons: Sequence[str]) -> str:
    counts = Counter(reasons)
    counts.update(unreadable=dataset.unreadable, withdrawn=len(dataset.withdrawals))
    analysed = len(dataset.runs) - len(reasons)
    rest = listed([f"{count} {why}" for why, count in counts.items() if count])
    return (
        f"{counted(analysed + counts.total(), 'run')}, of which {analysed} analysed. "
        + (f"Left out: {rest}. " if rest else "")
        + "Practice games are not analysed. Intervals are 95%, and the unit of each is the "
        "participant: a share is the mean of the participants’ own shares."
    )


def _left_out(run: Run, why: str) -> list[Cell]:
    stored, manifest = run.stored, run.stored.manifest
    games = f"{stored.games_done} of {manifest.games}"
    return [manifest.participant, manifest.title, why, games, stored.exclusion]


def _balance(runs: Sequence[Run]) -> Iterator[str]:
    groups = runs[0].protocol.every_group
    members = {group: [run for run in runs if run.group == group] for group in groups}
    if runs[0].protocol.groups:
        sizes = listed([f"{len(own)} in “{group}”" for group, own in members.items()])
        gap = max(map(len, members.values())) - min(map(len, members.values()))
        evenness = {0: "even", 1: "as even as their total allows"}.get(gap, "uneven")
        yield f"The groups are between subjects, and {evenness}: {sizes}."
        if sum(map(bool, members.values())) < 2:
            yield "It takes participants in two groups to compare them."
    for group, own in members.items():
        if rows := max((square_rows(run.protocol, group) for run in own), default=0):
            used = Counter(run.row for run in own)
            counts = [used[row] for row in range(1, rows + 1)]
            verdict = "balanced" if len(set(counts)) == 1 and not used[None] else "not balanced"
            who = f"Participants of “{group}”" if group else "Participants"
            each = ", ".join(map(str, counts))
            yield f"{who} in each row of the Latin square: {each}. The order is {verdict}."


def _contrast(run: Run, designs: Sequence[Run]) -> str:
    """This run's value of each setting in which the designs differ."""
    own, each = _settings(run), [_settings(other) for other in designs]
    names = dict.fromkeys(name for settings in (own, *each) for name in settings)
    differing = [name for name in names if len({settings.get(name) for settings in each}) > 1]
    told = [f"{name} is {own.get(name, UNSET)}" for name in differing[:_MOST_SETTINGS_NAMED]]
    if more := len(differing) - len(told):
        told.append(f"and {counted(more, 'more setting')}")
    return "; ".join(told)


def _settings(run: Run) -> dict[str, str]:
    kept = run.stored.manifest
    return settings_of(run.as_played, kept.instances, kept.settings, kept.seat_instances)


def _pilots(runs: Sequence[Run], people: Sequence[Participant]) -> Iterator[str]:
    played: dict[str | None, list[str]] = defaultdict(list)
    for run, person in zip(runs, people, strict=True):
        played[run.stored.manifest.pilot].append(person.name)
    yield "These are pilots: models in the participant’s chair, with answers drawn at random."
    if len(played) == 1:
        yield f"The model was {runs[0].stored.manifest.pilot}."
    else:
        each = "; ".join(f"{model} played {listed(names)}" for model, names in played.items())
        yield f"Different models are pooled here: {each}."


def _section(
    runs: Sequence[Run],
    people: Sequence[Participant],
    simulated: bool,
    designs: Sequence[Run],
    analysis: GameAnalysis | None,
) -> Iterator[Block]:
    """`designs` has the first run of each section of this kind."""
    title = Counter(run.protocol.title for run in runs).most_common(1)[0][0]
    who = counted(len(people), "simulated participant" if simulated else "participant")
    if len(designs) == 1:
        yield Heading(f"{title}: {who}")
    else:
        yield Heading(f"{title}: {who} (design {designs.index(runs[0]) + 1} of {len(designs)})")
        names = listed([person.name for person in people])
        yield (
            f"The runs differ in their design, so they are not all pooled. Here: {names}. "
            f"What differs: {_contrast(runs[0], designs)}."
        )
    if wording := " ".join(differences([run.protocol for run in runs])):
        yield f"These runs have the same games and questions, and are pooled. {wording}"
    yield from _balance(runs)
    for run, person in zip(runs, people, strict=True):
        yield from (f"Note on {person.name}: {note}" for note in run.stored.notes)
    if simulated:
        yield from _pilots(runs, people)
    own = analysis.analyse(runs, people) if analysis else ()
    for block in chain(own, analyse(runs, people, timed=not simulated)):
        if simulated and isinstance(block, Picture):
            block.figure.suptitle("SIMULATED participants", color=plots.COLOURS[5], weight="bold")
            block = Picture(block.name, f"Simulated. {block.caption}", block.figure)
        yield block
