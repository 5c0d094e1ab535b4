"""The cards that a person has picked, and the call that the third one makes."""

from nothanks_game.games.set.cards import Card
from nothanks_game.games.set.rules import State, call
from nothanks_game.ui.tables.table import Moment


class Hand:
    """It holds cards, not places, so a pick never passes to a card that is dealt there later."""

    def __init__(self, people: tuple[int, ...]) -> None:
        self.cards: list[Card] = []
        self.seat = people[0] if people else None
        """Who is picking. People who share a screen take it by pressing their own plate."""
        self._turns = 0

    def pass_to(self, seat: int) -> None:
        self.seat, self.cards = seat, []

    def drop(self) -> None:
        self.cards = []

    def toggle(self, card: Card, moment: Moment[State]) -> None:
        if card in self.cards:
            self.cards.remove(card)
        elif len(self.cards) < 3:
            self.cards.append(card)
        self._call(moment)

    def follow(self, moment: Moment[State]) -> None:
        """Keep up with the table. Three picked during a deal are called once it is over."""
        state = moment.state
        since, self._turns = moment.history[self._turns :], len(moment.history)
        answered = any(turn.move.seat == self.seat for turn in since)
        if answered or not set(self.cards) <= set(state.table):
            self.cards = []
        self._call(moment)

    def _call(self, moment: Moment[State]) -> None:
        if len(self.cards) == 3 and self.seat in moment.may_act:
            moment.act(self.seat, call(map(moment.state.table.index, self.cards)))
