import os

from hypothesis import given
from hypothesis import strategies as st

from nothanks_game.lab.csv_lines import csv_lines, quick_csv_lines
from tests.support.lab import live, written

NUMBERS = st.integers() | st.floats(-1e9, 1e9).map(lambda number: round(number, 4))
PLAIN = st.none() | NUMBERS | st.sampled_from(["", "null", "é ;", "]", "[", "[null]"])
AWKWARD = st.booleans() | st.sampled_from(['"', "a,b", "],[", ",null", "\r", "\n", "\\", "\udcff"])


@given(
    head=st.lists(PLAIN | AWKWARD, min_size=1, max_size=3),
    rows=st.lists(st.lists(PLAIN, max_size=5), max_size=3),
    last=st.lists(AWKWARD, max_size=1),
)
def test_the_quick_way_writes_what_the_csv_module_does(head, rows, last):
    rows = [[number, *row, *last] for number, row in enumerate(rows)]
    assert quick_csv_lines(head, rows) == csv_lines([[*head, *row] for row in rows])


def test_a_killed_exports_draft_is_cleared_but_not_one_in_use(root, exported, tmp_path):
    live(root, "P1", written(tmp_path)).close()
    old, fresh = (tmp_path / f".export-{digit * 32}" for digit in "ab")
    for draft in (old, fresh):
        (draft / "data").mkdir(parents=True)
    os.utime(old, (0, 0))
    exported(root)
    assert (old.exists(), fresh.exists()) == (False, True)
