"""Everybody's cards and tokens, followed exactly from the public moves."""

from nothanks_game.games.nothanks.rules import DECK_SIZE, STARTING_TOKENS, Action, Event, Hand


class Ledger:
    def __init__(self, seats: int) -> None:
        self.tokens = [STARTING_TOKENS[seats]] * seats
        self.hands: list[Hand] = [frozenset()] * seats
        self.cards_left = DECK_SIZE - 1

    def enter(self, event: Event) -> None:
        self.tokens[event.seat] += event.token_change
        if event.action is Action.TAKE:
            self.hands[event.seat] |= {event.card}
            self.cards_left -= 1

    def after(self, seat: int) -> list[int]:
        """The other seats, in the order that a card passed by `seat` reaches them."""
        return [*range(seat + 1, len(self.tokens)), *range(seat)]
