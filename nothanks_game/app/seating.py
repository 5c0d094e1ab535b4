"""The panel on which a table is set: how many play, and how each opponent thinks."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import cycle, islice

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.names import HUMAN, OPPONENTS, counted
from nothanks_game.engine.player import Scalar
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.menu import Menu, Option
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog

_ROW = 146
_OPTION = 76
_CHIP = 80
_MOST_IN_LINE = 7
"""More players than this do not fit on a slider and beside it, so they are offered in a grid."""
_GRID_COLUMNS = 5
_DESCRIPTION = 72


class SeatingPanel:
    def __init__(
        self,
        game: AnyGame,
        menu: Menu,
        last: Sequence[str],
        last_options: Mapping[str, Scalar],
        ask: Callable[[Dialog], None],
    ) -> None:
        self._ask = ask
        self.game = game
        self.menu = menu
        self._kinds = (*menu.ladder, *menu.extras)
        crowded = len(self._kinds) > _MOST_IN_LINE
        self._grid_rows = math.ceil(len(self._kinds) / _GRID_COLUMNS) if crowded else 0
        self._row = 74 + _DESCRIPTION + self._grid_rows * theme.FINGER if crowded else _ROW
        offered = (HUMAN, *menu.opponents)
        usable = len(last) in game.seat_counts and all(name in offered for name in last)
        usable = usable and last.count(HUMAN) <= menu.most_people
        seats = last if usable else menu.first_seats or game.default_seats
        self.count = len(seats)
        self.people = seats.count(HUMAN)
        chosen = [name for name in seats if name != HUMAN]
        spare = islice(cycle(menu.ladder or menu.extras), len(chosen), game.seat_counts[-1])
        self.opponents = [*chosen, *spare]
        """One for every possible seat, so that a choice outlasts a change in their number."""
        self.options = {o.parameter: o.default for o in menu.options}
        for option in menu.options:
            if last_options.get(option.parameter) in option.stops.values():
                self.options[option.parameter] = last_options[option.parameter]

    @property
    def height(self) -> float:
        """What it would like to have."""
        return 100 + max(self.count - self.people, 1) * self._row + len(self.options) * _OPTION

    @property
    def seats(self) -> list[str]:
        return [HUMAN] * self.people + self.opponents[: self.count - self.people]

    def draw(self, canvas: Canvas, box: Box) -> None:
        title, rest = box.cut_top(36, 8)
        others = "partner" if self.game.team else "opponent"
        plural = "s" if self.count > 2 else ""
        heading = f"Your {others}{plural}" if self.people else "Watch them play"
        canvas.text(heading, title, theme.TITLE)
        counts, rest = rest.cut_top(theme.FINGER, 12)
        left, right = counts.columns(2, 28)
        if len(allowed := self.game.seat_counts) > 1:
            players = counted(self.count, "player")
            widgets.number_picker(
                canvas, left, "players", players, self.count, allowed, self._seat, ("-", "+ =")
            )
        people = {0: "You only watch", 1: "You play"}.get(self.people, f"{self.people} people play")
        crowd = range(min(self.count, self.menu.most_people) + 1)
        area = right if len(allowed) > 1 else left
        widgets.number_picker(
            canvas, area, "people", people, self.people, crowd, self._invite, ("[", "]")
        )
        sliders, rest = rest.cut_bottom(len(self.options) * _OPTION)
        for option, row in zip(self.menu.options, sliders.rows(len(self.options)), strict=True):
            self._draw_option(canvas, row, option)
        models = self.count - self.people
        height = canvas.motion.follow(
            "opponent rows", min(rest.h / max(models, 1), self._row), theme.MOVE
        )
        with canvas.clipped(rest.inset(-8)):
            for index in range(models):
                self._draw_opponent(
                    canvas, Box(rest.x, rest.y + index * height, rest.w, height), index
                )
        if not models:
            note = "Everyone shares this screen. Tokens are shown only when their owner asks."
            note = note if self.count > 1 else "You play alone, at your own pace."
            canvas.paragraph(note, rest.inset(40, 36), theme.LEAD, theme.MUTED, "centre")

    def _draw_option(self, canvas: Canvas, row: Box, option: Option) -> None:
        label, track = row.inset(0, 8).cut_left(130)
        values = list(option.stops.values())

        def choose(index: int) -> None:
            self.options[option.parameter] = values[index]

        canvas.text(option.label, label, theme.LABEL)
        chosen = values.index(self.options[option.parameter])
        widgets.slider(canvas, track, option.label, list(option.stops), chosen, choose)

    def _seat(self, count: int) -> None:
        self.count, self.people = count, min(self.people, count)

    def _invite(self, people: int) -> None:
        self.people = people

    def _choose(self, index: int, player: str) -> None:
        self.opponents[index] = player

    def _draw_opponent(self, canvas: Canvas, row: Box, index: int) -> None:
        name, colour = OPPONENTS[index], theme.SEATS[index]
        motto = f"“{self.game.players[self.opponents[index]].motto}”"
        roomy = row.h >= 112
        height = 108 if roomy else 76
        if self._grid_rows:
            height = self._row - 18
        head, choice = row.centred(row.w, height).cut_top(48 if roomy else 26)
        face, words = head.cut_left(42, 12)
        if roomy:
            widgets.avatar(canvas, face.centre, 21, name, colour)
            upper, lower = words.cut_top(26)
            canvas.text(name, upper, theme.HEADING)
            canvas.text(motto, lower, theme.SMALL, theme.MUTED)
        else:
            widgets.avatar(canvas, face.centre, 14, name, colour)
            width = canvas.text(name, words, theme.HEADING)
            canvas.text(motto, words.cut_left(width + 12)[1], theme.SMALL, theme.MUTED)
        if self._grid_rows:
            self._draw_grid(canvas, choice, index)
        else:
            self._draw_line(canvas, choice, index)

    def _draw_grid(self, canvas: Canvas, box: Box, index: int) -> None:
        """Names alone cannot tell so many apart, so the chosen one is described."""
        chips, words = box.cut_top(6)[1].cut_top(self._grid_rows * theme.FINGER, 6)
        cells = [c for row in chips.rows(self._grid_rows) for c in row.columns(_GRID_COLUMNS, 5)]
        for player, cell in zip(self._kinds, cells, strict=False):
            self._draw_chip(canvas, cell, index, player)
        description = self.game.players[self.opponents[index]].description
        canvas.paragraph(description, words.inset(4, 0), theme.TINY, theme.MUTED)

    def _draw_line(self, canvas: Canvas, box: Box, index: int) -> None:
        kinds, ladder, extras = self.game.players, self.menu.ladder, self.menu.extras
        name, colour, chosen = OPPONENTS[index], theme.SEATS[index], self.opponents[index]
        if len(ladder) < 2:  # There is nothing to slide between.
            players = self.menu.opponents
            row = box.cut_left(min(box.w, 140 * len(players)))[0]
            for player, area in zip(players, row.columns(len(players), 5), strict=True):
                self._draw_chip(canvas, area.centred(area.w, theme.FINGER), index, player)
            return
        count = len(extras) + (1 if self.menu.more else 0)
        chips, track = box.cut_right(_CHIP * count, 6 if count else 0)
        labels = [kinds[player].label for player in ladder]
        step = ladder.index(chosen) if chosen in ladder else None
        widgets.slider(
            canvas, track, name, labels, step, lambda i: self._choose(index, ladder[i]), colour
        )
        areas = [area.centred(area.w, theme.FINGER) for area in chips.columns(count, 5)]
        for player, area in zip(extras, areas, strict=False):
            self._draw_chip(canvas, area, index, player)
        if self.menu.more:
            on = chosen in self.menu.more
            label, offer = kinds[chosen].label if on else "More…", partial(self._offer_more, index)
            widgets.chip(canvas, areas[-1], label, on, offer, f"{name}: More")

    def _offer_more(self, index: int) -> None:
        kinds = [self.game.players[player] for player in self.menu.more]
        text = "\n\n".join(f"{kind.label}: {kind.description}" for kind in kinds)
        choices = [Choice(kind.label, partial(self._choose, index, kind.name)) for kind in kinds]
        self._ask(Dialog(f"Other ways for {OPPONENTS[index]} to think", text, [CANCEL, *choices]))

    def _draw_chip(self, canvas: Canvas, box: Box, index: int, player: str) -> None:
        label, choose = self.game.players[player].label, partial(self._choose, index, player)
        on = player == self.opponents[index]
        widgets.chip(canvas, box, label, on, choose, f"{OPPONENTS[index]}: {label}")
