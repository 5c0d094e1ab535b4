"""The table: the cards, who has found what, and what the models are looking at."""

from collections.abc import Callable, Sequence
from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import counted, listed
from nothanks_game.engine.words import say, say_decimal, say_list, say_of
from nothanks_game.games.set.cards import Card, flaw, level, sets_in
from nothanks_game.games.set.game import in_words
from nothanks_game.games.set.rules import PASS, PLACES, TABLE_SIZE, Outcome, State, named, outcome
from nothanks_game.games.set.table import panels, results, timing
from nothanks_game.games.set.table.board import Board, taken
from nothanks_game.games.set.table.hand import Hand
from nothanks_game.games.set.table.layout import table_layout
from nothanks_game.games.set.table.lettering import keyboard_letters, spelt
from nothanks_game.games.set.table.thinking import Gaze
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Hint, Moment, Roster, Table

_READING_SECONDS = 4.0


def _just_wrong(moment: Moment[State]) -> bool:
    """Whether the reason for a wrong call may still be unread."""
    if not moment.history or moment.paused or timing.clears(last := moment.history[-1]):
        return False
    return moment.thought_for < (last.move.seconds or 0.0) + _READING_SECONDS


def hint(turns: Sequence[Turn[State]], state: State) -> Hint:
    """One card of the set in which the least differs, which people find soonest."""
    table = state.table
    ways, place = min((level(table[a], table[b]), a) for a, b, _ in sets_in(table))
    reason = f"Its three cards differ in {counted(ways, 'way')}."
    return Hint("Hint: the marked card is in a set.", reason, PLACES[place])


class SetTable(Table[State]):
    opening_seconds = timing.OPENING
    results_seconds = results.SECONDS

    def __init__(self, roster: Roster) -> None:
        super().__init__(roster)
        self._models = [seat for seat in range(len(roster.names)) if seat not in roster.people]
        self.hand = Hand(roster.people)
        self._gaze = Gaze(roster)
        self._keys = PLACES if roster.blind else keyboard_letters()
        self._log = seats.MoveLog(roster, partial(self._describe, self._keys))
        self._debugger_log = seats.MoveLog(roster)

    def duration(self, turn: Turn[State]) -> float:
        return timing.duration(turn, self.roster.people)

    def ready_after(self, turn: Turn[State]) -> float:
        return self.duration(turn) if timing.clears(turn) else 0.0

    def cues(self, turn: Turn[State]) -> Sequence[tuple[float, Cue]]:
        found = outcome(turn.before, turn.move.action) is Outcome.SET
        cues = [(0.0, Cue.TOKENS if found else Cue.REFUSE)]
        if timing.clears(turn):
            dealt_at = timing.dealt_at(turn, self.roster.people)
            cues.append((dealt_at, Cue.PLACE if turn.after.deck == turn.before.deck else Cue.FLIP))
        return cues

    def adviser(self) -> Callable[[Sequence[Turn[State]], State], Hint]:
        return hint

    def draw_results(
        self, canvas: Canvas, box: Box, turns: Sequence[Turn[State]], elapsed: float
    ) -> None:
        results.draw(canvas, box, self.roster, turns, elapsed)

    def update(self, moment: Moment[State]) -> None:
        self.hand.follow(moment)

    def draw(self, canvas: Canvas, box: Box, moment: Moment[State]) -> None:
        roster, hand = self.roster, self.hand
        with_button = not (self._models or roster.blind or moment.revealed or moment.replayed)
        layout = table_layout(box, len(roster.names), with_button)
        shared = len(roster.people) > 1
        for seat, plate in enumerate(layout.seats):
            panels.draw_seat(canvas, plate, roster, seat, moment, shared and seat == hand.seat)
            if shared and seat in roster.people:
                name = f"Pick for {roster.names[seat]}"
                canvas.control(Control(name, plate, partial(hand.pass_to, seat)), theme.RADIUS)
        panels.draw_deck(canvas, layout, moment.state)
        if layout.log:
            log = self._debugger_log if moment.revealed else self._log
            log.draw(canvas, layout.log, moment.history)
        board = Board(canvas, layout, roster, moment, hand, self._letters(moment))
        board.draw(partial(self._pick, moment) if self._may_pick(moment) else None)
        if watching := self._watching(moment):
            self._gaze.draw(canvas, board.places, moment)
        if moment.paused and not moment.revealed:
            sign = layout.cards.centred(220, 76)
            widgets.plate(canvas, sign)
            canvas.text(say("set_paused"), sign, theme.DISPLAY, theme.TEXT, "centre")
        canvas.text(self._status(moment), layout.status, theme.STATUS, theme.TEXT, "centre")
        aloud = self._gaze.words(moment) if watching and not _just_wrong(moment) else ""
        remark = aloud or self._remark(canvas, moment)
        canvas.text(remark, layout.remark, theme.BODY, theme.MUTED, "centre")
        if with_button:
            press = partial(moment.act, hand.seat, PASS) if hand.seat in moment.may_act else None
            widgets.button(canvas, layout.button, "Give up", press, "f2", hint="shows a set · F2")

    def _letters(self, moment: Moment[State]) -> str:
        """The debugger and the lab go by the letters that traces and records use."""
        return PLACES if moment.revealed else self._keys

    def _describe(self, letters: str, turn: Turn[State]) -> str:
        name, action = self.roster.names[turn.move.seat], turn.move.action
        return in_words(outcome(turn.before, action), name, spelt(action, letters))

    def _may_pick(self, moment: Moment[State]) -> bool:
        """Also while cards are being dealt, since those that stay can be seen all along."""
        seat, state = self.hand.seat, moment.state
        if seat is None or moment.paused or moment.replayed or state.over or not state.tries[seat]:
            return False
        return seat in moment.may_act or moment.thinking is None

    def _pick(self, moment: Moment[State], card: Card) -> None:
        moment.play(Cue.TOKEN)
        self.hand.toggle(card, moment)

    def _watching(self, moment: Moment[State]) -> bool:
        turn = moment.moving
        dealing = moment.elapsed is not None and (turn is None or timing.clears(turn))
        return moment.revealed and not dealing

    def _status(self, moment: Moment[State]) -> str:
        state = moment.state
        roster, turn = self.roster, moment.moving
        if moment.paused:
            return say("set_clock_stopped")
        if turn and timing.clears(turn):
            if outcome(turn.before, turn.move.action) is not Outcome.SET:
                return say("set_none_found")
            seconds = say_decimal(turn.move.seconds or 0)
            return say_of(roster.names[turn.move.seat], "set_found", seconds=seconds)
        if state.over:
            return say("set_over")
        if moment.elapsed is not None and not turn:
            return say("set_dealing")
        if moment.hint and moment.hint.reason:
            return moment.hint.advice
        rivals = [roster.names[seat] for seat in self._models if state.tries[seat]]
        names = say_list(rivals)
        if self.hand.seat is None or not state.tries[self.hand.seat]:
            out = [say("set_you_sit_out")] if roster.people else []
            looking = [say("set_looking", names=names, count=len(rivals))] if rivals else []
            return " ".join(out + looking)
        return say("set_find", names=names, count=len(rivals))

    def _remark(self, canvas: Canvas, moment: Moment[State]) -> str:
        state = moment.state
        last = moment.history[-1] if moment.history else None
        if moment.paused or state.over:
            return ""
        if moment.hint and moment.hint.reason:
            return moment.hint.reason
        if last and not timing.clears(last) and (cards := named(last.before, last.move.action)):
            letters = spelt(last.move.action, self._letters(moment))
            who = self.roster.names[last.move.seat]
            wrong = say("set_wrong", letters=letters)
            if not self.roster.blind:
                wrong = f"{letters} is no set: {flaw(cards)}."
            cost = say_of(who, "set_penalty", points=say("points", count=state.rules.penalty))
            return f"{wrong} {cost}" if state.rules.penalty else wrong
        if canvas.motion.reduced and last and timing.clears(last):  # It was never seen lit.
            return f"The last set was {listed([str(card) for card in taken(last)])}."
        if moment.elapsed is not None and not moment.may_act:
            return ""
        if len(state.table) > TABLE_SIZE:
            return say("set_more_cards")
        if self.hand.seat not in moment.may_act:
            return ""
        if len(self.roster.people) > 1:
            return "Press your name, then three cards."
        return say("set_press")
