"""One run as rows of the exported tables, in the order of the codebook's columns."""

from collections.abc import Iterator, Sequence

import msgspec

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.parameters import parameters_of, show
from nothanks_game.engine.records import Header
from nothanks_game.lab.answers import as_text, chosen_in
from nothanks_game.lab.audit import Audit, GivenAnswer, PlayedGame, Run, audit
from nothanks_game.lab.csv_lines import Row, quick_csv_lines
from nothanks_game.lab.journal import REMARKS, STARTS, Answer, Entry, EntryKind
from nothanks_game.lab.runs import Completion, Status
from nothanks_game.lab.schedule import Asking, PlacedBlock, Playing
from nothanks_game.lab.turn_rows import SPELT, turn_rows


def audit_with_turns(run: Run, seats: int, status: Status | None = None) -> tuple[Audit, bytes]:
    """And its table of turns as CSV, made a game at a time while the processor has it at hand.

    Every row has the run's status, so a run whose games turn out damaged is read again.
    """
    who, status = _who(run), status or run.stored.status()
    lines = []

    def add(played: PlayedGame) -> None:
        rows = turn_rows(run, played, _origin(run, status), seats)
        lines.append(quick_csv_lines((*who, *_place(played.step)), rows))

    audited = audit(run, add)
    if audited.status is not status:
        return audit_with_turns(run, seats, audited.status)
    return audited, b"".join(lines)


def table_rows(audited: Audit) -> Iterator[tuple[str, Sequence[Row]]]:
    """Pairs of a table's name and some of its rows, for all but the turns."""
    run, stored = audited.run, audited.run.stored
    who, origin = _who(run), _origin(run, audited.status)
    for played in audited.games:
        head = (*who, *_place(played.step))
        yield "games", [(*head, *_game(run, played), *origin, _seat_instances(played.header))]
    yield "answers", [(*who, *_answer(given), *origin, *_typed(given)) for given in audited.answers]
    for given in audited.answers:
        if given.step.question.kind == "choice":
            yield "choices", [(*who, *option, *origin) for option in _options(given)]
    yield "runs", [(*who, *_course(run), *origin, *_verdict(audited), *_checks(audited))]
    yield "events", [(*who, *_event(entry), *origin, _detail(entry)) for entry in stored.entries]


def _who(run: Run) -> Row:
    manifest, finished = run.stored.manifest, run.stored.completion is Completion.FINISHED
    return manifest.participant, manifest.run, SPELT[manifest.pilot is not None], SPELT[finished]


def _origin(run: Run, status: Status) -> Row:
    return run.protocol_name, run.group, status


def _place(step: Playing) -> Row:
    return step.number, *_block(step.block, step.condition)


def _block(placed: PlacedBlock, condition: str) -> Row:
    return placed.position, placed.name, condition, SPELT[placed.block.practice]


def _cell(answer: Answer) -> Cell:
    return as_text(answer) if isinstance(answer, list) else answer


def _question(asked: Asking) -> Row:
    block = _block(asked.after, asked.after.condition) if asked.after else (None,) * 4
    return (*block, asked.questionnaire.name, asked.question.name)


def _answer(given: GivenAnswer) -> Row:
    entry, question = given.entry, given.step.question
    rating = (question.scale[-1], _cell(entry.value)) if question.kind == "rating" else (None, None)
    return (
        *_question(given.step),
        question.text,
        *rating,
        as_text(entry.value),
        entry.seconds,
        entry.at,
    )


def _typed(given: GivenAnswer) -> Row:
    question, value = given.step.question, given.entry.value
    first = label = number = option = None
    if question.kind == "rating":
        first = question.first
        if question.labels and isinstance(value, int):
            label = dict(zip(question.scale, question.labels, strict=False)).get(value)
    elif question.kind == "number":
        number = as_text(value)
    elif question.kind == "choice" and isinstance(value, str):
        option = question.options.index(value) + 1
    check = (SPELT[given.is_right], given.attempt, SPELT[given.stands])
    return given.changes, question.kind, first, label, number, option, *check


def _options(given: GivenAnswer) -> Iterator[Row]:
    chosen = chosen_in(given.entry.value)
    head = (*_question(given.step), given.attempt, SPELT[given.stands])
    for place, option in enumerate(given.step.question.options, 1):
        yield *head, place, option, SPELT[option in chosen if chosen else None]


def _checks(audited: Audit) -> Row:
    if not any(question.is_check for question in audited.run.protocol.questions):
        return None, None
    return sum(given.is_right is False for given in audited.answers), len(audited.failed_checks)


def _course(run: Run) -> Row:
    stored, manifest = run.stored, run.stored.manifest
    resumed = sum(entry.kind is EntryKind.RESUMED for entry in stored.entries)
    begun = (manifest.title, manifest.pilot, manifest.machine, manifest.program, manifest.started)
    progress = (manifest.games, stored.games_done, resumed)
    return (stored.completion, SPELT[run.duplicate], *begun, *progress)


def _verdict(audited: Audit) -> Row:
    run, stored = audited.run, audited.run.stored
    notes, problems = "\n".join(stored.notes), "\n".join(audited.damage + audited.cautions)
    return run.design, run.row, SPELT[stored.is_test], stored.exclusion, notes, problems


def _event(entry: Entry) -> Row:
    speed = _cell(entry.value) if entry.kind in STARTS else None
    return entry.at, entry.kind, entry.step, entry.turn, speed


def _detail(entry: Entry) -> Cell:
    return _cell(entry.value) if entry.kind in (*REMARKS, EntryKind.DAMAGE_FOUND) else None


def _game(run: Run, played: PlayedGame) -> Row:
    header, step, mine = played.header, played.step, played.standing
    dealt: Row = (step.seed, None, None, None)
    if header:
        deal = msgspec.json.encode(header.deal).decode()
        dealt = (header.seed, deal, header.instances, _changed_parameters(run.game, header))
    result: Row = (None,) * 5
    if mine and played.scores:
        scores = " ".join(f"{score:g}" for score in played.scores)
        result = (mine.score, mine.place, mine.points, mine.win, scores)
    flags = len(played.flagged) if run.protocol.feedback else None
    made = played.loose[-1].turn if played.loose else played.moves
    started = header.started if header else None
    course = (run.protocol.pacing, started, SPELT[mine is not None], made)
    return (" ".join(played.players), step.seat, step.first, *dealt, *course, *result, flags)


def _seat_instances(header: Header | None) -> Cell:
    seats = enumerate(header.seats if header else ())
    return " ".join(f"{n}={seat.instances}" for n, seat in seats if seat.instances) or None


def _changed_parameters(game: AnyGame, header: Header) -> str:
    owners = [("", game.rule_parameters, header.rules)]
    for number, seat in enumerate(header.seats):
        if seat.player in game.players:
            owners.append((f"{number}.", game.players[seat.player].parameters, seat.parameters))
    changed = [
        f"{prefix}{name}={show(values[name])}"
        for prefix, struct, values in owners
        for name, parameter in parameters_of(struct).items()
        if values.get(name, parameter.default) != parameter.default
    ]
    # The export runs nobody's code, so it cannot know the defaults of a user's model.
    users = [
        f"{number}.{name}={show(value)}"
        for number, seat in enumerate(header.seats)
        if seat.player not in game.players
        for name, value in seat.parameters.items()
    ]
    return " ".join(changed + users)
