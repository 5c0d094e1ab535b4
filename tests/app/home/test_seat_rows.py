from dataclasses import replace

import pytest

from nothanks_game.games.pennies import table
from nothanks_game.ui.tables.menu import Option


def home_with(screen, monkeypatch, **menu):
    monkeypatch.setattr(table, "MENU", replace(table.MENU, **menu))
    screen.shell.home("pennies")
    screen.settle()


@pytest.mark.parametrize(
    ("ladder", "extras"), [(("bayes",), ()), (("bayes",), ("nash",)), ((), ("bayes", "nash"))]
)
def test_a_ladder_too_short_to_slide_on_is_offered_as_chips(screen, monkeypatch, ladder, extras):
    home_with(screen, monkeypatch, ladder=ladder, extras=extras)
    assert screen.text_faults() == []
    last = (*ladder, *extras)[-1]
    screen.click({"bayes": "Ada: Learner", "nash": "Ada: Coin"}[last])
    screen.click("Start digging")
    assert screen.scene.setup.lineup.players == ("human", last)


def test_an_option_may_have_a_single_stop(screen, monkeypatch):
    home_with(screen, monkeypatch, options=(Option("rounds", "Rounds", {"Five": 5}, 5),))
    screen.click("Rounds")
    screen.click("Start digging")
    assert screen.scene.setup.lineup.rules == {"rounds": 5}
