"""How a person makes a move: choose a card or a hint, see what it means, and then commit."""

from collections.abc import Sequence
from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import counted
from nothanks_game.engine.words import say
from nothanks_game.games.hanabi.cards import QUALITIES, Quality, qualities_in, touched_by
from nothanks_game.games.hanabi.rules import (
    DISCARDS,
    HINT_FOR,
    HINTS,
    PLAYS,
    QUALITY_OF,
    SLOT_OF,
    State,
)
from nothanks_game.games.hanabi.table import art
from nothanks_game.games.hanabi.table.layout import Layout
from nothanks_game.games.hanabi.table.palette import NIGHT, SUITS
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control, Drag
from nothanks_game.ui.drawing.geometry import Box, Point
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.tables.table import Moment, Roster

_LIFT = 4


class Chooser:
    """What is chosen belongs to one turn, so that no late press is carried over to the next."""

    def __init__(self, roster: Roster) -> None:
        self._roster = roster
        self._turns = -1
        self._let_go: tuple[int, str, Box] | None = None
        self._forget()

    def _forget(self) -> None:
        self.slot: int | None = None
        self.quality: Quality | None = None
        self.partner_slot: int | None = None
        """The partner's card whose two hints are on offer."""
        self.refusal = ""
        self._dragged: tuple[int, Point] | None = None

    def update(self, moment: Moment[State]) -> None:
        if self._turns != len(moment.history):
            self._turns = len(moment.history)
            self._forget()
        if self._dragged and moment.held != _card_name(self._dragged[0]):
            self._dragged = None

    def preview(self, canvas: Canvas, moment: Moment[State]) -> Quality | None:
        """The hint that is pointed at, or else the one chosen."""
        controls = canvas.controls
        for quality in self._offered(moment):
            names = _hint_name(quality), _offer_name(quality)
            pointed_at = controls.hovered in names or any(map(controls.has_focus, names))
            if self.quality is None and pointed_at:
                return quality
        return self.quality if moment.may_act else None

    def held(self, canvas: Canvas, slot: int, box: Box) -> Box:
        """Where one of the person's cards is drawn."""
        name = _card_name(slot)
        if self._dragged and self._dragged[0] == slot:
            dx, dy = (canvas.motion.place((name, n), d) for n, d in enumerate(self._dragged[1]))
        else:
            hover = 2 if canvas.controls.hovered == name else 0
            lift = _LIFT if slot == self.slot else hover
            dx, dy = (canvas.motion.follow((name, n), d) for n, d in enumerate((0, -lift)))
        box = box.moved(dx, dy)
        if slot == self.slot:
            canvas.panel(box.inset(-6), theme.ACCENT, box.w / 10 + 6)
        return box

    def offered(self, canvas: Canvas, slot: int, box: Box) -> Box:
        """Where one of the partner's cards is drawn."""
        name, chosen = _partner_card_name(slot), slot == self.partner_slot
        box = box.moved(0, -2 * widgets.glow(canvas, name))
        if chosen:
            canvas.panel(box.inset(-6), theme.ACCENT, box.w / 10 + 6)
        return box

    def next_control(self, state: State, action: str) -> str:
        """The name of what to press next for this move."""
        if action in SLOT_OF:
            if self.slot != SLOT_OF[action]:
                return _card_name(SLOT_OF[action])
            return say("hanabi_play" if action in PLAYS else "hanabi_discard")
        quality = QUALITY_OF[action]
        touched = touched_by(quality, state.hands[1 - state.seat])
        if self.quality == quality:
            return say("hanabi_give")
        if self.partner_slot in touched:
            return _offer_name(quality)
        return _partner_card_name(touched[0])

    def let_go(self, turn: Turn[State]) -> Box | None:
        """Where the turn's card was when the person released it."""
        if self._let_go and self._let_go[:2] == (turn.move.turn, turn.move.action):
            return self._let_go[2]
        return None

    def draw(self, canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
        self._offer_cards(canvas, layout, moment)
        for quality, cell in zip(
            QUALITIES, layout.hint_chips.columns(len(QUALITIES), 5), strict=True
        ):
            self._draw_chip(canvas, cell, quality, moment)
        canvas.controls.shortcut("h", partial(self._next_hint, moment))
        if moment.may_act and not self._roster.blind:
            self._offer_partner_cards(canvas, layout, moment)
        if moment.may_act and self.partner_slot is not None:
            self._offer_two_hints(canvas, layout, moment, self.partner_slot)
            return
        ready = self.quality is not None and bool(moment.may_act)
        give = partial(self._give, moment) if ready else None
        area = layout.far.buttons.centred(400, theme.BUTTON)
        hint = say("hanabi_give_ready" if ready else "hanabi_give_choose")
        hint = hint if moment.state.hints else say("hanabi_give_none")
        widgets.button(canvas, area, say("hanabi_give"), give, "return", hint=hint, primary=True)

    def _offer_partner_cards(self, canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
        hand = moment.state.hands[1 - self._roster.viewer]
        for slot, box in enumerate(layout.far.cards[: len(hand)]):
            choose = partial(self._choose_partner_card, moment, slot)
            canvas.control(Control(_partner_card_name(slot), box, choose), box.w / 10)

    def _offer_two_hints(
        self, canvas: Canvas, layout: Layout, moment: Moment[State], slot: int
    ) -> None:
        me = self._roster.viewer
        hand = moment.state.hands[1 - me]
        qualities: tuple[Quality, ...] = hand[slot]
        for quality, area in zip(qualities, _two_buttons(layout.far.buttons), strict=True):
            give = partial(moment.act, me, HINT_FOR[quality])
            shows = f"shows {counted(len(touched_by(quality, hand)), 'card')}"
            widgets.button(canvas, area, _offer_name(quality), give, hint=shows)

    def _offer_cards(self, canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
        state = moment.state
        for slot, box in enumerate(
            layout.near.cards[: self._held(moment)] if moment.may_act else ()
        ):
            choose = partial(self._choose_card, slot)
            drag = partial(self._drag, layout, moment, slot)
            canvas.control(Control(_card_name(slot), box, choose, drag=drag), box.w / 10)
        play, discard = (partial(self._lay, layout, moment, kind) for kind in (PLAYS, DISCARDS))
        shortcut = canvas.controls.shortcut
        shortcut("left ,", partial(self._next_card, moment, -1), repeats=True)
        shortcut("right .", partial(self._next_card, moment, 1), repeats=True)
        shortcut("up", play)
        shortcut("down", discard)
        ready, full = self.slot is not None and bool(moment.may_act), state.hints == HINTS
        upper, lower = _two_buttons(layout.near.buttons)
        hint = say("hanabi_play_ready" if ready else "hanabi_play_choose")
        widgets.button(canvas, upper, say("hanabi_play"), play if ready else None, hint=hint)
        hint = say("hanabi_discard_full", count=HINTS) if full else say("hanabi_discard_ready")
        widgets.button(
            canvas, lower, say("hanabi_discard"), discard if ready and not full else None, hint=hint
        )

    def _draw_chip(
        self, canvas: Canvas, cell: Box, quality: Quality, moment: Moment[State]
    ) -> None:
        name, key = _hint_name(quality), str(quality)[0]
        offered, chosen = quality in self._offered(moment), quality == self.quality
        colour = SUITS[quality] if isinstance(quality, str) else theme.TEXT
        fill = theme.mix(theme.RAISED, theme.RAISED_HOVER, widgets.glow(canvas, name))
        if chosen or not offered or canvas.controls.is_pressed(name):
            fill = colour if chosen else theme.SUNKEN
        face = cell.inset(0, 3)
        canvas.panel(face, fill, theme.CONTROL_RADIUS)
        ink = colour if offered else theme.FAINT
        if chosen:
            ink = NIGHT
        if isinstance(quality, str):
            sign, letter = face.centred(44, 22).cut_left(22, 5)
            canvas.image(partial(art.sign, quality, ink), sign)
            ink = theme.TEXT if offered and not chosen else ink
            canvas.text(key.upper(), letter, theme.SMALL_BOLD, ink, "centre")
        else:
            canvas.text(key, face, theme.NUMBER, ink, "centre")
        choose = partial(self._choose_hint, moment, quality)
        canvas.control(Control(name, cell, choose, (key,), focusable=offered))

    def _held(self, moment: Moment[State]) -> int:
        return len(moment.state.hands[self._roster.viewer])

    def _offered(self, moment: Moment[State]) -> Sequence[Quality]:
        state = moment.state
        return qualities_in(state.hands[1 - state.seat]) if moment.may_act and state.hints else ()

    def _refuse(self, moment: Moment[State], why: str) -> None:
        self.refusal = f"{say('turn_you')} {why}" if moment.may_act else why
        moment.play(Cue.REFUSE)

    def _my_turn(self, moment: Moment[State]) -> bool:
        state = moment.state
        if not (moment.may_act or state.over or state.seat in self._roster.people):
            self._refuse(moment, say("not_yet", name=self._roster.names[state.seat]))
        return bool(moment.may_act)

    def _choose_card(self, slot: int) -> None:
        self.slot, self.quality, self.partner_slot, self.refusal = slot, None, None, ""

    def _choose_partner_card(self, moment: Moment[State], slot: int) -> None:
        """Choosing it again lets it go."""
        again = slot == self.partner_slot
        self._forget()
        if not moment.state.hints:
            self._refuse(moment, say("hanabi_refuse_no_hints"))
        elif not again:
            self.partner_slot = slot

    def _next_card(self, moment: Moment[State], step: int) -> None:
        if not self._my_turn(moment):
            return
        if self.slot is None:
            self._choose_card(0 if step > 0 else self._held(moment) - 1)
        else:
            self._choose_card((self.slot + step) % self._held(moment))

    def _choose_hint(self, moment: Moment[State], quality: Quality) -> None:
        """Choosing the same hint again gives it."""
        if not self._my_turn(moment):
            return
        if quality == self.quality:
            self._give(moment)
        elif quality in self._offered(moment):
            self._forget()
            self.quality = quality
        else:
            self.quality = None
            why = "hanabi_refuse_empty" if moment.state.hints else "hanabi_refuse_no_hints"
            self._refuse(moment, say(why))

    def _next_hint(self, moment: Moment[State]) -> None:
        offered = self._offered(moment) or QUALITIES
        following = offered.index(self.quality) + 1 if self.quality in offered else 0
        self._choose_hint(moment, offered[following % len(offered)])

    def _give(self, moment: Moment[State]) -> None:
        if self.quality is not None:
            moment.act(self._roster.viewer, HINT_FOR[self.quality])

    def _lay(
        self,
        layout: Layout,
        moment: Moment[State],
        kind: Sequence[str],
        offset: Point = (0, -_LIFT),
    ) -> None:
        if not self._my_turn(moment):
            return
        if self.slot is None:
            self._refuse(moment, say("hanabi_refuse_no_card"))
        elif kind is DISCARDS and moment.state.hints == HINTS:
            self._refuse(moment, say("hanabi_refuse_discard", count=HINTS))
        elif moment.act(self._roster.viewer, kind[self.slot]):
            place = layout.near.cards[self.slot].moved(*offset)
            self._let_go = (len(moment.history) + 1, kind[self.slot], place)

    def _drag(self, layout: Layout, moment: Moment[State], slot: int, drag: Drag) -> None:
        self._choose_card(slot)
        self._dragged = None if drag.done else (slot, drag.offset)
        for target, kind in ((layout.display, PLAYS), (layout.discards, DISCARDS)):
            if drag.done and target.holds(drag.at):
                self._lay(layout, moment, kind, drag.offset)


def _two_buttons(box: Box) -> list[Box]:
    """One above the other, if there is room."""
    height = 2 * theme.BUTTON + 10
    if box.w > 3 * box.h:
        return box.centred(560, theme.BUTTON).columns(2, 10)
    return box.centred(box.w, height).rows(2, 10)


def _partner_card_name(slot: int) -> str:
    return f"Partner’s card {slot + 1}"


def _offer_name(quality: Quality) -> str:
    return f"Hint “{quality}”"


def _card_name(slot: int) -> str:
    return f"Card {slot + 1}"


def _hint_name(quality: Quality) -> str:
    return f"Hint {quality}"
