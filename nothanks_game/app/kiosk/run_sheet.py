"""One run as the experimenter sees it: its row in the list, its details, and amending it."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from nothanks_game.app.kiosk.chores import Chores
from nothanks_game.app.kiosk.dialogs import Account
from nothanks_game.app.kiosk.inspection import audited
from nothanks_game.engine.markup import isolated
from nothanks_game.engine.names import counted
from nothanks_game.errors import InputError
from nothanks_game.lab import amending
from nothanks_game.lab.export import exports_with
from nothanks_game.lab.finding import Unreadable, packed_copies
from nothanks_game.lab.register import Register
from nothanks_game.lab.runs import Completion, Status, StoredRun, Withdrawal
from nothanks_game.system.workers import Progress
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.asking import ask_text
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.widgets.dialog import CANCEL, Choice
from nothanks_game.ui.widgets.fields import TextField
from nothanks_game.ui.widgets.lists import cells

Listed = StoredRun | Withdrawal | Unreadable

_SIGNS = {
    Completion.FINISHED: (icons.CHECK, theme.GOOD),
    Completion.INTERRUPTED: (icons.PAUSE, theme.ACCENT),
    Completion.DECLINED: (icons.CROSS, theme.MUTED),
}
_LONGEST_REMARK = 1000
_ROW_WITH_GROUP = 56


def is_same(one: Listed, other: Listed) -> bool:
    """Whether they are one run, of which the folder or the state may have changed."""
    return not _marks(one).isdisjoint(_marks(other))


def _marks(item: Listed) -> set[object]:
    if isinstance(item, Withdrawal):
        return {item.run}
    return {item.folder} if isinstance(item, Unreadable) else {item.folder, item.manifest.run}


def row_height(listed: Sequence[Listed]) -> float:
    has_groups = any(isinstance(item, StoredRun) and item.manifest.group for item in listed)
    return _ROW_WITH_GROUP if has_groups else theme.FINGER


def draw_listed(canvas: Canvas, row: Box, item: Listed, damaged: bool) -> None:
    """`damaged` is what reading its games has shown, if they have been read."""
    name, state, games, mark, date = cells(row, (0.25, 0.2, 0.17, 0.15, 0.23))
    when = ""
    if isinstance(item, Withdrawal):
        who, words, when = item.participant, "Withdrawn", item.date
        sign, ink = icons.CROSS, theme.MUTED
    elif isinstance(item, Unreadable):
        who, words = item.participant or item.folder.name, "Unreadable"
        sign, ink = icons.ALERT, theme.BAD
    else:
        manifest, status = item.manifest, item.status(damaged)
        who, words = manifest.participant, item.completion.capitalize()
        sign, ink = _SIGNS[item.completion]
        when = manifest.started[:16].replace("T", " ")
        canvas.text(_games_done(item), games, theme.SMALL, theme.MUTED)
        if manifest.group:
            name, group = name.inset(0, 7).rows(2)
            canvas.text(manifest.group, group, theme.SMALL, theme.MUTED)
        if status is not Status.OK:
            colour = theme.BAD if status is Status.DAMAGED else theme.TEXT
            canvas.text(status.capitalize(), mark, theme.SMALL_BOLD, colour)
        elif manifest.pilot or item.notes:
            canvas.text(
                "Simulated" if manifest.pilot else "Has notes", mark, theme.SMALL, theme.MUTED
            )
    canvas.text(who, name, theme.LABEL)
    canvas.icon(sign, Box(state.x, state.cy - 9, 18, 18), ink)
    canvas.text(words, state.cut_left(26)[1], theme.SMALL, ink)
    canvas.text(when, date, theme.SMALL, theme.MUTED, "right")


def _games_done(run: StoredRun) -> str:
    return f"{run.games_done} of {counted(run.manifest.games, 'game')}"


class RunSheet:
    """Reads the whole run, so it knows of any damage."""

    def __init__(
        self,
        stage: Stage,
        run: StoredRun,
        register: Register,
        chores: Chores,
        changed: Callable[[], object],
    ) -> None:
        self._stage = stage
        self._run = run
        self._root = register.root
        self._copies = register.copies(run)
        self._chores = chores
        self._changed = changed
        self._name = run.manifest.participant
        self._row = None
        self._failed: list[str] = []
        try:
            found = audited(run)
            self._damage, self._cautions = found.damage, found.cautions
            self._row = found.run.row
            self._failed = [step.question.name for step in found.failed_checks]
        except InputError as error:
            self._damage, self._cautions = [str(error)], []

    def show(self) -> None:
        run, manifest = self._run, self._run.manifest
        facts = [isolated(manifest.title), f"{run.completion}, {_games_done(run)}"]
        facts += [f"group {isolated(manifest.group)}"] if manifest.group else []
        facts += [f"row {self._row}"] if self._row else []
        facts.append(f"status {run.status(bool(self._damage))}")
        if run.exclusion is None:
            verdict = Choice("Exclude", self._ask_reason)
        else:
            verdict = Choice("Include again", partial(self._amend, amending.include))
        choices = [
            Choice("Withdraw", self._seek_copies),
            verdict,
            Choice("Add a note", self._ask_note),
            Choice("Close", None, "return escape"),
        ]
        text = f"{' · '.join(facts)}\n{run.folder}"
        self._stage.ask(Account(self._name, text, list(self._points()), choices))

    def _points(self) -> Iterator[str]:
        if self._run.exclusion is not None:
            yield f"Excluded: {self._run.exclusion}"
        yield from (f"Note: {note}" for note in self._run.notes)
        yield from (f"Damage: {damage}" for damage in self._damage)
        yield from (f"Failed the check '{name}' at every attempt." for name in self._failed)
        yield from self._cautions
        yield from (f"A copy is in {c.folder}." for c in self._copies if c is not self._run)

    def _ask_note(self) -> None:
        self._ask_words(
            f"A note on {self._name}", "It goes into the export.", "Save", amending.add_note
        )

    def _ask_reason(self) -> None:
        text = "Give the reason. The data is kept and exported, and reports leave it out."
        self._ask_words(f"Exclude {self._name}", text, "Exclude", amending.exclude)

    def _ask_words(
        self, title: str, text: str, label: str, store: Callable[[StoredRun, str], object]
    ) -> None:
        field = TextField("Remark", limit=_LONGEST_REMARK)
        save = Choice(label, lambda: self._amend(lambda run: store(run, field.text)), "return")
        ask_text(self._stage, title, text, field, [CANCEL, save])

    def _seek_copies(self) -> None:
        self._chores.begin("Looking for copies", self._other_copies, self._confirm_withdrawal)

    def _other_copies(self, progress: Progress) -> list[str]:
        run = self._run.manifest.run
        packed, skipped = packed_copies(self._root, run, progress)
        progress("Looking in exports", 0, 0)
        points = [f"Also in the zip {place}" for place in packed]
        points += [f"Also in the export {path}" for path in exports_with(run)]
        return points + [f"Not searched: {message}" for message in skipped]

    def _confirm_withdrawal(self, points: list[str]) -> None:
        text = (
            f"This deletes every move, answer and note of {self._name} in this folder, and cannot "
            "be undone. Only the ID and today's date are left. Zips, earlier exports and "
            "reports, and copies elsewhere are not touched: delete those yourself."
        )
        delete = Choice(
            "Delete the data", partial(self._amend, lambda _: amending.withdraw(self._copies))
        )
        keep = Choice("Keep it", None, "return escape")
        self._stage.ask(Account(f"Withdraw {self._name}?", text, points, [delete, keep]))

    def _amend(self, change: Callable[[StoredRun], object]) -> None:
        try:
            change(self._run)
        finally:
            self._changed()
