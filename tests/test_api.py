import doctest
import json
from pathlib import Path

import pytest
from pettingzoo.test import api_test, seed_test

from nothanks_game import api, rl


def test_the_examples_in_the_docs():
    page = Path(__file__).parent.parent / "docs/api.md"
    failed, tried = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert failed == 0
    assert tried > 10


def test_the_api_plays_the_games_of_the_command_line(nothanks):
    rows = api.play_series("tom1,tom0,random", 4, seed=9)
    out = nothanks("simulate", "--seats", "tom1,tom0,random", "--games", 4, "--seed", 9, "--json")[
        1
    ]
    means = [sum(row["score"] for row in rows if row["seat"] == seat) / 4 for seat in range(3)]
    assert means == [seat["mean_score"] for seat in json.loads(out)["seats"]]
    with pytest.raises(api.InputError, match="Did you mean"):
        api.play_series("tom1,tom0,randon")


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    "seats", ["agent,tom0,tom1,tom2", "tom1,agent,agent", ",".join(["agent"] * 7)]
)
def test_pettingzoo_accepts_the_environment(seats):
    api_test(rl.env(seats), num_cycles=200)
    seed_test(lambda: rl.env(seats), num_cycles=100)
