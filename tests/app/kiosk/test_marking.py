import sys
from datetime import datetime

import pytest

from nothanks_game.app.kiosk.marking import GameMarker, Marker
from nothanks_game.engine.records import Move
from nothanks_game.system import extras
from tests.support.kiosk import leave, open_desk, tap
from tests.support.lab import live, stored, table, written
from tests.support.marking import MARKED, played_and_listened_to, why_no_namespace


@pytest.fixture
def study(tmp_path):
    return written(tmp_path, MARKED)


@pytest.fixture
def game(outlet, root, study):
    run = live(root, "P1", study)
    run.close()
    return GameMarker(Marker(outlet, run.manifest, outlet.clock), 1, 0)


def told(outlet):
    return [(m["event"], m["turn"], m["stamp"] - 1000) for m in outlet.sent]


def test_a_real_inlet_gets_every_page_turn_and_move_of_the_export(study, root, exported):
    if reason := why_no_namespace():
        pytest.skip(reason)
    heard = played_and_listened_to(study, root, 100)
    rows = table(exported(root)[0], "turns")
    names = ("participant", "run", "game", "turn", "seat", "action")
    moves = [[str(m[name]) for name in names] for m in heard if m["event"] == "move"]
    assert moves == [[row[name] for name in names] for row in rows]
    assert {row["seat"] for row in rows} == {"0", "1", "2"}
    events = [marker.get("kind", marker["event"]) for marker in heard]
    assert events == ["reading", "ready", "game", *["turn", "move"] * len(rows), "results", "end"]
    stamps = [marker["stamp"] for marker in heard]
    assert stamps[0] < stamps[-1]
    assert all(0 < marker["arrival"] - marker["stamp"] < 20 for marker in heard)


def test_markers_are_stamped_at_the_frame_and_at_the_input(screen, study, root, outlet, exported):
    outlet.clock = lambda: screen.time
    open_desk(screen, study, root).start("P1")
    tap(screen, "Start")
    assert outlet.sent[0]["step"] == "instructions-1"
    assert outlet.sent[0]["stamp"] == pytest.approx(screen.time + 1000)
    tap(screen, "Next", "Start")
    screen.until(lambda: screen.has("Take it"))
    screen.step(2)
    screen.key("up")
    pressed = screen.time - 0.02
    screen.until(lambda: screen.has("Take it") and len(screen.scene.playback.turns) > 2)
    leave(screen, "1")
    turn, move = outlet.sent[3:5]
    assert (move["event"], move["action"], move["is_participant"]) == ("move", "pass", True)
    assert move["stamp"] == pytest.approx(pressed + 1000)
    rows = table(exported(root)[0], "turns")
    assert move["stamp"] - turn["stamp"] == pytest.approx(float(rows[0]["response_time"]), abs=1e-3)
    times = [datetime.fromisoformat(row["time"]) for row in rows]
    assert len(times) > 2
    assert times == sorted(times)


def test_a_models_move_waits_for_its_frame(game, outlet):
    game.frame_shown(1.0, 0, awaiting=True)
    game.moved(Move(1, 1, "pass"))
    game.frame_shown(2.0, 0, awaiting=True)
    game.frame_shown(3.0, 1, awaiting=False)
    assert told(outlet) == [("game", 1, 1.0), ("turn", 1, 1.0), ("move", 1, 3.0)]


@pytest.mark.parametrize("made", [Move(1, 1, "ABC"), Move(1, 0, "timeout")])
def test_an_input_that_came_too_late_stamps_nothing(game, outlet, made):
    game.frame_shown(1.0, 0, awaiting=True)
    game.acted(1, "ABC", 2.0)
    game.moved(made)
    game.finished(3.0)
    assert told(outlet)[2:] == [("move", 1, 3.0)]


def test_the_run_waits_for_a_recorder(screen, study, root, outlet):
    open_desk(screen, study, root).start("P1")
    screen.see("No recorder has connected")
    assert outlet.opened
    outlet.has_listener = True
    screen.see("Hello.")
    assert stored(root).manifest.participant == "P1"


def test_checks_pilots_and_previews_open_no_stream(screen, nothanks, study, root, outlet):
    assert nothanks("lab", "check", study)[0] == 0
    assert nothanks("lab", "run", study, "--pilot", "random", "--out", root)[0] == 0
    open_desk(screen, study, root)
    tap(screen, "Check", "OK", "Preview", "Next", "End preview")
    assert not outlet.opened


def test_a_missing_library_is_found_before_the_start(screen, refused, study, root, monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    assert "needs the 'lsl' extra" in refused("lab", "check", study)
    assert "'lsl' extra" in refused("lab", "run", study, "--participant", "P1", "--out", root)
    open_desk(screen, study, root)
    tap(screen, "Start")
    assert "needs the 'lsl' extra" in screen.words
    assert not list(root.glob("*"))


def test_so_is_a_wheel_without_liblsl(refused, study, tmp_path, monkeypatch):
    (tmp_path / "pylsl.py").write_text(
        "raise RuntimeError('LSL binary library file was not found')"
    )
    monkeypatch.delitem(sys.modules, "pylsl", raising=False)
    monkeypatch.syspath_prepend(tmp_path)
    assert "needs liblsl" in refused("lab", "check", study)
