"""An outlook in a player's words."""

from collections.abc import Callable

from nothanks_game.engine.names import counted, listed
from nothanks_game.games.nothanks.players.expert.watching import Outlook
from nothanks_game.games.nothanks.rules import Action

Who = Callable[[int], str]
"""Names a seat inside a sentence: 'I', 'you' or 'Cleo'."""

_WORTH_NAMING = 0.005
_REMOTE = 0.1
"""A plan that is carried out less often than this is told as letting the card go."""


def explain(outlook: Outlook, who: Who) -> str:
    """One sentence, but for its capital: the move, the value of both, the rivals and the plan."""
    planner = who(outlook.seat)
    if outlook.passing is None:
        return f"with no token to pass with, {planner} must take {outlook.card}."
    if outlook.best is Action.TAKE:
        move, better, worse = f"take {outlook.card}", outlook.taking, outlook.passing
    else:
        move, better, worse = "pass", outlook.passing, outlook.taking
    verb = move if planner == "I" else f"should {move}"
    return f"{planner} {verb}, {_gain(better, worse)}: {reason(outlook, who)}."


def reason(outlook: Outlook, who: Who) -> str:
    """Why the better move is better, as a clause."""
    rivals, target = _rivals(outlook, who), outlook.target
    if outlook.best is Action.TAKE:
        if not rivals:
            return "nobody else is likely to take it this round, but waiting would not pay"
        back = f"it comes back {outlook.comes_back:.0%} of the time"
        return f"after a pass {rivals} might take it first, so {back}"
    threat = f"{rivals} may take it this round" if rivals else "nobody is likely to take it yet"
    if target is None:
        return f"the plan is to pass until somebody else has to take it, and {threat}"
    if target.forced:
        return f"the plan is to pass for as long as the tokens last, and {threat}"
    tokens = counted(target.pot, "token")
    if target.reached < _REMOTE:
        return f"the plan is to let it go unless it gathers {tokens}, and {threat}"
    return f"the plan is to take it with {tokens}, {'though' if rivals else 'and'} {threat}"


def _gain(better: float, worse: float) -> str:
    for digits in (0, 1):
        shown = f"{better:.{digits}%}", f"{worse:.{digits}%}"
        if shown[0] != shown[1] and better > worse:
            return f"to win {shown[0]} rather than {shown[1]}"
    return f"though either move wins {better:.0%}"


def _rivals(outlook: Outlook, who: Who) -> str:
    """Those with any chance to speak of: 'Ada (60%) or you (5%)'."""
    likely = [seat for seat, chance in outlook.rivals.items() if chance > _WORTH_NAMING]
    named = [f"{who(seat)} ({outlook.rivals[seat]:.0%})" for seat in likely]
    return listed(named, "or") if named else ""
