from dataclasses import replace

import pygame
import pytest

from nothanks_game.engine.match import deal
from nothanks_game.engine.records import Move, Record, read_record
from nothanks_game.engine.replay import bare_turns
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games.pennies.game import GAME
from nothanks_game.games.pennies.table import TABLE, art
from nothanks_game.ui.tables.results_scene import ResultsScene
from nothanks_game.ui.tables.table import Roster
from nothanks_game.ui.widgets.dialog import Choice
from tests.support.games import lineup, recorded


def sit(screen, seats="human,bayes", **settings):
    scene = screen.shell.deal(lineup(seats, "pennies", **settings), 1)
    screen.until(lambda: scene.playback.may_act)
    return scene


def pixels(screen):
    screen.settle()
    return pygame.image.tobytes(screen.stage.window.surface, "RGB")


@pytest.mark.parametrize(("seats", "verb"), [("human,bayes", "Dig"), ("shannon,human", "Hide")])
def test_quick_presses_all_count_in_order_and_each_after_the_models_move(screen, seats, verb):
    scene = sit(screen, seats, rounds=7)
    person, path = seats.split(",").index("human"), scene.setup.save_to
    assert [move.seat for move in read_record(path).moves] == [1 - person]
    screen.key("left", "d", "right", "a")
    for name in (f"{verb} right", "Beach left", "Beach right"):
        screen.click(name)
    screen.until(lambda: screen.has("Rematch"), 0.05)
    moves = read_record(path).moves
    assert [move.seat for move in moves] == [1 - person, person] * 7
    assert "".join(move.action[0] for move in moves[1::2]) == "lrrlrlr"


def test_presses_are_dropped_when_the_game_is_paused(screen):
    seated = lineup("human,nash", "pennies")
    scene = screen.shell.open_table(GameSetup(seated, Record(deal(seated, 1)), fixed_wait=600))
    screen.see("Ada is choosing")
    screen.key("a", "a")
    screen.see("2 moves lined up")
    screen.key("f1", "escape")
    screen.until(lambda: screen.words.count("lined up") == 0 and not scene.playback.paused)


def test_only_the_debugger_shows_the_sealed_choice(screen):
    seated, pictures = lineup("human,nash", "pennies"), []
    record = recorded(seated, turns=6)
    for side in ("left", "right"):
        sealed = Record(record.header, [*record.moves, Move(7, 1, side, 0.05)])
        scene = screen.shell.open_table(GameSetup(seated, sealed))
        screen.until(lambda scene=scene: scene.playback.may_act)
        pictures.append(pixels(screen))
    assert pictures[0] == pictures[1]
    screen.key("f3", "return")
    screen.see("Has chosen right")


def test_blind_results_are_the_same_whoever_the_opponent_was(screen):
    turns = list(bare_turns(GAME, recorded(lineup("human,nash", "pennies", rounds=9))))
    pictures = {}
    for blind in (False, True):
        for opponent in ("bayes", "nash"):
            table = TABLE(Roster.of(lineup(f"human,{opponent}", "pennies"), blind))
            screen.stage.show(ResultsScene(table, turns, [Choice("Continue")]))
            pictures[blind, opponent] = pixels(screen)
    assert pictures[True, "bayes"] == pictures[True, "nash"]
    assert "habits" not in screen.words
    assert pictures[False, "bayes"] != pictures[False, "nash"]


@pytest.mark.parametrize("player", ["bayes", "shannon", "fake-human"])
def test_the_debugger_shows_each_mind_legibly(screen, player):
    seated = lineup(f"human,{player}", "pennies", rounds=12)
    scene = screen.shell.replay(seated, recorded(seated), 21)
    screen.until(lambda: scene.playback.began)
    screen.key("3")
    screen.settle()
    shown = {"bayes": "q = 0.9", "shannon": "then lost", "fake-human": "Lost, 2 or 3"}
    assert shown[player] in screen.texts
    assert screen.text_faults() == []


def test_a_tap_on_the_opponent_flags_its_last_revealed_move(screen, monkeypatch):
    scene, flagged = sit(screen), set()
    plain = scene.moment
    monkeypatch.setattr(
        scene, "moment", lambda: replace(plain(), flag=flagged.add, flagged=flagged)
    )
    screen.key("a")
    screen.until(lambda: len(scene.playback.turns) == 3 and scene.playback.may_act)
    screen.click("Flag Ada")
    assert flagged == {1}
    assert "Bad move" in screen.texts


def test_two_people_take_turns_at_one_screen(screen):
    scene = sit(screen, "human,human", rounds=1)
    screen.key("a")
    screen.see("Player 2’s turn. Hide")
    screen.key("d")
    screen.see("Player 2 wins")
    assert scene.playback.state.played == (("left", "right"),)


@pytest.mark.parametrize("reduced", [False, True])
def test_the_chest_is_seen_and_then_buried_again(screen, monkeypatch, reduced):
    screen.stage.motion.reduced = reduced
    scene, drawn, chest = sit(screen), [], art.CHEST
    monkeypatch.setattr(art, "CHEST", lambda size: drawn.append(screen.time) or chest(size))
    began = screen.time
    screen.key("left")
    screen.until(lambda: scene.playback.position >= 2, 0)
    for _ in range(12):
        screen.step(0.2)
    assert 1 < drawn[-1] - began < 1.8
    assert not screen.stage.motion.wants_frame
