"""Further slots, weights and similarities, in both kinds of file."""

import numpy as np
import pytest

from nothanks_game.actr.files import read_instances
from nothanks_game.errors import InputError
from nothanks_game.games.nothanks.players.instances import FORMAT, request_for
from nothanks_game.games.nothanks.rules import View
from tests.support.games import SAMPLES, lineup, played

CSV = (SAMPLES / "instances-tuned.csv").read_text()
PLAIN = (SAMPLES / "instances.csv").read_text()
SETTINGS, TABLE = CSV[: CSV.index("name,")], CSV[CSV.index("name,") :]
TUNED = read_instances(SAMPLES / "instances-tuned.csv", FORMAT)


def view(cards_left=10, hand=(), other=()):
    return View(0, 20, 4, 8, (frozenset(hand), frozenset(other), frozenset()), cards_left)


def test_both_kinds_of_file_say_the_same():
    lisp = read_instances(SAMPLES / "instances-tuned.actr", FORMAT)
    assert lisp.chunks == TUNED.chunks
    assert lisp.fingerprint == TUNED.fingerprint
    assert lisp.settings == TUNED.settings == {"noise": 0.1}
    assert TUNED.warnings == ()


@pytest.mark.parametrize(
    ("seen", "seat", "expected"),
    [
        (view(3, hand={10, 23}), 0, (3, 2, "no")),
        (view(hand={19}, other={21}), 0, (10, 0, "yes")),
        (view(hand={19}), 0, (10, 0, "no")),
        (view(hand={19}), 1, (10, 32, "yes")),
    ],
)
def test_further_slots_are_filled_for_the_seat_that_faces_the_card(seen, seat, expected):
    request = request_for(TUNED.group, seen, seat, 4, 8)
    assert (request["cards_left"], request["gap"], request["suits_rival"]) == expected


def test_weights_and_similarities_make_the_mismatches():
    request = {"category": "extension", "pot": 2, "cards_left": 23}
    hole = {"category": -2.5, "pot": -10, "cards_left": 0}
    assert TUNED.group.mismatches_of(4, request, 10) == hole
    early = {"category": -1000, "pot": -10, "cards_left": -15 / 23}
    assert TUNED.group.mismatches_of(0, request, 10) == pytest.approx(early)
    assert TUNED.group.weighted_mismatch(request, 10)[0] == pytest.approx(sum(early.values()))
    assert TUNED.group.mismatches_of(3, {"category": "completion"}, 10) == {"category": -2.5}


@pytest.mark.parametrize("name", ["tom0", "learner"])
@pytest.mark.parametrize(("cards_left", "action"), [(22, "take"), (0, "pass")])
def test_a_further_slot_decides(name, cards_left, action):
    quiet = {"noise": 0, "blend_noise": 0, "curiosity": 0}
    seated = lineup(f"{name},tom0,tom0", instances=TUNED, **quiet)
    player = seated.make_player(0, np.random.default_rng(1))
    player.start(view())
    assert player.decide(view(cards_left)).action == action


def test_the_fingerprint_follows_the_matching(read):
    changed = [("pot,2", "pot,3"), ("-0.25\nname", "-0.5\nname"), ("8,20,", "8,19,")]
    prints = {read(CSV.replace(old, new), "a.csv").fingerprint for old, new in changed}
    assert len(prints | {TUNED.fingerprint}) == 4
    assert read(PLAIN + "weight,pot,1\n", "a.csv").fingerprint == read(PLAIN, "a.csv").fingerprint


@pytest.mark.parametrize("name", ["out.csv", "out.actr"])
def test_everything_survives_being_written(nothanks, tmp_path, name):
    source = tmp_path / "in.csv"
    source.write_text("parameter,partial_matching,false\nparameter,:mp,nil\n" + CSV)
    assert nothanks("instances", "write", tmp_path / name, "--from", source)[0] == 0
    again = read_instances(tmp_path / name, FORMAT)
    assert again.chunks == TUNED.chunks
    assert again.matching == TUNED.matching
    assert again.settings == {"noise": 0.1, "partial_matching": False}
    out = nothanks("instances", "check", tmp_path / name)[1]
    assert "further slots = cards_left, gap, suits_rival\nweight of pot = 2\n" in out
    assert "similarity of extension and completion = -0.25" in out


def test_a_workbook_is_not_faked(refused, tmp_path):
    assert "Name the file out.csv" in refused("instances", "write", tmp_path / "out.XLSX")
    assert not list(tmp_path.glob("out*"))


@pytest.mark.parametrize(
    "saved",
    [
        TABLE + SETTINGS,
        SETTINGS.replace("\n", ",,,,,,\n").title() + "\n" + TABLE,
        CSV.replace(",", ";").replace(".", ","),
    ],
)
def test_settings_as_a_spreadsheet_saves_them(read, saved):
    assert read(saved, "a.csv").fingerprint == TUNED.fingerprint


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("weight,pots,2", "Did you mean 'pot'?"),
        ("weight,action,2", "'action' is no slot that is matched"),
        ("weight,pot,-1", "from 0 to 1000"),
        ("weight,pot,0,5", "needs: weight, SLOT, WEIGHT"),
        ("similarity,none,take,1", "not 'none' and 'take'"),
        ("parameter,nois,1", "Did you mean 'noise'?"),
    ],
)
def test_a_wrong_setting_names_its_row(read, row, message):
    with pytest.raises(InputError, match="row 1: ") as error:
        read(f"{row}\n{PLAIN}", "a.csv")
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("saved", "warning"),
    [
        (PLAIN.replace("activation", "activation,source"), "row 1: the column 'source' is not"),
        (PLAIN.replace(",", ";").replace("0.5", "0.5;;3"), "row 4: column I is not used"),
        ("i0,none,3,0,1,take,0\n" + PLAIN, "row 1: an instance above the header"),
        ("wieght,pot,2\n" + PLAIN, "row 1: this row is not read. Did you mean: weight"),
    ],
)
def test_nothing_in_a_spreadsheet_is_dropped_in_silence(read, saved, warning):
    (found,) = read(saved, "a.csv").warnings
    assert warning in found


def test_an_instance_may_be_called_weight(read):
    assert read(PLAIN.replace("i1", "weight"), "a.csv").chunks[0].name == "weight"


def test_the_trace_names_the_further_slots():
    _, (turn,) = played(lineup("tom0,tom0,tom0", instances=TUNED), turns=1)
    (step,) = [step for step in turn.decision.steps if step.retrieval]
    assert "holding 11, cards_left 23, gap 32, suits_rival no is most like" in step.describe(None)
