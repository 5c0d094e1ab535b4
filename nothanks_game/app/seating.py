"""The panel on which a table is set: how many play, and how each opponent thinks."""

from collections.abc import Sequence
from functools import partial
from itertools import cycle, islice

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.names import HUMAN, OPPONENTS, counted
from nothanks_game.ui import theme, widgets
from nothanks_game.ui.canvas import Canvas
from nothanks_game.ui.geometry import Box
from nothanks_game.ui.table import Table


class SeatingPanel:
    def __init__(self, game: AnyGame, table: type[Table], last: Sequence[str]) -> None:
        self.game = game
        self.table = table
        offered = (HUMAN, *table.ladder, *table.extras)
        usable = len(last) in game.seat_counts and all(name in offered for name in last)
        seats = last if usable else game.default_seats
        self.count = len(seats)
        self.people = seats.count(HUMAN)
        chosen = [name for name in seats if name != HUMAN]
        spare = islice(cycle(table.ladder), len(chosen), game.seat_counts[-1])
        self.opponents = [*chosen, *spare]
        """One for every possible seat, so that a choice outlasts a change in their number."""

    @property
    def seats(self) -> list[str]:
        return [HUMAN] * self.people + self.opponents[: self.count - self.people]

    def draw(self, canvas: Canvas, box: Box) -> None:
        title, rest = box.cut_top(36, 8)
        heading = "Your opponents" if self.people else "Watch them play"
        canvas.text(heading, title, theme.TITLE)
        counts, rest = rest.cut_top(theme.FINGER, 12)
        left, right = counts.columns(2, 28)
        players = counted(self.count, "player")
        allowed = self.game.seat_counts
        widgets.stepper(
            canvas, left, "players", players, self.count, allowed, self._seat, ("-", "+ =")
        )
        people = {0: "You only watch", 1: "1 is a person: you"}.get(
            self.people, f"{self.people} are people"
        )
        crowd = range(self.count + 1)
        widgets.stepper(
            canvas, right, "people", people, self.people, crowd, self._invite, ("[", "]")
        )
        models = self.count - self.people
        height = canvas.motion.follow(
            "opponent rows", min(rest.h / max(models, 1), 150), theme.MOVE
        )
        with canvas.clipped(rest.inset(-8)):
            for index in range(models):
                self._draw_opponent(
                    canvas, Box(rest.x, rest.y + index * height, rest.w, height), index
                )
        if not models:
            note = "Everyone shares this screen. Tokens are shown only when their owner asks."
            canvas.paragraph(note, rest.inset(40, 60), theme.LEAD, theme.MUTED, "centre")

    def _seat(self, count: int) -> None:
        self.count, self.people = count, min(self.people, count)

    def _invite(self, people: int) -> None:
        self.people = people

    def _choose(self, index: int, player: str) -> None:
        self.opponents[index] = player

    def _draw_opponent(self, canvas: Canvas, row: Box, index: int) -> None:
        kinds, ladder, extras = self.game.players, self.table.ladder, self.table.extras
        name, colour, chosen = OPPONENTS[index], theme.SEATS[index], self.opponents[index]
        motto = f"“{kinds[chosen].motto}”"
        roomy = row.h >= 112
        head, choice = row.centred(row.w, 108 if roomy else 76).cut_top(48 if roomy else 26)
        face, words = head.cut_left(42, 12)
        if roomy:
            widgets.avatar(canvas, face.centre, 21, name, colour)
            upper, lower = words.cut_top(26)
            canvas.text(name, upper, theme.HEADING)
            canvas.text(motto, lower, theme.SMALL, theme.MUTED)
        else:
            widgets.avatar(canvas, (face.cx, row.cy - 8), 19, name, colour)
            width = canvas.text(name, words, theme.HEADING)
            canvas.text(motto, words.cut_left(width + 12)[1], theme.SMALL, theme.MUTED)
            choice = choice.cut_left(46)[1]
        chips, track = choice.cut_right(84 * len(extras), 6 * bool(extras))
        labels = [kinds[player].label for player in ladder]
        step = ladder.index(chosen) if chosen in ladder else None
        widgets.slider(
            canvas, track, name, labels, step, lambda i: self._choose(index, ladder[i]), colour
        )
        for player, area in zip(extras, chips.columns(len(extras), 5), strict=True):
            label, choose = kinds[player].label, partial(self._choose, index, player)
            area = area.centred(area.w, theme.FINGER)
            widgets.chip(canvas, area, label, player == chosen, choose, f"{name}: {label}")
