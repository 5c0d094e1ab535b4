"""What a table of turns says about a move of Hanabi."""

from collections.abc import Iterable

from nothanks_game.engine.columns import Cell, Column, Holds
from nothanks_game.games.hanabi.cards import COLOURS, Card, Clues
from nothanks_game.games.hanabi.rules import State

STATE = (
    *(
        Column(f"{c}_stack", Holds.WHOLE, f"Cards on the {c} stack before the move.")
        for c in COLOURS
    ),
    Column("hint_tokens", Holds.WHOLE, "Hint tokens left before the move."),
    Column("disasters", Holds.WHOLE, "Misplays before the move; the third ends the game."),
    Column("cards_left", Holds.WHOLE, "Cards still to be drawn."),
    Column("discards", Holds.TEXT, "Discarded and misplayed cards in order, such as R1 B4."),
)
SEAT = (
    Column("hand_N", Holds.TEXT, "Seat N's cards before the move, the oldest (card 1) first."),
    Column("clues_N", Holds.TEXT, "Seat N's colours and ranks that hints leave open, such as RG1."),
)
FACTS = (
    Column("rule", Holds.TEXT, "The rule by which the moving model chose."),
    Column("gambled", Holds.TRUTH, "TRUE if a model played a card unsure of it; otherwise empty."),
    Column("partner_risky", Holds.NUMBER, "Adaptive's belief that its partner takes chances."),
    Column("partner_maxinfo", Holds.NUMBER, "Its belief that its partner's hints tell the most."),
    Column("partner_sends", Holds.NUMBER, "Its belief that its partner sends signals."),
    Column("partner_receives", Holds.NUMBER, "Its belief that its partner acts on signals."),
    Column(
        "partner_conventions",
        Holds.NUMBER,
        "Its belief that its partner follows the common conventions.",
        added=True,
    ),
    Column(
        "points_to_come",
        Holds.NUMBER,
        "The points that a neural agent expected after its move.",
        added=True,
    ),
    Column(
        "partner_nearest",
        Holds.TEXT,
        "The one of the nine that RainbowToM's picture of its partner was nearest to.",
        added=True,
    ),
)


def state_cells(state: State) -> tuple[Cell, ...]:
    return (*state.stacks, state.hints, state.disasters, len(state.deck), _codes(state.discards))


def seat_cells(state: State, seat: int) -> tuple[Cell, ...]:
    return _codes(state.hands[seat]), " ".join(map(_open, state.clues[seat]))


def _codes(cards: Iterable[Card]) -> str:
    return " ".join(card.code for card in cards)


def _open(clues: Clues) -> str:
    return "".join([*(colour[0].upper() for colour in clues.colours), *map(str, clues.ranks)])
