"""What a table of turns says about a move of Set."""

from nothanks_game.engine.columns import Cell, Column, Holds
from nothanks_game.games.set.cards import level, sets_in
from nothanks_game.games.set.rules import State, call

STATE = (
    Column("table", Holds.WHOLE, "Which table of cards this is, from 1. Its moves share a clock."),
    Column("cards", Holds.TEXT, "The cards from place A on, separated by semicolons."),
    Column("cards_left", Holds.WHOLE, "Cards still in the deck."),
    Column("sets", Holds.TEXT, "Every right call, separated by spaces. Any other is wrong."),
    Column("levels", Holds.TEXT, "For each of those sets, how many attributes differ."),
    Column("level", Holds.WHOLE, "The lowest of those levels: in a problem, that of its one set."),
)
SEAT = (
    Column("sets_N", Holds.WHOLE, "Sets that seat N had taken before the move."),
    Column("wrong_N", Holds.WHOLE, "Wrong calls that seat N had made before the move."),
)
FACTS = (
    Column("skill", Holds.TEXT, "The moving model's: beginner or expert."),
    Column("pairs", Holds.WHOLE, "Pairs of cards that the moving model looked at."),
    Column("strategy", Holds.TEXT, "How it found its set: any, common, lone or waiting."),
    Column("overlooked", Holds.TRUTH, "It took a set although one of a lower level lay there."),
)


def state_cells(state: State) -> tuple[Cell, ...]:
    table, sets = state.table, sets_in(state.table)
    levels = [level(table[a], table[b]) for a, b, _ in sets]
    cards = (state.cleared + 1, "; ".join(map(str, table)), len(state.deck))
    return (*cards, " ".join(map(call, sets)), " ".join(map(str, levels)), min(levels))


def seat_cells(state: State, seat: int) -> tuple[Cell, ...]:
    return len(state.won[seat]), state.wrong[seat]
