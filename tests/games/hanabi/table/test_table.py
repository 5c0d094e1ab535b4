from dataclasses import replace
from itertools import combinations

import msgspec
import pygame
import pytest

from nothanks_game.engine.match import deal
from nothanks_game.engine.records import Record
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games.hanabi.cards import DECK, NO_CLUES, Card, hinted, is_last_copy
from nothanks_game.games.hanabi.table import TABLE, palette
from nothanks_game.games.hanabi.table.hands import LAST_COPIES, marks_last_copy
from nothanks_game.games.hanabi.table.layout import discard_spots, table_layout
from nothanks_game.system.folders import records_folder
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.table import Roster
from tests.support import scenes
from tests.support.contrast import contrast
from tests.support.games import lineup, recorded
from tests.support.hanabi import stacked

HANDS = "R1 Y2 G3 W4 B5  R2 R3 Y3 G4 B4  W2"


@pytest.fixture
def screen(screen):
    screen.stage.window.resize((960, 600))
    return screen


def sit(screen, seats="human,maxsafe", top=HANDS):
    seated = lineup(seats, "hanabi")
    header = msgspec.structs.replace(deal(seated, 1), deal=msgspec.to_builtins(stacked(top)))
    scene = screen.shell.open_table(GameSetup(seated, Record(header), fixed_wait=0))
    my_turn(screen, scene, 0)
    return scene


def my_turn(screen, scene, turns):
    playback = scene.playback
    screen.until(
        lambda: (
            playback.position >= turns and playback.may_act and playback.animation.elapsed is None
        ),
        1,
    )


def mine(scene):
    people = scene.table.roster.people
    return [turn.move.action for turn in scene.playback.turns if turn.move.seat in people]


def test_every_move_by_keyboard_and_refusals_say_why(screen):
    scene = sit(screen)
    for keys, why in (
        (["up"], "First choose"),
        (["right", "down"], "cannot discard"),
        (["w"], "at least one"),
    ):
        screen.key(*keys)
        assert why in screen.words
    screen.key("r")
    assert "This hint shows Ada two red cards." in screen.words
    assert screen.texts.count("red") == 2
    for number, keys in enumerate((["return"], ["left", "down"], ["right", "up"]), 1):
        screen.key(*keys)
        my_turn(screen, scene, 2 * number)
    assert mine(scene) == ["hint red", "discard 5", "play 1"]


def test_every_move_by_pointer_from_the_second_seat(screen):
    scene = sit(screen, "maxsafe,human")
    layout = table_layout(screen.stage.canvas.box.cut_top(theme.BAR)[1], True)

    def drag(card, target):
        x, y = screen.control(card).box.centre
        screen.drag(card, target.cx - x, target.cy - y)

    screen.post(pygame.MOUSEMOTION, pos=[0.75 * at for at in screen.control("Hint 5").box.centre])
    screen.step()
    assert "This hint shows Ada one 5." in screen.words
    drag("Card 1", layout.supplies)
    moves = (
        lambda: (screen.click("Hint 5"), screen.click("Give hint")),
        lambda: (screen.click("Card 2"), screen.click("Discard")),
        lambda: (screen.click("Card 3"), screen.click("Play")),
        lambda: drag("Card 4", layout.discards),
        lambda: drag("Card 5", layout.stacks[0]),
    )
    for number, move in enumerate(moves, 1):
        move()
        my_turn(screen, scene, 2 * number + 1)
    assert mine(scene) == ["hint 5", "discard 2", "play 3", "discard 4", "play 5"]


def test_moves_can_be_made_with_the_keys_that_the_debugger_leaves(screen):
    scene = sit(screen)
    screen.key("f3", "h", "h", "return")
    screen.until(lambda: mine(scene) == ["hint yellow"])


def test_a_predicted_slot_does_not_run_into_its_chance(screen):
    scene = sit(screen, "adaptive,human", top="R4 Y3 G4 W3 B3  Y4 B2 G3 R1 B4  R5")
    screen.until(lambda: scene.playback.may_act)
    screen.key("f3", "return", "4")
    screen.settle()
    assert any(text.startswith("play 4 (") for text in screen.texts)
    assert "Expected" in screen.texts
    assert "Facing" not in screen.texts


def test_own_cards_make_no_difference_to_the_screen_until_the_debugger_opens(screen):
    def pictures(top):
        sit(screen, top=top)
        for key in ("right", "f3"):
            screen.key(key)
            screen.settle()
            yield pygame.image.tobytes(screen.stage.window.surface, "RGB")

    first, second = list(pictures(HANDS)), list(pictures("B1 G1 Y5 W1 W3  R2 R3 Y3 G4 B4  R5"))
    assert [a == b for a, b in zip(first, second, strict=True)] == [True, False]


def test_in_the_kiosk_the_partner_has_no_label_and_its_move_can_be_flagged(screen, monkeypatch):
    scene, flags = sit(screen, "maxsafe,human"), set()
    scene.table, moment = TABLE(Roster.of(scene.setup.lineup, blind=True)), scene.moment
    monkeypatch.setattr(scene, "moment", lambda: replace(moment(), flag=flags.add, flagged=flags))
    screen.stage.draw()
    screen.click("Flag Ada")
    assert flags == {1}
    assert "Bad move" in screen.texts
    assert "Careful" not in screen.words


def test_each_partner_can_be_chosen_and_is_described(screen):
    scenes.home(screen, game="hanabi")
    assert sum(c.name.startswith("Ada: ") for c in screen.stage.controls.all) == 12
    screen.click("Ada: Wary")
    assert screen.scene.seating.seats == ["human", "intsupersafe"]
    assert "ignores such signals" in screen.words
    screen.stage.text_scale = 1.3
    screen.key("[")
    screen.settle()
    assert screen.has("Bram: Wary")
    assert screen.text_faults() == []


def test_history_speaks_of_partners_and_scores(screen):
    recorded(lineup("human,maxsafe", "hanabi"), path=records_folder() / "1.jsonl")
    scenes.home(screen, "h", game="hanabi")
    screen.see("Your average score")
    screen.see("Partner")
    assert not {"Place", "Opponents"} & set(screen.texts)


@pytest.mark.parametrize("size", [(780, 620), (1280, 748), (1900, 750), (1280, 1900)])
@pytest.mark.parametrize("with_chips", [True, False])
def test_nothing_in_the_layout_overlaps_or_leaves_the_table(size, with_chips):
    box = Box(0, 50, *size)
    layout = table_layout(box, with_chips)
    parts = [layout.supplies, *layout.stacks, layout.status, *discard_spots(layout.discards, DECK)]
    for hand in (layout.near, layout.far):
        parts += [hand.identity, hand.buttons, *hand.cards, *hand.strips, *hand.captions]
    parts += [layout.hint_chips] * with_chips + [layout.log] * bool(layout.log)
    assert all(part.overlap(box) == pytest.approx(part) for part in parts)
    assert all(min(a.overlap(b)[2:]) < 0.01 for a, b in combinations(parts, 2))


def test_the_suits_have_enough_contrast():
    for ground in (palette.NIGHT, theme.PANEL, theme.SHEET):
        assert min(contrast(suit, ground) for suit in palette.SUITS.values()) >= 4.5


def test_a_partners_card_offers_its_two_hints(screen):
    scene = sit(screen)
    screen.click("Partner’s card 2")
    assert [text for text in screen.texts if text.startswith("Hint “")] == [
        "Hint “red”",
        "Hint “3”",
    ]
    screen.click("Card 1")
    assert not screen.has("Hint “3”")
    screen.click("Partner’s card 2")
    screen.click("Hint “3”")
    my_turn(screen, scene, 2)
    assert mine(scene) == ["hint 3"]


def test_last_copies_are_marked_without_giving_a_hidden_card_away(screen):
    scene = sit(screen, top="R5 Y2 G3 W4 B5  R2 R3 Y5 G4 B4")
    moment = scene.moment()
    assert "last copy" in screen.texts
    assert marks_last_copy(moment, Card("yellow", 5), NO_CLUES)
    assert not marks_last_copy(moment, None, NO_CLUES)
    assert marks_last_copy(moment, None, hinted(NO_CLUES, 5, True))
    screen.shell.preferences.change(extras_off=[LAST_COPIES])
    screen.stage.draw()
    assert "last copy" not in screen.texts


@pytest.mark.parametrize(
    ("card", "height", "discards", "expected"),
    [
        (5, 0, (), True),
        (3, 0, (), False),
        (3, 0, (3,), True),
        (1, 0, (1,), False),
        (1, 0, (1, 1), True),
        (3, 3, (3,), False),
        (5, 1, (2, 2), False),
    ],
)
def test_a_last_copy_is_one_that_its_firework_still_needs(card, height, discards, expected):
    gone = tuple(Card("red", rank) for rank in discards)
    assert is_last_copy(Card("red", card), (height, 0, 0, 0, 0), gone) == expected


def test_what_is_repeated_from_the_last_frame_is_what_would_be_drawn_afresh(screen):
    seated = lineup("intmaxrisk,intmaxrisk", "hanabi")
    playback = screen.shell.look_back(seated, recorded(seated, turns=10)).playback
    screen.until(lambda: playback.began)
    while not playback.at_edge or playback.animation.elapsed is not None:
        screen.step(0.13)
        repeated = screen.stage.canvas
        if screen.stage.motion.wants_frame:
            screen.stage.canvas = None
            screen.stage.draw()
            assert screen.stage.canvas.strokes == repeated.strokes
