import json
import re
import subprocess

import pytest

from nothanks_game.actr.files import read_instances
from nothanks_game.engine.explanations import sum_of, why_not
from nothanks_game.engine.records import read_record
from nothanks_game.engine.replay import bare_turns, reopen
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.instances import FORMAT
from nothanks_game.system.storage import Journal
from tests.support.games import SAMPLES, begin, lineup, played, recorded, walk
from tests.support.x11 import PROGRAM

SEATED = lineup("tom2,tom0,tom1,tom3")


@pytest.fixture
def path(tmp_path):
    return recorded(SEATED, path=tmp_path / "records" / "game.jsonl").path


def nodes(tree):
    for node in tree:
        yield node
        yield from nodes(node["children"])


def test_looking_into_the_models_changes_no_move():
    match, moves = begin(SEATED, inspected=True), []
    for turn in match.play_out():
        moves.append(turn.move)
        for listing in (snapshot for shown in turn.snapshots.values() for snapshot in shown):
            listing.activations()
        for retrieval in (s.retrieval for s in walk(turn.decision.steps) if s.retrieval):
            why_not(retrieval, len(retrieval.totals) - 1)
    assert moves == recorded(SEATED).moves


def test_a_replay_recomputes_exactly_what_was_stored(path):
    record = read_record(path)
    match, turns = reopen(SEATED, record)
    assert match.end() == record.end
    assert all(turn.decision and not turn.doubts for turn in turns)


def test_each_shown_total_is_its_parts_and_belongs_to_the_retrieval_that_decided():
    for turn in played(SEATED, turns=60)[1]:
        retrievals = [step.retrieval for step in walk(turn.decision.steps) if step.retrieval]
        for retrieval in retrievals:
            leaders = [retrieval.candidate(index) for index in retrieval.ranking()[:5]]
            assert leaders[0].total == retrieval.activation
            assert [c.retrieved for c in leaders[1:]] == [False] * (len(leaders) - 1)
            for c in leaders:
                exact = c.base_level + sum(c.mismatches.values()) + c.penalty + c.noise
                assert exact == pytest.approx(c.total, abs=1e-9)
                *parts, total = map(float, re.findall(r"-?\d+\.\d\d", sum_of(c).replace("−", "-")))
                assert sum(parts) == pytest.approx(total, abs=1e-9)
                assert total == pytest.approx(c.total, abs=0.0051)
        if facts := turn.before.tokens[turn.move.seat] and turn.move.notes[turn.move.seat].facts:
            own = retrievals[-1]
            assert (own.chunk.name, round(own.activation, 4)) == (
                facts["instance"],
                facts["activation"],
            )
            assert turn.move.action == (
                "pass" if "sent_round" in facts else own.chunk.slots["action"]
            )


def test_text_and_json_are_the_same_tree(nothanks, path):
    _, text, errors = nothanks("trace", path, "--turn", 1)
    (turn,) = json.loads(nothanks("trace", path, "--turn", 1, "--json")[1])["turns"]
    assert errors == ""
    assert text.splitlines()[1].split() == ["time", "module", "event"]
    assert [line[23:].strip() for line in text.splitlines()[4:]] == [
        n["text"] for n in nodes(turn["trace"])
    ]
    assert "I think that Bram thinks that Cleo would" in text
    reason = turn["trace"][0]["children"][-1]
    assert reason["role"] == "reason"
    assert "because" in reason["text"]
    assert "Cleo watches" in text


def test_it_behaves_in_a_pipe(path):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*PROGRAM, "trace", path], **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize(
    "tail", [b'{"type":"move","turn":8,"se', b'{"type":"mark","kind":"\xc3', b"\0" * 30]
)
def test_a_torn_last_line_costs_that_line_only(nothanks, path, tail):
    whole = read_record(path)
    path.write_bytes(b"".join(path.read_bytes().splitlines(keepends=True)[:8]) + tail)
    assert read_record(path).moves == whole.moves[:7]
    assert "cut off" in nothanks("trace", path)[2]
    Journal(path).append(whole.moves[7])
    assert read_record(path).moves == whole.moves[:8]
    assert not read_record(path).torn


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version":1', '"version":99', "record format 99"),
        ('{"type":"header"', "name,card", "not a game record"),
        ('"format":"nothanks-record",', "", "not a game record"),
        ('"turn":3,', '"turn":3,,', "line 4 is damaged"),
        ('"turn":3,', '"turn":4,', "turn 4 where turn 3 belongs"),
        ('"turn":1,"seat":0', '"turn":1,"seat":1', "is damaged"),
        ('"deck":[', '"deck":[99,', "deal is impossible"),
        ('"game":"nothanks"', '"game":"os"', "Unknown game"),
    ],
)
def test_what_is_not_a_sound_record_is_refused(refused, path, old, new, message):
    path.write_text(path.read_text().replace(old, new, 1))
    assert message in refused("trace", path)
    assert message in refused("replay", path)


def test_no_such_turn_or_file(refused, path):
    assert "There is no turn 9999" in refused("trace", path, "--turn", 9999)
    assert "Cannot read" in refused("trace", path.with_name("absent.jsonl"))


def test_a_record_made_with_other_instances_shows_what_was_stored(nothanks, tmp_path):
    file = SAMPLES / "instances.csv"
    seated = lineup("tom1,random,tom0", instances=read_instances(file, FORMAT))
    path = recorded(seated, path=tmp_path / "other.jsonl").path
    status, out, err = nothanks("trace", path)
    assert status == 0
    assert "traces of Ada and Cleo cannot be recomputed" in err
    assert "Stored: it expected Bram to" in out
    assert "at random" in out
    assert "most like" not in out
    _, out, err = nothanks("trace", path, "--instances", file)
    assert err == ""
    assert "most like i1" in out


def test_where_todays_model_would_differ_it_says_so(nothanks, path):
    path.write_text(path.read_text().replace('"threshold":-0.97', '"threshold":5.0'))
    _, out, err = nothanks("trace", path)
    assert "think otherwise" in err
    assert "Stored: it put" in out


def test_opening_a_record_never_runs_the_code_that_it_names(nothanks, tmp_path):
    trap = tmp_path / "trap.py"
    trap.write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    path = recorded(lineup("human,tom0,tom1"), path=tmp_path / "game.jsonl").path
    path.write_text(path.read_text().replace('"human"', json.dumps(f"{trap}:Bot")))
    status, _, err = nothanks("trace", path)
    assert status == 0
    assert "--player" in err
    assert not (tmp_path / "ran").exists()


def test_the_first_record_format_still_opens_whole():
    record = read_record(SAMPLES / "record-v1.jsonl")
    turns = list(bare_turns(GAME, record))
    assert record.header.players == ("human", "tom0", "tom1", "tom2")
    assert GAME.scores(turns[-1].after) == record.end.scores
    assert any(
        notes.predictions and notes.estimates for t in turns for notes in t.move.notes.values()
    )
