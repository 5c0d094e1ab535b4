"""Why one move is better than the other, in a player's words and from the expert's figures."""

import math
from collections import defaultdict
from collections.abc import Sequence

from nothanks_game.engine.names import counted, listed, possessive, referred
from nothanks_game.games.nothanks.players.expert.watching import Hop, Outlook
from nothanks_game.games.nothanks.players.expert.wording import is_settled, pot_in_words
from nothanks_game.games.nothanks.rules import Action, Hand, View

_FEW_TOKENS = 3
_LIKELIHOODS = (
    (0.9, "is almost sure to"),
    (0.6, "will probably"),
    (0.25, "may well"),
    (0.0, "could"),
)


def reason(outlook: Outlook, view: View, names: Sequence[str], secret: bool = False) -> str:
    """What the card is worth, and then the ending of a pass that does most to decide.

    If the player's tokens are `secret`, because rivals read along, it does not tell of them.
    """
    offer = _offer(view, outlook.cost)
    if outlook.passing is None:
        return f"{offer} You have no token to pass with."
    ending, chance = _deciding(outlook, outlook.passing, len(names))
    gone = sum(hop.reached * hop.takes for hop in outlook.hops if hop.seat != view.seat)
    if outlook.best is Action.PASS:
        why = _for_passing(ending, chance, gone, view, names, outlook.cost)
    else:
        need = _need(view, outlook.cost, secret)
        why = need + _for_taking(ending, chance, gone, view, names, outlook.cost, secret)
    if _counts_on_later_rounds(outlook, ending.seat, chance, gone):
        why = f"{why.removesuffix('.')}, in this round or a later one."
    return f"{offer} {why}"


def _counts_on_later_rounds(outlook: Outlook, taker: int, chance: float, gone: float) -> bool:
    """Whether the words would seem too strong beside the figures, which are this round's."""
    if taker == outlook.seat:
        return False
    ever = _likely(chance), _likely(gone)
    return ever != (_likely(outlook.rivals.get(taker, 0)), _likely(sum(outlook.rivals.values())))


def _deciding(outlook: Outlook, passing: float, seats: int) -> tuple[Hop, float]:
    """The taker whose endings weigh most for the better move: its weightiest, and their chance."""
    sign = 1 if outlook.best is Action.PASS else -1
    settled = is_settled((outlook.taking, passing))

    def weight(hop: Hop) -> float:
        gain = _points_gained(outlook, hop, seats) if settled else hop.value - outlook.taking
        return hop.reached * hop.takes * gain * sign

    by_taker = defaultdict(list)
    for hop in outlook.hops:
        if hop.reached * hop.takes > 0:
            by_taker[hop.seat].append(hop)
    endings = max(by_taker.values(), key=lambda hops: sum(map(weight, hops)))
    return max(endings, key=weight), sum(hop.reached * hop.takes for hop in endings)


def _points_gained(outlook: Outlook, ending: Hop, seats: int) -> int:
    """By how much the player's own score is better in that ending than after a take now."""
    paid = math.ceil((ending.pot - outlook.pot) / seats)
    later = ending.pot - outlook.cost if ending.seat == outlook.seat else 0
    return later - paid - (outlook.pot - outlook.cost)


def _offer(view: View, cost: int) -> str:
    tokens = pot_in_words(view.pot)
    if not (neighbours := _neighbours(view.card, view.hands[view.seat])):
        return f"The {view.card} costs you {cost} points, and comes with {tokens}."
    worth = f"takes {counted(-cost, 'point')} off" if cost else "is free"
    return f"The {view.card} joins your {neighbours}, so it {worth}, and it comes with {tokens}."


def _for_passing(
    ending: Hop, chance: float, gone: float, view: View, names: Sequence[str], cost: int
) -> str:
    """`gone` is the chance that any rival gets it. One is named only for over half of that."""
    if ending.seat == view.seat:
        tokens = counted(ending.pot, "token")
        return f"Pass, and it {_likely(chance)} come back for you to take with {tokens}."
    name = referred(names[ending.seat])
    if chance <= gone / 2:
        name, chance = "someone else", gone
    ends = f"{name} {_likely(chance)} end up with it"
    if cost < view.pot:
        return f"Still, it helps you more if a rival is stuck with it, and {ends}."
    return f"You are better off without it, and {ends}."


def _for_taking(
    ending: Hop,
    chance: float,
    gone: float,
    view: View,
    names: Sequence[str],
    cost: int,
    secret: bool,
) -> str:
    if ending.seat == view.seat:
        broke = ending.forced and not secret
        must = "with no token left to refuse it" if broke else "and you are no better off"
        return f"Pass, and it {_likely(chance)} come back, {must}."
    name, takes = names[ending.seat], f"{_likely(chance)} take it"
    if neighbours := _neighbours(view.card, view.hands[ending.seat]):
        also = "also " if cost <= 0 else ""
        joins = f"The card {also}joins {possessive(name)} {neighbours}"
        return f"{joins}, and if you pass, {name} {takes}."
    if chance <= gone / 2:
        return f"Passing costs you a token, and someone else {_likely(gone)} take it."
    tokens = counted(ending.pot, "token")
    return f"Passing costs you a token, and {name} {takes} with {tokens}."


def _need(view: View, cost: int, secret: bool) -> str:
    """What the card's tokens are good for beyond their points, if that matters here."""
    if not (view.pot and view.cards_left):
        return ""
    if view.tokens <= _FEW_TOKENS and not secret:
        return f"You are down to {counted(view.tokens, 'token')}, and can use more. "
    if cost > view.pot:
        return f"With {counted(view.cards_left, 'card')} to come, tokens pay for your passes. "
    return ""


def _neighbours(card: int, hand: Hand) -> str:
    return listed([str(other) for other in (card - 1, card + 1) if other in hand])


def _likely(chance: float) -> str:
    return next(words for least, words in _LIKELIHOODS if chance >= least)
