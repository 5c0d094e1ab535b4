from dataclasses import replace

import pytest

from nothanks_game.games.nothanks.players.expert.watching import Hop, Outlook
from nothanks_game.games.nothanks.players.expert.wording import explain
from nothanks_game.games.nothanks.rules import Action

WHO = ("I", "Ada", "you").__getitem__
ADA = Hop(1, 6, 1.0, 0.2, 0.1, False)
YOU = Hop(2, 7, 0.8, 0.5, 0.2, False)
BACK = Hop(0, 8, 0.4, 1.0, 0.5, False)
PASSING = Outlook(0, 27, 5, Action.PASS, 0.25, 0.3, 0.0, (ADA, YOU, BACK))
RIVALS = "Ada (20%) or you (40%)"


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (
            {},
            "I pass, to win 30% rather than 25%: the plan is to take it with 8 tokens, "
            f"though {RIVALS} may take it this round.",
        ),
        (
            {"best": Action.TAKE, "taking": 0.303},
            f"I take 27, to win 30.3% rather than 30.0%: after a pass {RIVALS} might take it "
            "first, so it comes back 40% of the time.",
        ),
        (
            {"hops": (ADA, YOU, BACK._replace(reached=0.04))},
            "I pass, to win 30% rather than 25%: the plan is to let it go unless it gathers 8 "
            f"tokens, and {RIVALS} may take it this round.",
        ),
        (
            {"hops": (ADA._replace(takes=1.0, forced=True),), "taking": 0.3},
            "I pass, though either move wins 30%: the plan is to pass until somebody else has to "
            "take it, and Ada (100%) may take it this round.",
        ),
        ({"passing": None, "hops": ()}, "with no token to pass with, I must take 27."),
    ],
)
def test_one_sentence_gives_the_values_the_rivals_and_the_plan(changes, said):
    assert explain(replace(PASSING, **changes), WHO) == said
