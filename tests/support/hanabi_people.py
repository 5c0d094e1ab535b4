"""Simulated people for Hanabi. They share no reasoning with `adaptive`, and make mistakes."""

from functools import partial

from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.player import Decision, Player
from nothanks_game.engine.seeds import derive
from nothanks_game.games.hanabi.cards import candidates, is_last_copy, qualities_in, touched_by
from nothanks_game.games.hanabi.rules import DISCARDS, HINT_FOR, HINTS, PLAYS, QUALITY_OF, SLOT_OF
from tests.support.games import lineup


def untouched(clues):
    return [slot for slot, known in enumerate(clues) if not known.touched]


def certain(clues, test):
    return [slot for slot, known in enumerate(clues) if all(map(test, candidates(known)))]


class Beginner(Player):
    """Plays only when sure, saves nothing, and discards any untouched card. A share of its hints,
    `aim`, is at a card that fits, whatever else that touches; the rest are at random."""

    def __init__(self, rng, aim=0.7):
        self.rng, self.aim = rng, aim

    def pick(self, items):
        return items[self.rng.integers(len(items))]

    def happens(self, chance):
        return self.rng.random() < chance

    def decide(self, view):
        return Decision(self.move(view), 0)

    def move(self, view):
        if sure := certain(view.clues, lambda card: card.playable(view.stacks)):
            return PLAYS[sure[0]]
        if view.hints and self.happens(self.aim) and (hints := self.at_what_fits(view)):
            return HINT_FOR[self.pick(hints)]
        if view.hints == HINTS or (view.hints and self.happens(0.3)):
            return HINT_FOR[self.pick(qualities_in(view.partner_hand))]
        useless = certain(view.clues, lambda card: card.played(view.stacks))
        return DISCARDS[self.pick(useless or untouched(view.clues) or range(len(view.clues)))]

    def at_what_fits(self, view):
        hints = []
        for card, known in zip(view.partner_hand, view.partner_clues, strict=True):
            if card.playable(view.stacks):
                hints += [] if known.colour_told else [card.colour]
                hints += [] if known.rank_told else [card.rank]
        return hints


class Follower(Beginner):
    """Keeps the three conventions, but for a share of lapses: it then misses a play hint, forgets
    to save, hints at a card that fits without minding the others, or discards the wrong card.

    With `other_school`, a play hint is about the card about to go if it touches that, and a 5 may
    be saved by its colour."""

    def __init__(self, rng, lapses=0.0, other_school=False):
        self.rng, self.lapses, self.other_school = rng, lapses, other_school

    def start(self, view):
        self.view, self.marked = view, [[False] * 5, [False] * 5]

    def observe(self, event):
        before, self.view = self.view, event.view
        if event.card:
            self.marked[event.seat].pop(SLOT_OF[event.action])
            self.marked[event.seat].append(False)
            return
        to_me = event.seat != before.seat
        clues = before.clues if to_me else before.partner_clues
        slot = self.to_play(before, clues, QUALITY_OF[event.action], event.touched)
        if slot is not None and not (to_me and self.happens(self.lapses)):
            self.marked[1 - event.seat][slot] = True

    def to_play(self, view, clues, quality, touched):
        def could_be(slot):
            return [card for card in candidates(clues[slot]) if quality in card]

        def is_saved(card):
            named = card.rank < 5 or quality == 5 or self.other_school
            return named and is_last_copy(card, view.stacks, view.discards)

        oldest = [slot for slot in untouched(clues)[:1] if slot in touched]
        if oldest and any(is_saved(c) and not c.playable(view.stacks) for c in could_be(oldest[0])):
            return None
        for slot in touched:
            if clues[slot].touched and all(c.playable(view.stacks) for c in could_be(slot)):
                return slot
        fresh = [slot for slot in touched if not clues[slot].touched]
        slot = oldest[0] if oldest and self.other_school else (fresh or touched)[-1]
        return slot if any(card.playable(view.stacks) for card in could_be(slot)) else None

    def ready(self, view, seat, clues):
        marked = [
            slot
            for slot, known in enumerate(clues)
            if self.marked[seat][slot] and any(c.playable(view.stacks) for c in candidates(known))
        ]
        return certain(clues, lambda card: card.playable(view.stacks)) + marked

    def move(self, view):
        hand, clues = view.partner_hand, view.partner_clues
        busy = self.ready(view, 1 - view.seat, clues)
        if view.hints and not busy and untouched(clues) and not self.happens(self.lapses):
            card = hand[untouched(clues)[0]]
            if is_last_copy(card, view.stacks, view.discards) and not card.playable(view.stacks):
                return HINT_FOR[self.pick(card) if self.other_school else card.rank]
        if mine := self.ready(view, view.seat, view.clues):
            return PLAYS[mine[0]]
        read = {q: self.to_play(view, clues, q, touched_by(q, hand)) for q in qualities_in(hand)}
        good = [
            quality
            for quality, slot in read.items()
            if slot is not None and slot not in busy and hand[slot].playable(view.stacks)
        ]
        if self.happens(self.lapses):
            good = self.at_what_fits(view)
        if view.hints and good:
            return HINT_FOR[self.pick(good)]
        useless = certain(view.clues, lambda card: card.played(view.stacks))
        harmless = [quality for quality, slot in read.items() if slot is None]
        locked = not useless and not untouched(view.clues)
        if view.hints == HINTS or (view.hints and locked and harmless):
            return HINT_FOR[self.pick(harmless or [*read])]
        last = certain(view.clues, lambda card: is_last_copy(card, view.stacks, view.discards))
        slots = range(len(view.clues))
        spare = untouched(view.clues) or [slot for slot in slots if slot not in last] or slots
        if self.happens(self.lapses):
            return DISCARDS[self.pick(spare)]
        return DISCARDS[(useless or spare)[0]]


PEOPLE = {
    "follower": Follower,
    "follower, 10% lapses": partial(Follower, lapses=0.1),
    "follower, 25% lapses": partial(Follower, lapses=0.25),
    "other school, 10% lapses": partial(Follower, lapses=0.1, other_school=True),
    "beginner": Beginner,
    "beginner, hints at random": partial(Beginner, aim=0),
}


def games_beside(person, games, seed, length=10):
    """Each finished match and its turns, with `adaptive` in seat 0."""
    seated = lineup("adaptive,human", "hanabi")
    for index in range(games):
        if index % length == 0:
            series = Series(seated, seed)
            series.players[1] = PEOPLE[person](series.stream(1))
        match = series.begin(deal(seated, derive(seed, "game", index), index % 2))
        yield match, list(match.play_out())
