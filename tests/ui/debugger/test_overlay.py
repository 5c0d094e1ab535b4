import json
import time

import pygame
import pytest

from nothanks_game.actr.files import read_instances
from nothanks_game.engine.instance_files import InstanceFiles
from nothanks_game.engine.outline import Role
from nothanks_game.engine.records import read_record
from nothanks_game.games.nothanks.players.instances import FORMAT
from tests.support.games import SAMPLES, lineup, recorded

SEATED = lineup("tom2,tom0,tom1,tom1")


@pytest.fixture
def record(tmp_path):
    return recorded(SEATED, path=tmp_path / "game.jsonl")


@pytest.fixture
def stepper(screen, record):
    screen.shell.stage.motion.reduced = True
    screen.shell.home()
    screen.step()
    screen.post(pygame.DROPFILE, file=str(record.path))
    screen.see("Turn 1 of")
    return screen.scene.overlay.stepper


def picture(screen):
    screen.settle()
    return pygame.image.tobytes(screen.stage.window.surface.subsurface(0, 0, 780, 800), "RGB")


def test_stepping_back_then_forward_returns_to_the_same_state(screen, stepper):
    stepper.go_to_turn(30)
    before = stepper.place, stepper.playback.state, picture(screen)
    for back, forward, count in (("left", "right", 70), ("shift+left", "shift+right", 5)):
        screen.key(*[back] * count)
        assert stepper.place.turn < 30
        screen.key(*[forward] * count)
        assert (stepper.place, stepper.playback.state, picture(screen)) == before


def test_home_end_and_the_timeline(screen, stepper, record):
    screen.key("end")
    assert stepper.playback.state.over
    screen.key("home")
    assert stepper.place == (0, 0)
    assert stepper.playback.position == 0
    screen.click("Timeline")
    assert stepper.place.turn == pytest.approx(len(record.moves) / 2, abs=1)


@pytest.mark.parametrize(
    ("goal", "reached"),
    [
        ("Cleo acts", lambda s, turn, line: turn.move.seat == 2 and line.role is Role.REASON),
        ("A recall fails", lambda s, turn, line: line.retrieval.chunk is None),
        (
            "A prediction turns out wrong",
            lambda s, turn, line: any(
                o.settled_in == turn.move.turn and o.prediction.action != turn.move.action
                for o in s.outcomes
            ),
        ),
        (
            "A model sends a wanted card round",
            lambda s, turn, line: "should come back" in line.text,
        ),
    ],
)
@pytest.mark.parametrize("live", [False, True])
def test_run_until(screen, stepper, goal, reached, live):
    if live:
        screen.shell.deal(lineup("tom2,tom0,tom1,tom1", max_wait=600, motor_time=10), 1).debug()
        screen.see("Run until…")
        stepper = screen.scene.overlay.stepper
    places = []
    for _ in range(2):
        screen.key("u")
        screen.click(goal)
        screen.until(lambda: stepper.goal is None)
        places.append(stepper.place)
        assert reached(
            stepper, stepper.playback.turns[stepper.place.turn], stepper.lines[stepper.place.line]
        )
    assert places[0] < places[1]


def test_run_to_a_turn(screen, stepper):
    screen.key("u")
    screen.type("42")
    screen.key("return")
    assert "Turn 42 of" in screen.words


def test_while_paused_nothing_moves_and_the_record_is_marked(screen):
    scene = screen.shell.deal(lineup("tom1,tom0,tom0", max_wait=0), 1)
    screen.until(lambda: scene.playback.position > 2)
    screen.key("f3", "space")
    position = scene.playback.position
    for _ in range(20):
        time.sleep(0.005)
        screen.step(5)
    assert scene.playback.position == position
    assert len(scene.playback.turns) <= position + 1
    screen.key("space")
    screen.until(lambda: scene.playback.position > position + 2)
    assert [mark.kind for mark in read_record(scene.setup.save_to).marks] == ["debugger"]


def test_folds_and_filters(screen, stepper):
    def shown():
        return [stepper.lines[index] for index in stepper.visible(0)]

    screen.click("Filter token memory")
    assert {line.topic for line in shown()} == {"", "instances", "predictions"}
    screen.key("home", "f")
    assert [line.role for line in shown()[:2]] == [Role.HEADING, Role.MOVE]


def test_any_chunk_can_be_asked_why_it_lost(screen, stepper):
    screen.key("2")
    screen.click("Find a chunk")
    screen.type("n34-21-16")
    screen.click("Candidates 0")
    assert "n34-21-16 was" in screen.words
    assert "mostly through its mismatch on" in screen.words
    stepper.go_to_turn(20)
    screen.click("Memory")
    screen.click("Model 0")
    screen.click("Chunk leaf3")
    assert "short of the threshold" in screen.words


@pytest.mark.parametrize("size", [(960, 600), (1920, 1080)])
def test_every_tab_and_dialog_is_legible(screen, stepper, size):
    screen.resize(size)
    stepper.go_to_turn(60)
    for key in "12345":
        screen.key(key)
        assert screen.text_faults() == []
    screen.key("?")
    assert "Fold or unfold this line" in screen.texts


def test_playing_on_with_the_other_move_leaves_the_original_alone(screen, stepper, record):
    original = record.path.read_bytes()
    screen.key(*["shift+right"] * 9)
    screen.key("b")
    screen.click(
        next(
            c.name for c in screen.stage.controls.all if " takes " in c.name or " passes " in c.name
        )
    )
    screen.click("Cleo")
    screen.key("return")
    screen.until(lambda: screen.scene.playback.turns)
    branch = read_record(screen.scene.setup.save_to)
    assert branch.moves[:9] == record.moves[:9]
    assert branch.header.deal == record.header.deal
    assert branch.moves[9].action != record.moves[9].action
    assert branch.moves[9].imposed
    assert branch.header.players == ("tom2", "tom0", "human", "tom1")
    assert screen.scene.table.roster.names == ("Ada", "Bram", "You", "Dev")
    assert not screen.scene.overlay.notices
    assert record.path.read_bytes() == original


def test_copy_and_save(screen, stepper, record, data, nothanks):
    screen.key("c")
    assert pygame.scrap.get_text() == nothanks("trace", record.path, "--turn", 1)[1]
    screen.key("s", "t", "s", "j")
    assert next(data.glob("traces/*.txt")).read_text("utf-8") == nothanks("trace", record.path)[1]
    assert len(json.loads(next(data.glob("traces/*.json")).read_bytes())["turns"]) == len(
        record.moves
    )


def test_f5_reloads_the_instances_for_the_same_deal(screen, tmp_path):
    file = tmp_path / "mine.actr"
    screen.shell.instance_files = InstanceFiles(file)
    text = (SAMPLES / "instances.actr").read_text("utf-8")
    file.write_text(text, "utf-8")
    first = screen.shell.deal(
        lineup("human,tom0,tom1", instances=read_instances(file, FORMAT), decay=0.3)
    )
    first.debug()
    screen.see("Run until…")
    file.write_text(text.replace("card 12", "card 99"), "utf-8")
    screen.key("f5")
    assert screen.scene is first
    assert "line 9" in screen.words
    file.write_text(text.replace("card 12", "card 14").replace(":rt -2", ":rt -3"), "utf-8")
    screen.key("return", "f5")
    old, new = first.setup.record.header, screen.scene.setup.record.header
    assert new.deal == old.deal
    assert new.instances != old.instances
    assert (new.seats[1].parameters["threshold"], new.seats[1].parameters["decay"]) == (-3, 0.3)


@pytest.mark.parametrize("tab", ["Trace", "Memory", None])
def test_parts_at_rest_are_repeated_only_while_they_would_be_drawn_the_same(screen, stepper, tab):
    screen.stage.motion.reduced = False
    stepper.go_to_turn(50)
    stepper.toggle_pause()
    screen.scene.overlay.tab = tab or "Trace"
    screen.scene.debug(tab is not None)
    for _ in range(60):
        screen.step(0.17)
        screen.stage.draw()
        repeated = screen.stage.canvas.strokes
        screen.post(pygame.USEREVENT, seconds=0)
        screen.stage.draw()
        assert screen.stage.canvas.strokes == repeated
