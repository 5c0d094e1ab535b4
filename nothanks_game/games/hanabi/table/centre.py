"""The middle of the table: the deck, the tokens, the stacks and the discards."""

from functools import partial

from nothanks_game.engine.words import say
from nothanks_game.games.hanabi.cards import COLOURS, NO_CLUES, Card
from nothanks_game.games.hanabi.rules import DISASTERS, PERFECT, State
from nothanks_game.games.hanabi.table import art, timing
from nothanks_game.games.hanabi.table.layout import Layout, discard_rows, discard_spots
from nothanks_game.games.hanabi.table.palette import SUITS
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import phase
from nothanks_game.ui.tables.table import Moment


def draw(canvas: Canvas, layout: Layout, moment: Moment[State]) -> None:
    """Things are counted where they lie, so a card in flight is not yet on its stack."""
    state = moment.state
    turn, elapsed = moment.moving, moment.elapsed or 0.0
    landed = turn.before if turn and elapsed < timing.FLIGHT else state
    undrawn = turn.before if turn and elapsed < timing.DRAW_STARTS else state
    hints = min(landed.hints, state.hints)
    key = layout.supplies, landed, undrawn, hints
    canvas.still(key, partial(_draw_landed, canvas, layout, landed, undrawn, hints))
    spots = discard_spots(layout.discards, state.discards)
    if turn and turn.before.discards != state.discards:
        arrives = timing.FLIGHT + (timing.REJECTED if timing.misplayed(turn) else 0)
        share = phase(elapsed, arrives - theme.MOVE, theme.MOVE)
        old = discard_spots(layout.discards, turn.before.discards)
        moved = [a.toward(b, share) for a, b in zip(old, spots, strict=False)]
        spots = moved if elapsed < arrives else spots
    for card, spot in zip(state.discards, spots, strict=False):
        canvas.image(partial(art.tile, card), spot)


def _draw_landed(canvas: Canvas, layout: Layout, landed: State, undrawn: State, hints: int) -> None:
    widgets.plate(canvas, layout.supplies)
    _draw_deck(canvas, layout.deck, undrawn)
    _draw_tokens(canvas, layout, hints, landed.disasters)
    score = say("hanabi_played", count=sum(landed.stacks), total=PERFECT)
    canvas.text(score, layout.score, theme.HEADING, theme.TEXT, "centre")
    for colour, height, box in zip(COLOURS, landed.stacks, layout.stacks, strict=True):
        draw_stack(canvas, box, colour, height)
    widgets.plate(canvas, layout.discards)
    canvas.text(
        say("hanabi_discard_pile"),
        layout.discards.inset(14, 7).cut_top(22)[0],
        theme.SMALL,
        theme.MUTED,
    )
    for colour, row in zip(COLOURS, discard_rows(layout.discards), strict=True):
        canvas.image(partial(art.sign, colour, None), row.cut_left(18)[0].centred(15, 15))


def draw_stack(canvas: Canvas, box: Box, colour: str, height: int) -> None:
    if height:
        edge = theme.mix(SUITS[colour], theme.INK, 0.45)
        for layer in range(height - 1, 0, -1):
            canvas.panel(
                box.moved(0, 2.5 * layer), edge if layer % 2 else SUITS[colour], box.w / 10
            )
        art.draw_card(canvas, box, Card(colour, height), NO_CLUES)
    else:
        canvas.panel(box, theme.SUNKEN, box.w / 10)
        canvas.outline(box, theme.mix(theme.SUNKEN, SUITS[colour], 0.55), box.w / 10, 1.5)
        canvas.image(partial(art.sign, colour, None), box.centred(box.w * 0.42, box.w * 0.42))


def _draw_deck(canvas: Canvas, deck: Box, state: State) -> None:
    caption = Box(deck.x - 6, deck.bottom + 8, deck.w + 12, 22)
    if left := len(state.deck):
        for layer in range(min(left - 1, 1 + left // 14), -1, -1):
            art.draw_card(canvas, deck.moved(0, 2 * layer), None, NO_CLUES)
        canvas.text(
            say("hanabi_deck_left", count=left), caption, theme.SMALL_BOLD, theme.TEXT, "centre"
        )
        return
    canvas.outline(deck, theme.ACCENT, deck.w / 10, 2)
    words = say("hanabi_deck_empty").split(maxsplit=1)
    rows = deck.inset(4).centred(deck.w, 22 * len(words)).rows(len(words))
    for word, row in zip(words, rows, strict=True):
        canvas.text(word, row, theme.SMALL_BOLD, theme.ACCENT, "centre")
    canvas.text(
        say("hanabi_turns_left", count=state.turns_left),
        caption,
        theme.SMALL_BOLD,
        theme.ACCENT,
        "centre",
    )


def _draw_tokens(canvas: Canvas, layout: Layout, hints: int, disasters: int) -> None:
    def label(text: str, first: Box, ink: theme.Colour) -> None:
        box = Box(
            layout.hints[0].x, first.y - 22, layout.supplies.right - layout.hints[0].x - 8, 19
        )
        canvas.text(text, box, theme.SMALL, ink)

    label(say("hanabi_hints", count=hints), layout.hints[0], theme.MUTED)
    for index, box in enumerate(layout.hints):
        if index < hints:
            canvas.image(art.hint_token, box)
        else:
            canvas.disc(box.centre, box.w * 0.45, theme.TRACK, 1.5)
    ink = theme.BAD if disasters >= DISASTERS - 1 else theme.MUTED
    label(say("hanabi_disasters", count=disasters, total=DISASTERS), layout.disasters[0], ink)
    for index, box in enumerate(layout.disasters):
        grown = canvas.motion.follow(("disaster", index), float(index < disasters), theme.MOVE)
        canvas.image(partial(art.disaster_token, False), box)
        if grown:
            struck = partial(art.disaster_token, True)
            canvas.image(struck, box.inset(-box.w * (1 - grown)), grown, drawn_for=box)
