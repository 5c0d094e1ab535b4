"""The forms of real ACT-R files: each is applied, or named with its line."""

from math import log

import pytest

from nothanks_game.actr.actr_file import format_actr
from nothanks_game.errors import InputError
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.instances import stock
from tests.support.games import lineup, played

CHUNKS = """(add-dm
(low isa offer category none card 9 pot 1 tokens 7 action pass)
(high isa offer category none card 9 pot 5 tokens 7 action take :activation 0.25)
(edge isa offer category extension card 14 pot 0 tokens 7 action take)
(hole isa offer category completion card 27 pot 3 tokens 7 action take))
"""
"""Five lines, so that whatever follows is on line 6."""
LATE = "(add-dm (late isa offer category none card 3 pot 0 tokens 1 action take))"
OTHERWISE = "will behave otherwise"


def levels(instances):
    return [chunk.fixed_level for chunk in instances.chunks]


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("(set-fixed-baselevels 2)", [2, 0.25, 2, 2]),
        (f"(set-fixed-baselevels 2) {LATE} (set-fixed-baselevels -1)", [2, 0.25, 2, 2, -1]),
        ("(set-fixed-baselevels low 1 (edge 3))", [1, 0.25, 3, 0]),
        (f"(set-fixed-baselevels (late 4)) {LATE}", [0, 0.25, 0, 0, 4]),
        ("(set-base-levels (LOW 1/2) (high 3 -100))", [0.5, 3, 0, 0]),
        (f"(set-all-base-levels 1.5d0) {LATE}", [1.5, 1.5, 1.5, 1.5, 0]),
        ("(sdp edge :base-level 4)", [0, 0.25, 4, 0]),
        ("(sdp (low hole) :base-level -2)", [-2, 0.25, 0, -2]),
        ("(sdp :base-level 1)", [1, 1, 1, 1]),
        ("(sdp (low :base-level 1) ((edge hole) :base-level 2))", [1, 0.25, 2, 2]),
    ],
)
def test_base_levels_are_applied(read, command, expected):
    instances = read(CHUNKS + command)
    assert levels(instances) == expected
    assert instances.warnings == ()


def in_full(number, age, decay=0.5):
    return log(sum(max(k * age / number, 0.05) ** -decay for k in range(1, number + 1)))


@pytest.mark.parametrize(
    ("command", "low", "high"),
    [
        ("(set-all-baselevels -100 10)", in_full(10, 100), 0.25),
        ("(set-all-baselevels -100 9000) (sgp :bll 1)", in_full(9000, 100, 1), 0.25),
        ("(sgp :bll 0.5) (set-all-base-levels 20 -400)", log(2), log(2)),
        ("(sgp :bll 0.5 :ol nil) (set-base-levels (low 5000 -40))", in_full(5000, 40), 0.25),
        ("(sgp :bll 0.5) (set-all-base-levels 20 -400) (set-base-levels (low 60))", log(6), log(2)),
        ("(sgp :bll 0.5) (sdp low :reference-count 30 :creation-time -100)", log(6), 0.25),
        ("(sgp :bll 0.5) (sdp :creation-time -100) (sdp low :reference-count 30)", log(6), -log(5)),
    ],
)
def test_references_give_the_level_that_actr_starts_with(read, command, low, high):
    instances = read(CHUNKS + command)
    assert levels(instances)[:2] == pytest.approx([low, high], abs=1e-4)
    (warning,) = instances.warnings
    assert "line 6: these references give" in warning
    assert levels(read(format_actr(instances))) == levels(instances)


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("(set-all-baselevels -500)", "a time and a number of references"),
        ("(sgp :bll 0.5) (set-base-levels (low 20))", "without a creation time"),
        ("(sgp :bll 0.5) (set-all-base-levels 0 -500)", "from 1 to"),
        ("(sgp :bll 1) (set-all-base-levels 20 -500)", "needs a :bll below 1"),
        ("(sgp :bll 0.5) (sdp low :references (-1 -2))", "not :references"),
        ("(sgp :bll 0.5) (sdp low :base-level 3)", "while :bll is on"),
        ("(sdp low :creation-time -50)", "only with :bll on"),
        ("(sdp lwo :base-level 3)", "defines a chunk 'lwo'"),
        ("(sdp low :base-level 3x)", "'3x' is not a number"),
        ("(set-base-levels low)", "it takes (NAME LEVEL)"),
        ("(set-similarities (take pass -0.5))", "not 'take' and 'pass'"),
        ("(sgp :esc nil)", OTHERWISE),
        ("(sgp :seed (7 0))", "use --seed"),
        ("(sgp :mas 2)", OTHERWISE),
        ("(sgp :anss 0.3)", "Did you mean ':ans'?"),
        ("(sgp :bll nil)", "token memory needs decay"),
        ("(add-sji (low high 2))", OTHERWISE),
        ("(add-md (x))", "Did you mean 'add-dm'?"),
        ("(clear-all)", "would forget the instances above"),
        ("(dotimes (n 9) (add-dm-fct (list n)))", "add-dm-fct is inside (dotimes …)"),
        (LATE.replace("add-dm", "define-chunks"), "puts nothing in memory"),
        ("(define-model a) (define-model b)", "one model"),
        ("(define-model (sgp :rt 1))", "needs the model's name"),
        ("(add-dm (half isa offer card 9))", "'half' has no slot 'category'"),
        ("(set-slot-weights (gap 2))", "no instance has gap"),
    ],
)
def test_what_would_change_the_model_has_a_warning_of_its_own(read, command, words):
    instances = read(CHUNKS + command)
    (warning,) = instances.warnings
    assert "mine.actr, line 6: " in warning
    assert words in warning
    assert levels(instances) == [0, 0.25, 0, 0]


def test_what_is_harmless_shares_one_warning_with_its_lines(read):
    harmless = """(sgp :v t :ol nil :blc 0.0) (sgp :rt) (sdp low)
        (defun shout () "Two lines,
           and a ( too." (print #\\())
        (add-dm start (goal isa instance state start) (task steps (1 2 3))
          (now isa offer category nil card nil pot nil tokens nil action nil))"""
    instances = read(CHUNKS + harmless)
    (warning,) = instances.warnings
    assert instances.fingerprint == read(CHUNKS).fingerprint
    for part in ("sgp :v, line 6", "defun, line 7", "the chunk goal, line 9", "now, line 10"):
        assert part in warning


@pytest.mark.parametrize(
    "written",
    [
        CHUNKS.replace("(low ", "(").replace("(edge ", "("),
        CHUNKS.replace("(low isa offer ", "(").replace("(edge isa offer", "(edge"),
        CHUNKS.replace("(low ", '(low "too few" '),
        "(chunk-type base (tokens 7)) (chunk-type (offer (:include base)) category (card 9) pot)"
        + CHUNKS.replace(" tokens 7", "").replace(" card 9", ""),
    ],
    ids=["unnamed", "untyped", "documented", "defaults"],
)
def test_other_ways_to_define_the_same_chunks(read, written):
    assert read(written).fingerprint == read(CHUNKS).fingerprint


def test_unnamed_chunks_get_names_that_are_free(read):
    written = CHUNKS.replace("(low ", "(").replace("(high ", "(i1 ").replace("(edge ", "(")
    assert [chunk.name for chunk in read(written).chunks] == ["i2", "i1", "i3", "hole"]


@pytest.mark.parametrize("name", ["isa", "odd\\", '"two words"'])
def test_an_odd_name_survives_being_kept(read, name):
    instances = read(CHUNKS.replace("low", name))
    assert read(format_actr(instances)).fingerprint == instances.fingerprint


def test_a_nil_slot_is_empty_and_fits_any_request(read):
    instances = read(CHUNKS.replace("card 14 pot 0 tokens 7", "card nil pot NIL tokens nil"))
    request = {"category": "extension", "card": 35, "pot": 20, "tokens": 1}
    assert instances.chunks[2].slots == {"category": "extension", "action": "take"}
    assert instances.group.weighted_mismatch(request, 10)[2] == 0
    assert "line 4: a slot that is nil" in instances.warnings[0]


def test_without_partial_matching_only_an_exact_instance_is_retrieved(read):
    instances = read("(sgp :mp nil)" + CHUNKS)
    assert "line 1: partial matching is off" in instances.warnings[0]
    _, turns = played(lineup("tom0,tom0,tom0", instances=instances), turns=3)
    assert [turn.move.action for turn in turns] == ["pass"] * 3
    assert not any("instance" in turn.move.notes[turn.move.seat].facts for turn in turns)
    assert read("(sgp :mp nil) (sgp :mp 3)" + CHUNKS).settings == {"mismatch_penalty": 3}


@pytest.mark.parametrize(
    ("old", "new", "parts"),
    [
        ("pot 5", "pit 5", ["line 3: 'high' has no slot 'pot'", "Did you mean 'pot' for 'pit'?"]),
        ("action pass", "acton pass", ["line 2", "Did you mean 'action' for 'acton'?"]),
        (" tokens 7 action pass", " action pass", ["line 2: 'low' has no slot 'tokens'"]),
        (" pot ", " chips ", ["are category, card, chips, tokens", "has category, card, pot,"]),
        ("pot 1 tokens 7", "chips 1 mine 7", ["'low' has no slot 'pot' or 'tokens'"]),
        (CHUNKS, "(add-dm (a isa deal chips 2))", ["no instances: 'a'", "Its slots are chips;"]),
        ("card 9 pot 1 tokens 7", 'card "9 pot 1\n(tokens 7"', ["line 2: this quotation mark"]),
    ],
)
def test_an_instance_is_never_lost_to_a_slip(read, old, new, parts):
    with pytest.raises(InputError) as error:
        read(CHUNKS.replace(old, new))
    for part in parts:
        assert part in str(error.value)


def test_a_slot_that_the_game_does_not_offer_is_named(read):
    (warning,) = read(CHUNKS.replace("tokens 7", "tokens 7 cards-lft 3")).warnings
    assert "lines 2, 3, 4, 5: the slot 'cards-lft'" in warning
    assert "Did you mean 'cards_left'?" in warning


@pytest.mark.parametrize(
    ("text", "limit"),
    [("(" * 3_000_000, "nest deeper"), ("()" * 600_000, "brackets"), ("a " * 3_000_001, "words")],
    ids=["deep", "wide", "wordy"],
)
def test_limits(read, text, limit):
    with pytest.raises(InputError, match="limit of") as error:
        read(text)
    assert limit in str(error.value)


def test_too_few_instances_for_sane_times_are_warned_of(tmp_path):
    (tmp_path / "few.actr").write_text(CHUNKS)
    (warning,) = GAME.read_instances(tmp_path / "few.actr").warnings
    assert "one retrieval takes" in warning


def test_the_built_in_set_draws_no_warning(nothanks, tmp_path):
    nothanks("instances", "write", tmp_path / "all.csv")
    assert GAME.read_instances(tmp_path / "all.csv").warnings == ()
    assert stock().fingerprint == "1f822747474add86"
