"""An outlook in a player's words."""

from collections.abc import Callable, Sequence

from nothanks_game.engine.names import counted, listed
from nothanks_game.games.nothanks.players.expert.watching import Outlook
from nothanks_game.games.nothanks.rules import Action

Who = Callable[[int], str]
"""Names a seat inside a sentence: 'I', 'you' or 'Cleo'."""

_WORTH_NAMING = 0.005


def explain(outlook: Outlook, who: Who) -> str:
    """One sentence, but for its capital: the move, the value of both, the plan and the rivals."""
    planner = who(outlook.seat)
    if outlook.passing is None:
        return f"with no token to pass with, {planner} must take {outlook.card}."
    if outlook.best is Action.TAKE:
        move, better, worse = f"take {outlook.card}", outlook.taking, outlook.passing
    else:
        move, better, worse = "pass", outlook.passing, outlook.taking
    verb = move if planner == "I" else f"should {move}"
    return f"{planner} {verb}, {chances(better, worse)}: {reason(outlook, who)}."


def chances(better: float, worse: float) -> str:
    high, low = percentages([better, worse])
    if high != low and better > worse:
        return f"for a chance to win of {high} rather than {low}"
    return f"by a hair, as the chance to win is {better:.0%} either way"


def percentages(shares: Sequence[float]) -> list[str]:
    """Whole ones, unless it takes a decimal to tell them apart."""
    whole, finer = ([f"{share:.{digits}%}" for share in shares] for digits in (0, 1))
    return finer if len(set(finer)) > len(set(whole)) else whole


def reason(outlook: Outlook, who: Who) -> str:
    """Why the better move is better, as a clause."""
    if outlook.passing is None:
        return "there is no token to pass with"
    whose = "my" if who(outlook.seat) == "I" else "the Expert’s"
    plan = f"{_plan(outlook)}, and this round {_this_round(outlook, who)}"
    if outlook.best is Action.TAKE:
        return f"{_offer(outlook)}; after a pass {whose} plan is {plan}"
    return f"{whose} plan is {plan}"


def _offer(outlook: Outlook) -> str:
    tokens = counted(outlook.pot, "token")
    if outlook.cost > 0:
        return f"it brings {tokens} for its {outlook.cost} points"
    effect = f"takes {counted(-outlook.cost, 'point')} off" if outlook.cost else "adds no points"
    return f"it {effect} and brings {tokens}"


def _plan(outlook: Outlook) -> str:
    target = outlook.target
    if target is None or outlook.lets_go:
        return "to let it go"
    if target.forced:
        return "to pass for as long as the tokens last"
    return f"to take it with {counted(target.pot, 'token')}"


def _this_round(outlook: Outlook, who: Who) -> str:
    """Where the card ends up: 'it goes to Ada (60%) or you (5%), or comes back (35%)'."""
    likely = {seat: chance for seat, chance in outlook.rivals.items() if chance > _WORTH_NAMING}
    if not likely:
        return "it is all but sure to come back"
    goes = listed([f"{who(seat)} ({chance:.0%})" for seat, chance in likely.items()], "or")
    if outlook.comes_back > _WORTH_NAMING:
        return f"it goes to {goes}, or comes back ({outlook.comes_back:.0%})"
    return f"it goes to {goes}"
