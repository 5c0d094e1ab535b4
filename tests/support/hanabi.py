"""Hanabi positions made to order, and the comparison with OpenSpiel."""

import random
from collections import Counter

from msgspec.structs import replace

from nothanks_game.engine.seeds import deal_stream
from nothanks_game.games.hanabi import rules
from nothanks_game.games.hanabi.cards import CARDS, COLOURS, DECK, after_hint

BY_CODE = {card.code: card for card in CARDS}


def stacked(top):
    """A deal whose deck begins with these cards: seat 0's five, seat 1's five, and the draws."""
    rest = Counter(card.code for card in DECK) - Counter(top.split())
    return rules.Deal((*top.split(), *rest.elements()), 0)


def position(top, told=((), ()), **fields):
    """Seat 0 is to move. `told` is, by seat, the hints that it has been given."""
    state = rules.start(stacked(top))
    clues = list(state.clues)
    for seat, qualities in enumerate(told):
        for quality in qualities:
            clues[seat] = after_hint(state.hands[seat], clues[seat], quality)
    return replace(state, clues=tuple(clues), **fields)


def numbered_for_openspiel(action):
    """OpenSpiel's: discards, plays, colour hints, rank hints."""
    moves = (*rules.DISCARDS, *rules.PLAYS, *rules.HINT_FOR.values())
    return moves.index(action)


def peeking(state, legal, rng, care):
    """Random play ends within ten turns, so this mostly plays what fits and seldom misplays."""
    hand = state.hands[state.seat]
    fitting = [rules.PLAYS[n] for n, card in enumerate(hand) if card.playable(state.stacks)]
    spare = [rules.DISCARDS[n] for n, card in enumerate(hand) if card.played(state.stacks)]
    hints = [action for action in legal if action in rules.QUALITY_OF]
    if rng.random() > care:
        return rng.choice(legal)
    quiet = [a for a in spare if a in legal] or hints or [a for a in legal if a in rules.DISCARDS]
    return rng.choice(fitting or quiet)


def compare_with_openspiel(pyspiel, seeds):
    """Asserts that every turn's mover, legal moves and score agree. Counts how games ended."""
    game, endings = pyspiel.load_game("hanabi", {"players": 2}), Counter()
    for seed in seeds:
        rng, deal = random.Random(seed), rules.shuffle(0, deal_stream(seed))
        ours, theirs = rules.start(deal), game.new_initial_state()
        cards, care = (BY_CODE[code] for code in deal.deck), (0, 0.8, 0.95, 1)[seed % 4]
        while not ours.over:
            while theirs.is_chance_node():
                card = next(cards)
                theirs.apply_action(5 * COLOURS.index(card.colour) + card.rank - 1)
            legal = rules.legal_actions(rules.view_of(ours, ours.seat))
            assert theirs.current_player() == ours.seat
            assert sorted(map(numbered_for_openspiel, legal)) == theirs.legal_actions()
            action = peeking(ours, legal, rng, care)
            theirs.apply_action(numbered_for_openspiel(action))
            ours = rules.play(ours, action)
            assert theirs.returns() == [ours.score] * 2
            assert theirs.is_terminal() == ours.over
        lost = ours.disasters == rules.DISASTERS
        endings["disaster" if lost else "perfect" if ours.score == 25 else "last round"] += 1
    return endings
