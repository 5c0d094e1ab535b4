"""Players as a user might write them, good and bad."""

import sys


class Greedy:
    def __init__(self, seat, rng):
        self.seat = seat

    def decide(self, view):
        return "take" if view.pot * 2 >= view.card else "pass"


class Chatty(Greedy):
    def start(self, view):
        print("start", view.seat, view.tokens, view.cards_left, len(view.hands))

    def observe(self, event):
        print("saw", event.seat, event.action, event.card, event.pot)


class Stubborn(Greedy):
    def decide(self, view):
        return "pass"


class Raises(Greedy):
    def decide(self, view):
        return view.nonsense


class Nonsense(Greedy):
    def decide(self, view):
        return ["take"]


class Exits(Greedy):
    def observe(self, event):
        sys.exit(0)


class NoArguments:
    def decide(self, view):
        return "take"


class Mute:
    pass
