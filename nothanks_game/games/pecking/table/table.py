"""The table: two hands, and four perches between them."""

from collections.abc import Callable, Sequence
from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.engine.words import say
from nothanks_game.games.pecking.rules import (
    CARDS,
    EMPTY,
    PERCHES,
    PLACINGS,
    State,
    hand,
    holder,
    to_act,
)
from nothanks_game.games.pecking.table import art, board
from nothanks_game.games.pecking.table.layout import Layout, Side, layout_of
from nothanks_game.games.pecking.table.picking import Picker
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import phase
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Moment, Roster, Table

_FLIGHT = theme.FLIGHT
_FLIP_STARTS, _FLIP = _FLIGHT + 0.08, theme.MOVE
_AWARD_STARTS, _AWARD = _FLIP_STARTS + _FLIP, 0.2
_LAST_LOOK = 0.7
_FOOTPRINT = "M12 21V4M12 15L5 7M12 15l7-8"


def _contested(state: State, perch: int) -> bool:
    return all(row[perch - 1] != EMPTY for row in state.rows)


def _flips(turn: Turn[State]) -> bool:
    return any(_contested(turn.after, p) and not _contested(turn.before, p) for p in PERCHES)


def _in_hand(state: State, seat: int) -> tuple[int, ...]:
    chosen = state.sealed[1].card if state.sealed and state.sealed[0] == seat else None
    return tuple(card for card in hand(state.rows[seat]) if card != chosen)


class PeckingTable(Table[State]):
    results_seconds = board.RESULTS_SECONDS

    def __init__(self, roster: Roster) -> None:
        super().__init__(roster)
        self._picker = Picker(roster)

    def duration(self, turn: Turn[State]) -> float:
        seconds = _AWARD_STARTS + _AWARD if _flips(turn) else _FLIGHT
        return seconds + _LAST_LOOK if turn.after.over else seconds

    def ready_after(self, turn: Turn[State]) -> float:
        return _AWARD_STARTS if _flips(turn) else _FLIGHT

    def cues(self, turn: Turn[State]) -> Sequence[tuple[float, Cue]]:
        turning = [(_FLIP_STARTS, Cue.FLIP), (_AWARD_STARTS, Cue.TOKEN)] if _flips(turn) else []
        return [(_FLIGHT - 0.06, Cue.PLACE), *turning]

    def draw_results(
        self, canvas: Canvas, box: Box, turns: Sequence[Turn[State]], elapsed: float
    ) -> None:
        board.draw_results(canvas, box, self.roster, turns[-1].after.rows, elapsed)

    def update(self, moment: Moment[State]) -> None:
        if (person := self._person(moment)) is not None:
            self._picker.update(moment, person)

    def draw(self, canvas: Canvas, box: Box, moment: Moment[State]) -> None:
        state = moment.state
        layout, person = layout_of(box), self._person(moment)
        awarded = [self._turned(moment, perch, _AWARD_STARTS, _AWARD) for perch in PERCHES]
        for seat in (0, 1):
            self._draw_seat(canvas, self._side(layout, seat), seat, moment, awarded)
        if person is not None and not moment.replayed:
            self._picker.offer(canvas, layout, moment, person)
        self._draw_slots(canvas, layout, person)
        board.draw_perches(canvas, layout.board, self.roster, state.rows, awarded)
        refusal = self._picker.refusal
        words, ink = (refusal, theme.ACCENT) if refusal else (self._status(moment), theme.TEXT)
        canvas.text(words, layout.status, theme.STATUS, ink, "centre")
        cards = [card for seat in (0, 1) for card in self._cards(canvas, layout, seat, moment)]
        for _, draw in sorted(cards, key=lambda card: card[0]):
            draw()

    def _person(self, moment: Moment[State]) -> int | None:
        """Whose hand can be picked from."""
        seat = moment.may_act[0] if moment.may_act else self.roster.owner
        return seat if seat is not None and _in_hand(moment.state, seat) else None

    def _side(self, layout: Layout, seat: int) -> Side:
        return layout.near if seat == self.roster.viewer else layout.far

    def _open(self, moment: Moment[State], seat: int) -> bool:
        """Whether the screen may tell this seat's cards."""
        return moment.revealed or seat == self.roster.owner or moment.may_act[:1] == (seat,)

    def _turned(self, moment: Moment[State], perch: int, starts: float, seconds: float) -> float:
        """How far a perch has come in a part of its showdown."""
        if not _contested(moment.state, perch):
            return 0.0
        fresh = moment.moving and not _contested(moment.moving.before, perch)
        return phase(moment.elapsed or 0, starts, seconds) if fresh else 1.0

    def _status(self, moment: Moment[State]) -> str:
        state = moment.state
        roster, picker = self.roster, self._picker
        if state.over:
            return say("pecking_over")
        seats_left = to_act(state)
        models = [seat for seat in seats_left if seat not in roster.people]
        seat = (models or seats_left)[0]
        status = seats.whose_turn(roster, moment, seat)
        if picker.perch:
            return f"{status} {say('pecking_waiting', card=picker.card, perch=picker.perch)}"
        if seat not in roster.people or (moment.paused and not moment.may_act):
            return status
        if state.sealed:
            status = f"{say('pecking_chosen', name=roster.names[state.sealed[0]])} {status}"
        task = say("pecking_which", card=picker.card) if picker.card else say("pecking_drag")
        if not roster.blind and len(_in_hand(state, seat)) == len(CARDS):
            task += " The higher bird wins the perch."
        return f"{status} {task}"

    def _draw_seat(
        self, canvas: Canvas, side: Side, seat: int, moment: Moment[State], awarded: Sequence[float]
    ) -> None:
        state = moment.state
        roster = self.roster
        seats.draw_plate(canvas, side.plate, seat, seat in to_act(state))
        detail = roster.labels[seat]
        if seat in roster.people and not roster.blind:
            detail = "Keys 1 to 4: card, then perch"
        seats.draw_identity(canvas, side.identity, roster, seat, detail, moment.thinking == seat)
        total = sum(p for p in PERCHES if awarded[p - 1] and holder(state.rows, p) == seat)
        figure, word = side.score.centred(side.score.w, 48).cut_top(29)
        canvas.text(str(total), figure, theme.NUMBER, theme.TEXT, "right")
        canvas.text(say("pecking_points", count=total), word, theme.TINY, theme.MUTED, "right")
        shown = moment.history[:-1] if state.sealed else moment.history
        own = [turn for turn in shown if turn.move.seat == seat]
        if own and seat not in roster.people:
            seats.offer_flag(canvas, side.plate, roster, moment, own[-1])

    def _draw_slots(self, canvas: Canvas, layout: Layout, person: int | None) -> None:
        radius = layout.board.card.w / 10
        for seat in (0, 1):
            for perch in PERCHES:
                slot = layout.board.slot(seat == self.roster.viewer, perch).inset(1)
                mine = seat == person
                lit = round(self._picker.aimed_at(canvas, layout, perch), 1) if mine else 0
                canvas.panel(slot, theme.mix(theme.SUNKEN, theme.RAISED_HOVER, lit), radius)
                inviting = mine and self._picker.card is not None
                canvas.outline(slot, theme.ACCENT if inviting else theme.TRACK, radius, 1.5 + lit)
                canvas.icon(_FOOTPRINT, slot.centred(40, 40), theme.TRACK)

    def _home(self, side: Side, state: State, seat: int, card: int, open_: bool) -> Box:
        """A closed hand is kept packed, so that no gap tells which card has gone."""
        return side.hand[card - 1 if open_ else _in_hand(state, seat).index(card)]

    def _cards(
        self, canvas: Canvas, layout: Layout, seat: int, moment: Moment[State]
    ) -> Sequence[tuple[bool, Callable[[], None]]]:
        """For each of a seat's cards, whether it is in the air, and how to draw it."""
        state = moment.state
        side, open_, turn = self._side(layout, seat), self._open(moment, seat), moment.moving
        row, size, found = state.rows[seat], layout.board.card, []
        for card in CARDS:
            if card in _in_hand(state, seat):
                home = box = self._home(side, state, seat, card, open_)
                if seat == self._person(moment):
                    box = self._picker.place(canvas, layout, home, card)
                if turn is None and moment.elapsed is not None:
                    box = side.hand[0].toward(box, phase(moment.elapsed, 0, self.opening_seconds))
                draw = partial(art.draw_card, canvas, box, home, card, float(open_))
                found.append((box != home, draw))
                continue
            box, made_for, turned = side.waiting, side.waiting, 0.0
            if card in row:
                perch = row.index(card) + 1
                box, made_for = layout.board.slot(side is layout.near, perch), size
                turned = self._turned(moment, perch, _FLIP_STARTS, _FLIP)
            start = self._start(side, turn, seat, card, open_) if turn else None
            if start and (way := phase(moment.elapsed or 0, 0, _FLIGHT)) < 1:
                box = start.toward(box, way)
                turned = 1 - way if open_ and start != side.waiting else 0.0
            draw = partial(art.draw_card, canvas, box, made_for, card, turned, open_)
            found.append((start is not None, draw))
        return found

    def _start(
        self, side: Side, turn: Turn[State], seat: int, card: int, open_: bool
    ) -> Box | None:
        """Where a card flies from in this turn, if it flies."""
        before = turn.before
        if before.sealed and (before.sealed[0], before.sealed[1].card) == (seat, card):
            return side.waiting
        if (turn.move.seat, PLACINGS[turn.move.action].card) != (seat, card):
            return None
        from_hand = side.hand[card - 1 if open_ else len(_in_hand(before, seat)) - 1]
        return self._picker.let_go_at(turn) or from_hand
