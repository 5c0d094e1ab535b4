"""An outlook in a player's words."""

from collections.abc import Callable, Collection, Sequence

from nothanks_game.engine.names import counted, listed
from nothanks_game.games.nothanks.players.expert.watching import Outlook
from nothanks_game.games.nothanks.rules import Action

Who = Callable[[int], str]
"""Names a seat inside a sentence: 'I', 'you' or 'Cleo'."""

_WORTH_NAMING = 0.005
_NO_CHANCE = 0.0005
"""Less than this is shown as 0%, even with a decimal."""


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


def is_settled(chances: Collection[float]) -> bool:
    """Whether the game is as good as lost, or won, whichever move is made."""
    return max(chances) < _NO_CHANCE or min(chances) > 1 - _NO_CHANCE


def chances(better: float, worse: float) -> str:
    if is_settled((better, worse)):
        outcome = "won" if better > 0.5 else "lost"
        return f"though the game is as good as {outcome} ({better:.0%}) either way"
    high, low = percentages([better, worse])
    if high != low and better > worse:
        return f"for a chance to win of {high} rather than {low}"
    return f"by a hair, as the chance to win is {percentages([better])[0]} either way"


def percentages(shares: Sequence[float]) -> list[str]:
    """Whole ones, unless it takes a decimal to tell them apart, or to tell one from a sure win."""
    whole, finer = ([f"{share:.{digits}%}" for share in shares] for digits in (0, 1))
    alike = len(set(whole)) < len(set(finer))
    too_sure = whole.count("100%") > finer.count("100.0%")
    return finer if alike or too_sure else whole


def reason(outlook: Outlook, who: Who) -> str:
    """Why the better move is better, as a clause."""
    if outlook.passing is None:
        return "there is no token to pass with"
    whose = "my" if who(outlook.seat) == "I" else "the Expert’s"
    if outlook.best is Action.TAKE:
        instead = f"{whose} plan would be to {plan(outlook)}"
        return f"{_offer(outlook)}; after a pass {instead}, and {_this_round(outlook, who)}"
    return f"{whose} plan is to {plan(outlook)}, and {_this_round(outlook, who)}"


def pot_in_words(pot: int) -> str:
    return counted(pot, "token") if pot else "no tokens"


def _offer(outlook: Outlook) -> str:
    tokens = pot_in_words(outlook.pot)
    if outlook.cost > 0:
        return f"it brings {tokens} for its {outlook.cost} points"
    effect = f"takes {counted(-outlook.cost, 'point')} off" if outlook.cost else "adds no points"
    return f"it {effect} and brings {tokens}"


def plan(outlook: Outlook) -> str:
    """For the card, if it is passed now."""
    target = outlook.target
    if target is None or outlook.lets_go:
        if outlook.comes_back <= _WORTH_NAMING:
            return "let it go"
        if any(hop.seat == outlook.seat and not hop.takes for hop in outlook.hops):
            return "keep passing until somebody else takes it"
        return "let it go unless it comes back"
    if target.forced:
        return "pass for as long as the tokens last"
    return f"take it with {counted(target.pot, 'token')}"


def _this_round(outlook: Outlook, who: Who) -> str:
    """Where a pass leads: 'this round it goes to Ada (60%) or you (5%), or comes back (35%)'."""
    goes, comes, is_ = "goes", "comes", "is"
    if outlook.best is Action.TAKE:
        goes, comes, is_ = "would go", "come", "would be"
    likely = {seat: chance for seat, chance in outlook.rivals.items() if chance > _WORTH_NAMING}
    if not likely:
        return f"this round it {is_} all but sure to come back"
    takers = listed([f"{who(seat)} ({chance:.0%})" for seat, chance in likely.items()], "or")
    if outlook.comes_back > _WORTH_NAMING:
        return f"this round it {goes} to {takers}, or {comes} back ({outlook.comes_back:.0%})"
    return f"this round it {goes} to {takers}"
