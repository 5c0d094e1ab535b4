from dataclasses import replace

import pytest

from nothanks_game.games.nothanks.players.expert.watching import Hop, Outlook
from nothanks_game.games.nothanks.players.expert.wording import explain
from nothanks_game.games.nothanks.rules import Action

WHO = ("I", "Ada", "you").__getitem__
ADA = Hop(1, 6, 1.0, 0.2, 0.1, False)
YOU = Hop(2, 7, 0.8, 0.5, 0.2, False)
BACK = Hop(0, 8, 0.4, 1.0, 0.5, False)
PASSING = Outlook(0, 27, 5, 27, Action.PASS, 0.25, 0.3, 0.0, (ADA, YOU, BACK))
GAIN = "for a chance to win of 30% rather than 25%"
PLAN = (
    "my plan is to take it with 8 tokens, and this round it goes to Ada (20%) or you (40%), or "
    "comes back (40%)"
)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({}, f"I pass, {GAIN}: {PLAN}."),
        (
            {"best": Action.TAKE, "taking": 0.303},
            "I take 27, for a chance to win of 30.3% rather than 30.0%: it brings 5 tokens for "
            f"its 27 points; after a pass {PLAN}.",
        ),
        (
            {"best": Action.TAKE, "taking": 0.3, "passing": 0.25, "cost": -1},
            f"I take 27, {GAIN}: it takes 1 point off and brings 5 tokens; after a pass {PLAN}.",
        ),
        (
            {"hops": (ADA, YOU._replace(takes=0.95), BACK._replace(reached=0.04))},
            f"I pass, {GAIN}: my plan is to let it go, and this round it goes to Ada (20%) or "
            "you (76%), or comes back (4%).",
        ),
        (
            {"hops": (ADA._replace(takes=1.0, forced=True),), "taking": 0.3},
            "I pass, by a hair, as the chance to win is 30% either way: my plan is to let it go, "
            "and this round it goes to Ada (100%).",
        ),
        ({"passing": None, "hops": ()}, "with no token to pass with, I must take 27."),
    ],
)
def test_one_sentence_gives_the_values_the_rivals_and_the_plan(changes, said):
    assert explain(replace(PASSING, **changes), WHO) == said
