"""Whatever has happened to a file, it is read or refused clearly, and what is read can be kept."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nothanks_game.actr.actr_file import format_actr, parse_actr
from nothanks_game.actr.csv_file import format_csv, parse_csv
from nothanks_game.errors import InputError
from nothanks_game.games.nothanks.players.instances import FORMAT, slowness
from tests.support.games import SAMPLES

STRAYS = [
    *"()\"';,\n\t\\#|-=é\u2028 ",
    *("#|", "|#", '""', "()", "nil", "isa", "1e999", "1e300", "1/0", "-0", "9" * 400, "0,5"),
    *("pot", "gap", "take", "weight", "similarity", "parameter", "activation", ":activation"),
    *(":base-level", ":mp", ":bll", "(sdp", "(sgp", "(add-dm", "(chunk-type", "(define-model"),
    *("(set-all-base-levels", "(set-fixed-baselevels", "(set-base-levels", "(goal-focus"),
]
NAMES = ["instances.actr", "instances-tuned.actr", "instances.csv", "instances-tuned.csv"]


def pieces(name):
    return re.findall(r"[\w:.-]+|\s+|.", (SAMPLES / name).read_text("utf-8"))


def mutated(name, rng):
    parts = pieces(name)
    for _ in range(rng.randint(1, 3)):
        at, other = rng.randrange(len(parts)), rng.choice(parts)
        stray, cut = rng.choice(STRAYS), rng.randrange(len(parts[at]) + 1)
        typo = parts[at][:cut] + parts[at][cut + 1 :]
        parts[at] = rng.choice(["", stray, other, typo, parts[at] + stray, f"{parts[at]} {stray} "])
    return "".join(parts)


def parse(text, name):
    return (parse_actr if name.endswith(".actr") else parse_csv)(text, FORMAT, name)


def check(text, name):
    try:
        found = parse(text, name)
    except InputError as error:
        assert re.match(rf"{name}, (line|row) \d+", str(error))
        return
    slowness(found, name)
    for written, kind in ((format_actr(found), "kept.actr"), (format_csv(found), "kept.csv")):
        kept = parse(written, kind)
        assert kept.fingerprint == found.fingerprint
        assert kept.settings == found.settings


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=50)
@given(rng=st.randoms(use_true_random=True))
def test_a_mutated_file_is_read_or_refused(name, rng):
    check(mutated(name, rng), name)


@pytest.mark.parametrize("name", NAMES)
def test_no_lost_letter_loses_an_instance_in_silence(name):
    parts, whole = pieces(name), parse("".join(pieces(name)), name)
    for at in (at for at, part in enumerate(parts) if len(part.strip()) > 2):
        try:
            found = parse("".join([*parts[:at], parts[at][1:], *parts[at + 1 :]]), name)
        except InputError:
            continue
        assert len(found.chunks) == len(whole.chunks)
        if not re.fullmatch(r"[-\d.]+", parts[at]) and found.warnings == whole.warnings:
            assert (found.fingerprint, found.settings) == (whole.fingerprint, whole.settings)
