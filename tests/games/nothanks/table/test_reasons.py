import pytest

from nothanks_game.games.nothanks.players.expert.watching import Hop, Outlook
from nothanks_game.games.nothanks.rules import Action, View, cost
from nothanks_game.games.nothanks.table.reasons import reason

NAMES = ("You", "Ada", "Bram")
HANDS = (frozenset({10, 12, 22}), frozenset(), frozenset({24}))
FREE = "The 23 joins your 22, so it is free, and it comes with 4 tokens."


def hops(ada, bram, values):
    back = (1 - ada) * (1 - bram)
    return (
        Hop(1, 5, 1.0, ada, values[0], False),
        Hop(2, 6, 1 - ada, bram, values[1], False),
        Hop(0, 7, back, 1.0, values[2], False),
    )


@pytest.mark.parametrize(
    ("card", "tokens", "best", "after", "said"),
    [
        (
            23,
            7,
            Action.TAKE,
            hops(0.02, 0.95, (0.3, 0.2, 0.45)),
            f"{FREE} The card also joins Bram’s 24, and if you pass, Bram is almost sure to "
            "take it.",
        ),
        (
            23,
            7,
            Action.PASS,
            hops(0.1, 0.1, (0.35, 0.35, 0.5)),
            f"{FREE} Pass, and it will probably come back for you to take with 7 tokens.",
        ),
        (
            33,
            7,
            Action.PASS,
            hops(0.3, 0.9, (0.9, 0.5, 0.3)),
            "The 33 costs you 33 points, and comes with 4 tokens. You are better off without it, "
            "and someone else is almost sure to end up with it.",
        ),
        (
            33,
            7,
            Action.PASS,
            hops(0.3, 0.1, (0.9, 0.5, 0.3)),
            "The 33 costs you 33 points, and comes with 4 tokens. You are better off without it, "
            "and Ada may well end up with it.",
        ),
        (
            3,
            7,
            Action.TAKE,
            hops(0.3, 0.6, (0.1, 0.35, 0.42)),
            "The 3 costs you 3 points, and comes with 4 tokens. Passing costs you a token, and "
            "someone else will probably take it.",
        ),
        (
            11,
            2,
            Action.TAKE,
            hops(0.2, 0.0, (0.1, 0.1, 0.42)),
            "The 11 joins your 10 and 12, so it takes 12 points off, and it comes with 4 tokens. "
            "You are down to 2 tokens, and can use more. Passing costs you a token, and Ada could "
            "take it with 5 tokens.",
        ),
        (
            7,
            7,
            Action.TAKE,
            hops(0.7, 0.0, (0.1, 0.1, 0.42)),
            "The 7 costs you 7 points, and comes with 4 tokens. With 9 cards to come, tokens pay "
            "for your passes. Passing costs you a token, and Ada will probably take it with 5 "
            "tokens.",
        ),
        (
            23,
            7,
            Action.PASS,
            hops(0.95, 0.1, (0.6, 0.3, 0.42)),
            f"{FREE} Still, it helps you more if a rival is stuck with it, and Ada is almost sure "
            "to end up with it.",
        ),
        (23, 0, Action.TAKE, (), f"{FREE} You have no token to pass with."),
    ],
)
def test_the_reason_names_the_ending_that_weighs_most(card, tokens, best, after, said):
    passing = sum(hop.reached * hop.takes * hop.value for hop in after) if tokens else None
    outlook = Outlook(0, card, 4, cost(card, HANDS[0]), best, 0.4, passing, 0.0, after)
    assert reason(outlook, View(0, card, 4, tokens, HANDS, 9), NAMES) == said


def test_a_take_that_is_likely_only_over_several_rounds_says_so():
    after = (
        Hop(1, 5, 1.0, 0.2, 0.6, False),
        Hop(2, 6, 0.8, 0.0, 0.6, False),
        Hop(0, 7, 0.8, 0.0, 0.3, False),
        Hop(1, 8, 0.8, 0.75, 0.6, False),
        Hop(2, 9, 0.2, 0.0, 0.6, False),
        Hop(0, 10, 0.2, 1.0, 0.4, False),
    )
    outlook = Outlook(0, 33, 4, 33, Action.PASS, 0.3, 0.56, 0.0, after)
    said = reason(outlook, View(0, 33, 4, 7, HANDS, 9), NAMES)
    assert said.endswith("Ada will probably end up with it, in this round or a later one.")


@pytest.mark.parametrize("chance", [0.0, 1.0])
@pytest.mark.parametrize(
    ("card", "ending"),
    [(23, "come back for you to take with 7 tokens."), (33, "Ada may well end up with it.")],
)
def test_once_the_game_is_settled_the_reason_goes_by_the_score(chance, card, ending):
    after = hops(0.3, 0.1, [chance] * 3)
    outlook = Outlook(0, card, 4, cost(card, HANDS[0]), Action.PASS, chance, chance, 0.0, after)
    assert reason(outlook, View(0, card, 4, 7, HANDS, 0), NAMES).endswith(ending)


@pytest.mark.parametrize("secret", [False, True])
def test_secret_tokens_are_not_told_of(secret):
    after = (*hops(0.0, 0.0, [0.5] * 3)[:2], Hop(0, 7, 1.0, 1.0, 0.2, True))
    outlook = Outlook(0, 33, 4, 33, Action.TAKE, 0.3, 0.2, 0.0, after)
    said = reason(outlook, View(0, 33, 4, 1, HANDS, 9), NAMES, secret)
    assert ("down to 1 token" in said) != secret
    assert ("no token left" in said) != secret
