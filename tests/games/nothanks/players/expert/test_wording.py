from dataclasses import replace
from types import SimpleNamespace

import pytest

from nothanks_game.games.nothanks.players.expert.steps import LookedAhead, Planned
from nothanks_game.games.nothanks.players.expert.watching import Hop, Outlook
from nothanks_game.games.nothanks.players.expert.wording import explain
from nothanks_game.games.nothanks.rules import Action

WHO = ("I", "Ada", "you").__getitem__
ADA = Hop(1, 6, 1.0, 0.2, 0.1, False)
YOU = Hop(2, 7, 0.8, 0.5, 0.2, False)
BACK = Hop(0, 8, 0.4, 1.0, 0.5, False)
PASSING = Outlook(0, 27, 5, 27, Action.PASS, 0.25, 0.3, 0.0, (ADA, YOU, BACK))
GAIN = "for a chance to win of 30% rather than 25%"
SETTLED = "though the game is as good as {} either way"
PLAN = (
    "my plan is to take it with 8 tokens, and this round it goes to Ada (20%) or you (40%), or "
    "comes back (40%)"
)
OTHERWISE = (
    "my plan would be to take it with 8 tokens, and this round it would go to Ada (20%) or you "
    "(40%), or come back (40%)"
)
LETTING_GO = (ADA, YOU._replace(takes=0.95), BACK._replace(reached=0.04))
PASSING_AGAIN = (ADA, YOU, BACK._replace(takes=0.0), Hop(1, 9, 0.4, 1.0, 0.3, True))


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({}, f"I pass, {GAIN}: {PLAN}."),
        (
            {"best": Action.TAKE, "taking": 0.303},
            "I take 27, for a chance to win of 30.3% rather than 30.0%: it brings 5 tokens for "
            f"its 27 points; after a pass {OTHERWISE}.",
        ),
        (
            {"best": Action.TAKE, "taking": 0.3, "passing": 0.25, "cost": -1},
            f"I take 27, {GAIN}: it takes 1 point off and brings 5 tokens; "
            f"after a pass {OTHERWISE}.",
        ),
        (
            {"hops": LETTING_GO},
            f"I pass, {GAIN}: my plan is to let it go unless it comes back, and this "
            "round it goes to Ada (20%) or you (76%), or comes back (4%).",
        ),
        (
            {"best": Action.TAKE, "taking": 0.3, "passing": 0.25, "pot": 0},
            f"I take 27, {GAIN}: it brings no tokens for its 27 points; after a pass {OTHERWISE}.",
        ),
        (
            {"hops": (ADA._replace(takes=1.0, forced=True),), "taking": 0.3},
            "I pass, by a hair, as the chance to win is 30% either way: my plan is to let it go, "
            "and this round it goes to Ada (100%).",
        ),
        ({"taking": 0, "passing": 1e-4}, f"I pass, {SETTLED.format('lost (0%)')}: {PLAN}."),
        ({"taking": 0.9999, "passing": 1}, f"I pass, {SETTLED.format('won (100%)')}: {PLAN}."),
        (
            {"taking": 0.06, "passing": 0.997},
            f"I pass, for a chance to win of 99.7% rather than 6.0%: {PLAN}.",
        ),
        (
            {"taking": 0.997, "passing": 0.997},
            f"I pass, by a hair, as the chance to win is 99.7% either way: {PLAN}.",
        ),
        ({"passing": None, "hops": ()}, "with no token to pass with, I must take 27."),
    ],
)
def test_one_sentence_gives_the_values_the_rivals_and_the_plan(changes, said):
    assert explain(replace(PASSING, **changes), WHO) == said


@pytest.mark.parametrize(
    ("hops", "plan", "more"),
    [
        (PASSING.hops, "take it with 8 tokens", " if it gets that far (40%)"),
        (PASSING_AGAIN, "keep passing until somebody else takes it", ""),
        (
            LETTING_GO,
            "let it go unless it comes back",
            "; take it with 8 tokens if it gets that far (4%)",
        ),
        (
            (ADA, YOU, BACK._replace(forced=True)),
            "pass for as long as the tokens last",
            "; take it with 8 tokens if it gets that far (40%)",
        ),
        ((ADA._replace(takes=1.0, forced=True),), "let it go", ""),
    ],
)
def test_the_trace_and_the_sentence_tell_of_the_same_plan(hops, plan, more):
    outlook = replace(PASSING, hops=hops)
    assert f"my plan is to {plan}, and" in explain(outlook, WHO)
    assert Planned(outlook).describe(None) == f"The plan after a pass: {plan}{more}"


@pytest.mark.parametrize(
    ("takes", "said"),
    [(1.0, "I take it; taking it then gives"), (0.0, "I pass again; taking it then would give")],
)
def test_a_take_that_the_plan_declines_is_only_supposed(takes, said):
    step = LookedAhead(BACK._replace(takes=takes))
    assert step.describe(SimpleNamespace(thinker=0, who=WHO)) == (
        f"It comes back 40% of the time, with 8 tokens on it, and {said} me a chance to win of "
        "50.0%"
    )


def test_a_turn_that_the_card_may_reach_is_not_said_to_be_out_of_reach():
    said = LookedAhead(YOU._replace(reached=0.003)).describe(SimpleNamespace(thinker=0, who=WHO))
    assert said.startswith("It reaches you under 1% of the time, with 7 tokens on it")
