from collections import Counter
from itertools import pairwise

import pytest
from msgspec.structs import replace

from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab.experiment import load_experiment, locate, shipped
from nothanks_game.lab.schedule import Asking, Playing, block_order, latin_row, schedule
from tests.support.games import SAMPLES
from tests.support.lab import PROTOCOL

TEXT = PROTOCOL.read_text("utf-8")


def protocol(name):
    return load_experiment(locate(str(name)), catalog.game).protocol


def steps(design, participant="P001", kind=Playing):
    return [step for step in schedule(design, participant, ()) if isinstance(step, kind)]


@pytest.mark.parametrize("name", [*shipped(), None])
def test_what_ships_has_no_mistakes(nothanks, refused, tmp_path, name):
    like = ("--like", name) if name else ()
    assert nothanks("lab", "new", tmp_path / "mine.toml", *like)[0] == 0
    status, out, err = nothanks("lab", "check", tmp_path / "mine.toml")
    assert (status, err) == (0, "")
    assert "Game 1" in out
    assert "already exists" in refused("lab", "new", tmp_path / "mine.toml")


def test_the_thesis_protocol_is_table_6():
    games = steps(protocol("thesis"))
    assert "".join(game.condition[-1] for game in games) == "012000111222000111222012"
    assert [game.block.position for game in games] == [n // 3 + 1 for n in range(24)]
    assert [game.block.block.practice for game in games] == [True] * 3 + [False] * 21


def test_the_believability_study_asks_after_each_block():
    asked = [
        (s.after.position, s.question.name, s.question.points)
        for s in steps(protocol("believability"), kind=Asking)
        if s.after
    ]
    assert asked == [
        (block, name, 5)
        for block in (2, 3, 4)
        for name in ("human_like", "challenging", "enjoyable")
    ]


@pytest.mark.parametrize("size", range(1, 9))
def test_the_latin_square_balances_positions_and_neighbours(size):
    rows = [latin_row(size, row) for row in range(size * (1 + size % 2))]
    assert all(sorted(row) == list(range(size)) for row in rows)
    positions = Counter(pair for row in rows for pair in enumerate(row))
    neighbours = Counter(pair for row in rows for pair in pairwise(row))
    assert len(positions) == size**2
    assert len(set(positions.values())) == 1
    assert len(neighbours) == size * (size - 1)
    assert len(set(neighbours.values())) <= 1


@pytest.mark.parametrize("order", ["latin", "shuffled"])
def test_blocks_move_around_the_practice(order):
    design = replace(protocol("believability"), block_order=order)
    orders = {
        tuple(block_order(design, f"P{n:03}")) for n in range(1, 7 if order == "latin" else 60)
    }
    assert len(orders) == 6
    assert {order[0] for order in orders} == {0}


def test_deals_are_shared_or_own_and_always_repeatable():
    def deals(design, participant):
        return {
            game.block.name: (game.deal_seed, game.first) for game in steps(design, participant)
        }

    own = protocol(PROTOCOL)
    same = replace(own, deals="same", starts="random")
    assert deals(own, "1") == deals(own, "1") != deals(own, "2")
    assert deals(same, "1") == deals(same, "2") != deals(replace(same, seed=10), "1")
    assert [first for _, first in deals(own, "1").values()] == [0, 0, 1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_protocol_saved_from_notepad(tmp_path, encoding):
    saved = (
        TEXT.replace("block_order", "Block_Order").replace("latin", "Latin").replace("\n", "\r\n")
    )
    (tmp_path / "p.toml").write_bytes(saved.encode(encoding))
    assert protocol(tmp_path / "p.toml") == protocol(PROTOCOL)


def test_another_code_page_can_be_named(tmp_path):
    (tmp_path / "p.toml").write_bytes(
        ("# encoding: cp1251\n" + TEXT.replace("Café", "Опыт")).encode("cp1251")
    )
    assert protocol(tmp_path / "p.toml").title == "Опыт study"


def test_every_mistake_is_given_with_its_place(refused, tmp_path):
    spoilt = (
        TEXT.replace("feedback", "feedbak")
        .replace('"latin"', '"lattin"')
        .replace('"tom1"', '"tom9"')
        .replace("noise = 0.1", "noise = -1")
        .replace('"tom2", "human"', '"tom2", "bots.py:Mine"')
        .replace("break_seconds = 5", 'break_seconds = "long"')
        .replace('exit_code = "0042"', "")
    )
    (tmp_path / "p.toml").write_text(spoilt, "utf-8")
    message = refused("lab", "check", tmp_path / "p.toml")
    for expected in (
        "has 8 mistakes",
        "exit_code: is missing",
        'line 5, block_order: must be "fixed", "latin" or "shuffled"',
        "line 6, feedbak: is not a known key. Did you mean 'feedback'?",
        "line 18, blocks 2 > seats: Unknown player 'tom9'",
        "line 19, blocks 2 > parameters > noise: noise must be",
        "line 23, blocks 3 > seats: A protocol cannot load code",
        'line 23, blocks 3 > seats: needs exactly one "human"',
        "line 24, blocks 3 > break_seconds: must be a number",
    ):
        assert expected in message


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT.replace('name = "one"', "games = 10_000_000_000"), "the limit is 10,000"),
        (TEXT + "#" * 1_000_000, "limit of 1 MB"),
        (TEXT.replace("version = 1", "version = 2"), "protocol format 2"),
        (TEXT.replace('"Café study"', "“Café study”"), "straight quotes"),
        (TEXT.replace("seed = 9", 'instances = "gone.actr"'), "line 4, instances: Cannot read"),
        ("", "blocks: is missing"),
    ],
    ids=range(6),
)
def test_what_is_refused(refused, tmp_path, text, message):
    (tmp_path / "p.toml").write_text(text, "utf-8")
    assert message in refused("lab", "check", tmp_path / "p.toml")


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("Shall we?", "Shall we, 游戏 Ж?", "will be boxes: 游 (U+6E38), 戏 (U+620F). Put a font"),
        ('["tom2", "human", "tom0", "tom0"]', '["human", "tom1", "tom0"]', "block 2 and 3 differ"),
    ],
)
def test_what_is_allowed_but_unwise_gets_a_warning(nothanks, tmp_path, old, new, warning):
    (tmp_path / "p.toml").write_text(TEXT.replace(old, new), "utf-8")
    status, _, err = nothanks("lab", "check", tmp_path / "p.toml")
    assert status == 0
    assert warning in err


def test_a_missing_file_is_not_taken_for_the_shipped_protocol(refused, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "no protocol file 'thesis.toml'" in refused("lab", "check", "thesis.toml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("games/00001.jsonl", "is a game record, not a protocol.*nothanks replay"),
        ("journal.jsonl", "is a run's journal, not a protocol.*nothanks lab export"),
        ("run.json", "is a run's run.json, not a protocol.*nothanks lab export"),
    ],
)
def test_another_kind_of_file_is_called_what_it_is(tmp_path, name, message, encoding):
    (sample,) = SAMPLES.glob(f"lab-v2/*/{name}")
    (tmp_path / "given").write_text(sample.read_text("utf-8"), encoding)
    with pytest.raises(InputError, match=message):
        protocol(tmp_path / "given")
