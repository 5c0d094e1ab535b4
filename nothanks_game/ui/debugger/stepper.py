"""The debugger's place in a game: a turn, and a line of that turn's trace."""

from collections.abc import Callable
from typing import NamedTuple

from nothanks_game.engine.outline import Role, TraceLine, outline
from nothanks_game.engine.predictions import CheckedPrediction, outcomes
from nothanks_game.engine.snapshots import Snapshot
from nothanks_game.ui.tables.playback import Playback

_FOLDED_FROM = 3
"""Imaginings this deep start out folded."""


class Place(NamedTuple):
    turn: int
    """An index into the turns."""
    line: int


class Goal(NamedTuple):
    label: str
    line_in: Callable[[int, int], int | None]
    """Given a turn's index and the first line that may count, the line to stop on, if any."""


class Stepper:
    """The table shows the state before the turn's move until the cursor reaches that move."""

    def __init__(self, playback: Playback) -> None:
        self.playback = playback
        self.place: Place | None = None
        self.hidden_topics: set[str] = set()
        self.goal: Goal | None = None
        self.on_miss: Callable[[str], object] = lambda message: None
        self._outlines: dict[int, list[TraceLine]] = {}
        self._refolded: set[Place] = set()
        self._visible: tuple[object, list[int]] = (None, [])
        self._move_lines: dict[int, int] = {}
        self._searched = Place(0, 0)
        self._fetched = -1
        self._outcomes: tuple[int, list[CheckedPrediction]] = (0, [])

    @property
    def lines(self) -> list[TraceLine]:
        return self.lines_of(self.place.turn) if self.place else []

    @property
    def outcomes(self) -> list[CheckedPrediction]:
        turns = self.playback.turns
        if self._outcomes[0] != len(turns):
            self._outcomes = len(turns), outcomes(self.playback.game, turns)
        return self._outcomes[1]

    def snapshots(self, seat: int) -> tuple[Snapshot, ...]:
        return self.playback.snapshots.get(seat, ())

    def lines_of(self, turn: int) -> list[TraceLine]:
        if turn not in self._outlines:
            playback = self.playback
            names = playback.table.roster.names
            self._outlines[turn] = outline(playback.game, playback.turns[turn], names)
        return self._outlines[turn]

    def move_line(self, turn: int) -> int:
        if turn not in self._move_lines:
            self._move_lines[turn] = [line.role for line in self.lines_of(turn)].index(Role.MOVE)
        return self._move_lines[turn]

    def can_fold(self, place: Place) -> bool:
        lines = self.lines_of(place.turn)[place.line : place.line + 2]
        return len(lines) == 2 and lines[1].depth > lines[0].depth

    def is_folded(self, place: Place) -> bool:
        by_default = self.lines_of(place.turn)[place.line].depth >= _FOLDED_FROM
        return by_default != (place in self._refolded) and self.can_fold(place)

    def fold(self, place: Place) -> None:
        self._refolded ^= {place}
        if self.place and self.place.line not in self.visible(self.place.turn):
            self.go(place)

    def visible(self, turn: int) -> list[int]:
        """The lines that no fold or filter hides: the same list for as long as they stay so."""
        key = turn, frozenset(self._refolded), frozenset(self.hidden_topics)
        if key != self._visible[0]:
            self._visible = key, self._unhidden(turn)
        return self._visible[1]

    def _unhidden(self, turn: int) -> list[int]:
        shown, below = [], None
        for index, line in enumerate(self.lines_of(turn)):
            if below is not None and line.depth > below:
                continue
            filtered = line.topic in self.hidden_topics
            below = line.depth if not filtered and self.is_folded(Place(turn, index)) else None
            if not filtered:
                shown.append(index)
        return shown

    def filter(self, topic: str) -> None:
        self.hidden_topics ^= {topic}
        if place := self.place:
            self.place = Place(
                place.turn, max(i for i in self.visible(place.turn) if i <= place.line)
            )

    def go(self, place: Place, animate: bool = False) -> None:
        self.playback.pause(True)
        self.goal, self.place = None, place
        self.playback.seek(self._position(place), animate)
        if self.playback.position == place.turn:
            self.playback.wind(self.lines[place.line].time or 0.0)

    def go_to_turn(self, turn: int) -> None:
        """To the end of its reasoning, with the table as the mover saw it."""
        if self.playback.turns:
            turn = max(0, min(turn, len(self.playback.turns) - 1))
            self.go(Place(turn, self._last_before_move(turn)))

    def to_start(self) -> None:
        if self.playback.turns:
            self.go(Place(0, 0))

    def to_end(self) -> None:
        if last := len(self.playback.turns):
            self.go(Place(last - 1, self.visible(last - 1)[-1]))

    def step(self, direction: int) -> None:
        place = self.place
        if place is None:
            self._ahead(Goal("", lambda turn, _: 0) if direction > 0 else None)
        elif onward := [i for i in self.visible(place.turn) if (i - place.line) * direction > 0]:
            self.go(Place(place.turn, onward[0 if direction > 0 else -1]), animate=direction > 0)
        elif direction > 0:
            self._ahead(Goal("", lambda turn, _: 0))
        elif place.turn:
            self.go(Place(place.turn - 1, self.visible(place.turn - 1)[-1]))
        else:
            self.go(place)

    def step_turn(self, direction: int) -> None:
        if direction > 0:
            self._ahead(Goal("", lambda turn, _: self._last_before_move(turn)))
        elif self.place:
            self.go_to_turn(self.place.turn - 1)

    def run_until(self, goal: Goal) -> None:
        self.playback.pause(True)
        self.goal = goal
        self._searched = Place(self.place.turn, self.place.line + 1) if self.place else Place(0, 0)
        self.update()

    def toggle_pause(self) -> None:
        running = self.goal is not None or not self.playback.paused
        self.goal = None
        self.playback.pause(running)

    def update(self) -> bool:
        """Follow the table when it moves by itself, and pursue a goal. True if anything changed."""
        before, playback = (self.place, self.goal), self.playback
        if playback.position != (self._position(self.place) if self.place else 0):
            turn = playback.position - 1
            self.place = Place(turn, self.move_line(turn)) if turn >= 0 else None
        if self.goal:
            self._pursue(self.goal)
        return before != (self.place, self.goal)

    def _ahead(self, goal: Goal | None) -> None:
        self.playback.pause(True)
        self.goal = goal
        self._searched = Place(self.place.turn + 1 if self.place else 0, 0)
        self.update()

    def _pursue(self, goal: Goal) -> None:
        playback = self.playback
        while self._searched.turn < len(playback.turns):
            turn, first = self._searched
            line = goal.line_in(turn, first)
            if line is not None and line >= first:
                self.reveal(Place(turn, line))
                return
            self._searched = Place(turn + 1, 0)
        if goal.label and playback.racing:  # Hurrying the models would hand them every puzzle.
            if playback.paused:
                playback.seek(len(playback.turns))
                playback.pause(False)
            return
        if playback.model_is_next:
            if self._fetched != len(playback.turns):
                self._fetched = len(playback.turns)
                playback.fetch()
            return
        waits_for_a_person = playback.setup.live and playback.ended is None
        if not playback.at_edge or not waits_for_a_person:
            self.to_end()
        self.goal = goal if goal.label and waits_for_a_person else None
        if goal.label and not waits_for_a_person:
            self.on_miss(f"That did not happen again before the end: {goal.label}.")

    def reveal(self, place: Place) -> None:
        """Go to a line, undoing any fold or filter that hides it."""
        lines = self.lines_of(place.turn)
        depth = lines[place.line].depth
        self.hidden_topics.discard(lines[place.line].topic)
        for index in range(place.line - 1, -1, -1):
            if lines[index].depth < depth:
                depth = lines[index].depth
                if self.is_folded(Place(place.turn, index)):
                    self._refolded ^= {Place(place.turn, index)}
        self.go(place, animate=True)

    def _last_before_move(self, turn: int) -> int:
        move = self.move_line(turn)
        return max(index for index in self.visible(turn) if index < move)

    def _position(self, place: Place) -> int:
        moved = place.line >= self.move_line(place.turn)
        return place.turn + 1 if moved else place.turn
