import pygame
import pytest

from nothanks_game.engine.match import deal
from nothanks_game.engine.records import Move, Record
from nothanks_game.engine.thread import GameSetup
from tests.support.games import lineup


def sit(screen, seats="human,tom1", moves=(), wait=0, **settings):
    seated = lineup(seats, "pecking", **settings)
    made = [Move(number, *move) for number, move in enumerate(moves, 1)]
    scene = screen.shell.open_table(
        GameSetup(seated, Record(deal(seated, 1), made), fixed_wait=wait)
    )
    screen.until(lambda: scene.playback.began)
    screen.settle()
    return scene.playback


def drag(screen, card, perch):
    start, end = screen.control(f"Card {card}").box, screen.control(f"Perch {perch}").box
    screen.drag(f"Card {card}", end.cx - start.cx, end.cy + 60 - start.cy)


@pytest.mark.parametrize(
    ("seats", "structure"), [("human,tom1", "sequential"), ("tom1,human", "simultaneous")]
)
def test_a_game_by_drag_presses_and_keys_and_a_rematch_that_remembers(screen, seats, structure):
    playback, person = sit(screen, seats, structure=structure), seats.split(",").index("human")
    for gesture in (
        lambda: drag(screen, 2, 4),
        lambda: (screen.click("Card 4"), screen.click("Perch 1")),
        lambda: screen.key("3", "backspace", "q", "3"),
        lambda: screen.click("Perch 2"),
    ):
        screen.until(lambda: playback.may_act)
        gesture()
    screen.until(lambda: screen.has("Rematch"))
    assert playback.state.rows[person] == (4, 3, 1, 2)
    screen.key("return")
    learned = screen.scene.setup.record.header.knowledge[1 - person]
    assert learned == playback.ended.knowledge[1 - person]
    assert learned["beliefs"].index(max(learned["beliefs"])) == 7  # Card 2 on perch 4


def test_a_move_that_cannot_be_made_says_why_and_a_stray_drop_goes_home(screen):
    playback = sit(screen, moves=[(0, "1 on 1"), (1, "2 on 2")])
    screen.click("Perch 3")
    screen.see("Pick a card first.")
    screen.key("1")
    screen.see("Your 1 has been laid already.")
    drag(screen, 2, 1)
    screen.see("You already have a card on perch 1.")
    screen.drag("Card 3", 300, 0)
    screen.see("Drag a card to a perch.")
    assert len(playback.turns) == 2
    assert playback.may_act


def test_a_card_aimed_early_waits_for_its_turn(screen):
    playback = sit(screen, "tom0,human", wait=600)
    drag(screen, 3, 2)
    screen.see("Your 3 is waiting for perch 2.")
    playback.fetch()
    screen.until(lambda: len(playback.turns) == 2)
    assert playback.turns[1].move.action == "3 on 2"


@pytest.mark.parametrize(
    ("structure", "other"), [("sequential", "4 on 2"), ("simultaneous", "4 on 3")]
)
def test_no_frame_gives_a_hidden_card_away_until_the_debugger_opens(screen, structure, other):
    def frames(action):
        playback, found = sit(screen, "random,human", [(0, action)], structure=structure), []
        playback.seek(0)
        playback.seek(1, animate=True)
        for step in (screen.step,) * 3 + (lambda _: (screen.key("f3", "return"), screen.settle()),):
            step(0.2)
            table = screen.stage.window.surface.subsurface(0, 0, 770, 660)
            found.append(pygame.image.tobytes(table, "RGB"))
        return found

    first, second = frames("1 on 2"), frames(other)
    assert first[:3] == second[:3]
    assert first[0] != first[2]
    assert first[3] != second[3]


def test_the_debugger_shows_the_projected_board_and_the_beliefs(screen):
    sit(screen, moves=[(0, "1 on 1")], wait=600)
    screen.key("f3", "return", "3")
    screen.settle()
    assert "The projected board (ringed: guesses)" in screen.texts
    assert screen.text_faults() == []
    assert "Beliefs about your cards, in this game" in screen.texts


def test_the_first_move_comes_with_the_rule(screen):
    playback = screen.shell.deal(lineup("human,tom0", "pecking"), 1).playback
    screen.see("The higher bird wins the perch.")
    screen.settle()
    screen.key("1", "1")
    screen.until(lambda: playback.position > 1 and playback.may_act)
    assert "higher bird" not in screen.words
