from collections import Counter

import pytest
from msgspec.structs import replace

from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab import amending
from nothanks_game.lab.allotment import Allotment, allot, allotments
from nothanks_game.lab.design import design_of
from nothanks_game.lab.experiment import load_experiment
from nothanks_game.lab.live_run import LiveRun
from nothanks_game.lab.register import Register
from nothanks_game.lab.schedule import Playing, Reading, schedule
from tests.support.games import SAMPLES
from tests.support.lab import GROUPED, stored, written

CROSSED = """\
title = "Crossed"
exit_code = "2018"
groups = ["a", "b", "c"]
block_order = "latin"
deals = "same"
instructions = [{ text = "For two", group = ["a", "c"] }]
blocks = [
    { name = "own a", group = "a" },
    { name = "own b and c", group = ["b", "c"] },
    { name = "more c", group = "c" },
    { name = "shared" },
]
"""


def loaded(tmp_path, text):
    return load_experiment(written(tmp_path, text), catalog.game)


def begin(root, experiment, participant, **terms):
    admission = Register(root).admit(experiment, participant, **terms)
    LiveRun(experiment, admission, catalog.game).close()
    return admission.group


@pytest.mark.parametrize("name", ["P{}", "P{}1", "sub-{}_ses-1"])
def test_groups_and_their_rows_never_differ_by_more_than_one(tmp_path, name):
    protocol, tally = loaded(tmp_path, CROSSED).protocol, Counter()
    for number in range(1, 37):
        tally[allot(protocol, name.format(3 * number), tally, Allotment(None, None))] += 1
        rows = [[tally[one] for one in allotments(protocol) if one.group == g] for g in "abc"]
        for counts in (list(map(sum, rows)), *rows):
            assert max(counts) - min(counts) <= 1
    assert rows == [[6, 6], [6, 6], [2] * 6]


def test_machines_that_each_begin_afresh_fill_every_group_and_row(tmp_path):
    protocol = loaded(tmp_path, CROSSED).protocol
    firsts = [allot(protocol, f"P{n}", Counter(), Allotment(None, None)) for n in range(1, 7)]
    assert sorted(firsts) == [(group, row) for group in "abc" for row in (1, 2)]


def test_a_place_that_is_given_up_is_filled_again(root, tmp_path):
    experiment = loaded(tmp_path, GROUPED)
    tests = [begin(root, experiment, name, test=True) for name in ("test1", "test3", "test5")]
    assert tests == ["told", "not told", "told"]
    assert [begin(root, experiment, name) for name in ("P1", "P2")] == ["told", "not told"]
    amending.withdraw([stored(root, "P2")])
    assert begin(root, experiment, "P3") == "not told"
    amending.exclude(stored(root, "P1"), "Asleep")
    assert begin(root, experiment, "P4") == "told"


def test_a_batch_is_spread_before_any_of_it_has_begun(root, tmp_path):
    experiment, register = loaded(tmp_path, GROUPED), Register(root)
    groups = [register.admit(experiment, f"pilot{2 * n}", "random").group for n in range(6)]
    assert Counter(groups) == {"told": 3, "not told": 3}


def test_a_chosen_group_is_warned_of_and_then_kept(root, tmp_path):
    experiment = loaded(tmp_path, GROUPED)
    assert begin(root, experiment, "P2", group="told") == "told"
    assert begin(root, experiment, "P2") == "told"
    register = Register(root)
    second = register.admit(experiment, "P3", group="told")
    assert "'told' already has 1 run" in register.imbalance(experiment, second)
    with pytest.raises(InputError, match="its group cannot be changed"):
        register.admit(experiment, "P2", group="not told")
    with pytest.raises(InputError, match="Did you mean 'told'"):
        register.admit(experiment, "P4", group="tolt")


def test_a_group_has_its_own_parts_and_the_same_cards_as_the_others(tmp_path):
    protocol = loaded(tmp_path, CROSSED).protocol
    a, b, c = (schedule(protocol, who, ["human"], 1, who) for who in "abc")
    assert [isinstance(steps[0], Reading) for steps in (a, b, c)] == [True, False, True]
    a, b, c = (
        {s.block.name: s.deal_seed for s in steps if isinstance(s, Playing)} for steps in (a, b, c)
    )
    assert list(a) == ["own a", "shared"]
    assert a["shared"] == b["shared"] == c["shared"]
    assert a["own a"] == b["own b and c"]
    assert len(set(c.values())) == 3


def test_groups_are_part_of_a_design_and_a_design_without_them_keeps_its_name(tmp_path):
    protocol = loaded(tmp_path, GROUPED).protocol
    assert design_of(protocol, None, {}, {}) != design_of(
        replace(protocol, groups=[]), None, {}, {}
    )
    assert design_of(stored(SAMPLES / "lab-v2").protocol(), None, {}, {}) == "452896db"


@pytest.mark.parametrize(
    ("old", "new", "mistake"),
    [
        ('group = "told"', 'group = "tolt"', "There is no group 'tolt'. Did you mean 'told'?"),
        ('groups = ["told", "not told"]', "", "List them at the top"),
        ('"not told"]', '"Told"]', "has 'Told' twice"),
        ('random" }', 'random", group = "told" }', "'not told', for which there is no block"),
        ("blocks =", 'consent = { text = "?", group = "told" }\nblocks =', "every participant"),
    ],
)
def test_a_mistake_in_the_groups_is_named(refused, tmp_path, old, new, mistake):
    assert mistake in refused("lab", "check", written(tmp_path, GROUPED.replace(old, new)))
