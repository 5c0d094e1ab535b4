"""What each move is worth beside a partner that goes down a list of rules, as the nine do.

It trusts a signal as far as it believes that its partner sends them, and values a hint by what its
partner would then do. Unlike the nine, it also counts the cards that it can see.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from nothanks_game.games.hanabi.cards import (
    CARDS,
    COPIES,
    SUIT,
    Card,
    Clues,
    after_hint,
    candidates,
)
from nothanks_game.games.hanabi.players.belief import Belief
from nothanks_game.games.hanabi.players.board import BIT, board_of, members, set_of, within
from nothanks_game.games.hanabi.players.conventions import (
    Traits,
    chances,
    from_clues,
    last_resort,
)
from nothanks_game.games.hanabi.players.manners import Guess
from nothanks_game.games.hanabi.players.options import Option, hints_to_weigh
from nothanks_game.games.hanabi.players.steps import Aim, Odds
from nothanks_game.games.hanabi.rules import (
    DISASTERS,
    DISCARDS,
    HINT_FOR,
    HINTS,
    PLAYS,
    SLOT_OF,
    View,
)

# What things are worth, in points. By disasters so far where there are three.
_SURE_ENOUGH = (0.65, 0.75, 0.99)
_MISPLAY = (1.0, 2.0, 12.0)
_LAST_COPY = 0.7
"""For each card that its loss puts out of reach."""
_FURTHER = 0.6
"""A card counts for so much of the one before it, as these games end with fireworks unfinished."""
_SPARE = 0.5
"""The share of that which is lost with a card that has a copy left."""
_PROGRESS = 0.5
"""For making a playable card wholly known."""
_NEWS = 0.22
"""For telling a card that is still needed its colour or its rank."""
_TOKEN = 0.25


class Outlook(NamedTuple):
    """What the partner is expected to do next."""

    worth: float
    action: str | None
    """None for a hint, which depends on cards that the thinker cannot see."""
    chance: float


def guesses(view: View, belief: Belief) -> list[Guess]:
    """For each of its own cards, by the hints, the signals and the cards in sight."""
    seen = Counter(view.discards + view.partner_hand)
    _, _, sends, _ = belief.traits()
    found = []
    for slot, clues in enumerate(view.clues):
        cards = candidates(clues)
        signals = belief.signals(slot, cards, sends)
        weights = []
        for card, signal in zip(cards, signals, strict=True):
            on_stack = 1 if card.played(view.stacks) else 0
            weights.append((COPIES[card.rank] - seen.get(card, 0) - on_stack) * signal)
        total = sum(weights)
        found.append({card: w / total for card, w in zip(cards, weights, strict=True) if w})
    return found


def options(view: View, belief: Belief, own: Sequence[Guess], odds: Odds) -> list[Option]:
    """A card that is sure enough to fit, or else the hints and the best discard."""
    chance, slot = max((round(playable, 9), slot) for slot, (playable, _) in enumerate(odds))
    # On its last turn a misplay costs nothing, unless it is the third.
    free = view.turns_left is not None and view.disasters < DISASTERS - 1 and chance > 0
    if chance >= _SURE_ENOUGH[view.disasters] or free:
        aim = Aim.LAST_TRY if free and chance < 1 else Aim.SCORE
        return [Option(PLAYS[slot], aim, chance, sure=chance)]
    habits, hand, losses = belief.habits(), view.partner_hand, _losses(view)
    known = _informed(view, view.partner_clues, losses)
    weighed = []
    for quality in hints_to_weigh(view):
        clues = after_hint(hand, view.partner_clues, quality)
        worth, reply, chance = _outlook(view, habits, clues, view.hints - 1, losses)
        aim = Aim.PROMPT if reply in PLAYS and worth > 0 else Aim.INFORM
        worth += _informed(view, clues, losses) - known - _TOKEN
        weighed.append(Option(HINT_FOR[quality], aim, worth, reply, chance))
    if view.hints < HINTS:
        risks = [sum(p * losses[card] for card, p in guess.items()) for guess in own]
        last = board_of(view.stacks, view.discards).last
        precious = [within(set_of(guess), last) for guess in own]
        slot = min(range(len(risks)), key=lambda slot: (precious[slot], round(risks[slot], 9)))
        worth, reply, chance = _outlook(view, habits, view.partner_clues, view.hints + 1, losses)
        weighed.append(Option(DISCARDS[slot], Aim.TOKEN, worth - risks[slot], reply, chance))
    return weighed


def _losses(view: View) -> dict[Card, float]:
    """What it costs to lose each card; nothing if it is not needed any more."""
    board, losses = board_of(view.stacks, view.discards), dict.fromkeys(CARDS, 0.0)
    for card in members(board.needed):
        height = view.stacks[SUIT[card.colour]]
        ranks = range(card.rank, board.reach[card.colour] + 1)
        loss = _LAST_COPY * sum([_FURTHER ** (rank - height - 1) for rank in ranks])
        losses[card] = loss if BIT[card] & board.last else loss * _SPARE
    return losses


def _informed(view: View, clues: tuple[Clues, ...], losses: dict[Card, float]) -> float:
    """What the partner's knowledge of its hand is worth."""
    worth = 0.0
    for card, known in zip(view.partner_hand, clues, strict=True):
        if card.playable(view.stacks):
            worth += _PROGRESS * chances(known, view.stacks)[0]
        if losses[card]:
            wait = card.rank - view.stacks[SUIT[card.colour]] - 1
            worth += _NEWS * _FURTHER**wait * [len(known.colours), len(known.ranks)].count(1)
    return worth


def _outlook(
    view: View,
    habits: dict[Traits, float],
    clues: tuple[Clues, ...],
    hints: int,
    losses: dict[Card, float],
) -> Outlook:
    """The partner's next move, were it left with these clues and hint tokens."""
    moves: dict[str | None, float] = {}
    for habit, weight in habits.items():
        found = from_clues(habit, clues, view.stacks, hints)
        actions: Sequence[str | None]
        if found:
            actions = found.actions
        elif hints:
            actions = [None]  # It would give a hint.
        else:
            actions = last_resort(clues, 0).actions
        for action in actions:
            moves[action] = moves.get(action, 0) + weight / len(actions)
    worth = 0.0
    for action, chance in moves.items():
        if action:
            card = view.partner_hand[SLOT_OF[action]]
            if action in PLAYS and card.playable(view.stacks):
                worth += chance
            else:
                penalty = _MISPLAY[view.disasters] if action in PLAYS else 0.0
                worth -= chance * (losses[card] + penalty)
    likeliest = max(moves, key=lambda action: round(moves[action], 9))
    return Outlook(worth, likeliest, moves[likeliest])
