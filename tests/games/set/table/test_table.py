from itertools import combinations

import pygame
import pytest

from nothanks_game.engine.match import deal
from nothanks_game.engine.records import HINT, Record, read_record
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games.set.cards import DECK, sets_in
from nothanks_game.games.set.rules import call, named
from nothanks_game.games.set.table import art
from nothanks_game.games.set.table.layout import card_places, table_layout
from nothanks_game.games.set.table.lettering import keyboard_letters, spelt
from nothanks_game.ui.drawing.geometry import Box
from tests.support.games import begin, lineup, recorded
from tests.support.racing import right, wrong


def sit(screen, seats="human,predict", **settings):
    seated = lineup(seats, "set", **settings)
    setup = GameSetup(seated, Record(deal(seated, 1)), fixed_wait=600)
    playback = screen.shell.open_table(setup).playback
    screen.until(lambda: playback.may_act)
    return playback


def keys(action):
    return spelt(action, keyboard_letters()).lower()


def click(screen, cards):
    for card in cards:
        screen.click(f"Card {card}")


def shown(screen, playback, turns):
    screen.until(lambda: playback.position == turns, 0)
    return playback.turns[-1].move


def test_sets_are_called_by_pointer_and_by_key(screen):
    playback = sit(screen, sets=2)
    first, *others = named(playback.state, right(playback.state))
    spare = next(card for card in playback.state.table if card not in (first, *others))
    click(screen, [first, spare, spare, *others])
    assert shown(screen, playback, 1).seat == 0
    assert "Set! You find it" in screen.words
    screen.until(lambda: playback.may_act)
    screen.key(*keys(right(playback.state))[::-1])
    screen.see("You win!")


def test_a_wrong_call_is_explained_and_the_clock_runs_on(screen):
    playback = sit(screen)
    state = playback.state
    screen.step(5)
    screen.key(*keys(wrong(state)))
    assert shown(screen, playback, 1).seconds == pytest.approx(5.1, abs=0.05)
    assert f"{keys(wrong(state)).upper()} is no set: two show" in screen.words
    assert "−1" in screen.texts
    screen.key(*keys(right(state)))  # While the cards still shake.
    screen.until(lambda: len(playback.turns) == 2, 0)
    assert playback.turns[1].move.seconds == pytest.approx(5.22, abs=0.05)


@pytest.mark.parametrize(("away", "back"), [("p", "p"), ("f1", "escape")])
def test_a_pause_hides_the_cards_and_stops_the_clock(screen, away, back):
    playback = sit(screen)
    action = keys(right(playback.state))
    screen.step(3)
    screen.key(away)
    screen.step(100)
    screen.key(*action)
    assert "Paused" in screen.texts
    assert not {"Q", "V"} <= set(screen.texts)
    assert playback.thought_for < 3.2
    assert playback.may_act == ()
    assert not playback.turns
    screen.key(back, *action)
    assert shown(screen, playback, 1).seconds == pytest.approx(3.2, abs=0.1)


def test_a_pick_does_not_outlive_its_card(screen):
    playback = sit(screen)
    screen.until(lambda: playback.deliberation)
    plan = playback.deliberation.decision
    click(screen, named(playback.state, plan.action)[:2])
    playback.fetch()
    assert shown(screen, playback, 1).seat == 1
    assert playback.may_act == ()
    screen.key(keys(plan.action[2]))
    screen.until(lambda: playback.may_act)
    screen.key(*keys(right(playback.state)))
    assert shown(screen, playback, 2).action == right(playback.turns[0].after)


@pytest.mark.parametrize("reduced", [False, True])
def test_three_cards_picked_during_a_deal_are_called_after_it(screen, reduced):
    screen.stage.motion.reduced = reduced
    playback = sit(screen)
    screen.key(*keys(right(playback.state)))
    shown(screen, playback, 1)
    staying = [card for card in playback.state.table if card in playback.turns[0].before.table][:3]
    click(screen, staying)
    assert len(playback.turns) == 1
    screen.until(lambda: len(playback.turns) == 2)
    assert list(named(playback.turns[1].before, playback.turns[1].move.action)) == staying


def test_one_control_shows_their_thinking_and_the_marks_follow_the_search(screen):
    screen.stage.motion.reduced = True
    playback = sit(screen)
    screen.until(lambda: playback.deliberation, 0)
    screen.step(0.5)
    screen.step(0.2)
    screen.step(0.2)
    assert screen.texts.count("Ada") == 1
    assert not screen.stage.motion.wants_frame
    assert [text for text in screen.texts if "thinking" in text] == ["Show their thinking"]
    screen.click("Show their thinking")
    pair = playback.deliberation.decision.thought.steps[0].children[0].children[0]
    boxes = {name: screen.control(f"Card {playback.state.table[name]}").box for name in range(12)}
    marks = [box for text, box in screen.stage.canvas.written if text == "Ada"][1:]
    marked = {p for p, box in boxes.items() for mark in marks if box.inset(-4).holds(mark.centre)}
    assert marked == {pair.first, pair.place}
    screen.until(lambda: "Where " in screen.words, 0.1)


@pytest.mark.parametrize("size", [(960, 600), (960, 1700)])
def test_the_keys_lie_as_the_cards_do(screen, size):
    sit(screen)
    screen.resize(size)
    cards = [control for control in screen.stage.controls.all if control.name.startswith("Card ")]
    in_reading_order = sorted(cards, key=lambda control: (control.box.y, control.box.x))
    assert "".join(control.keys[0] for control in in_reading_order) == "qwerasdfzxcv"


@pytest.mark.parametrize(
    ("swapped", "expected"), [("yz", "QAYWSXEDCRFVTGBZHNUJM"), ("pr", "QAZWSXEDCRFVTGBYHNUJM")]
)
def test_the_keys_follow_the_keyboard_unless_one_would_pause(
    screen, monkeypatch, swapped, expected
):
    scancodes = pygame.key.ScancodeWrapper(range(512))
    place_of = {code: scancodes[code] for code in range(33, 127)}
    first, second = map(ord, swapped)
    place_of[first], place_of[second] = place_of[second], place_of[first]
    monkeypatch.setattr(pygame.key, "ScancodeWrapper", lambda _: place_of)
    assert keyboard_letters() == expected


def test_no_key_of_a_full_table_has_another_use(screen):
    sit(screen)
    others = [control for control in screen.stage.controls.all if "Card " not in control.name]
    assert not {key for control in others for key in control.keys} & set(keyboard_letters().lower())


def test_a_hint_marks_one_card_of_a_set_and_the_game_no_longer_counts(screen):
    scene = screen.shell.deal(lineup("human,fixed-time", "set"), 1)
    screen.until(lambda: scene.playback.may_act)
    screen.key("?", "return")
    screen.until(lambda: "the marked card is in a set" in screen.words, 0)
    marked = scene.moment().hint.action
    assert len(marked) == 1
    assert any(marked in call(trio) for trio in sets_in(scene.playback.state.table))
    screen.until(lambda: read_record(scene.setup.save_to).marks, 0)
    assert [mark.kind for mark in read_record(scene.setup.save_to).marks] == [HINT]


def test_a_move_that_beats_the_pause_is_shown_as_soon_as_it_ends(screen):
    playback = sit(screen)
    screen.key("p")
    playback.fetch()
    screen.until(lambda: playback.turns, 0)
    assert playback.position == 0
    screen.key("p")
    assert playback.position == 1


def test_a_resumed_game_keeps_the_time_of_its_last_call(screen):
    seated = lineup("human,fixed-time", "set")
    match = begin(seated)
    record = Record(match.header, [match.play(0, wrong(match.state), 12).move])
    playback = screen.shell.open_table(GameSetup(seated, record)).playback
    screen.until(lambda: playback.may_act)
    screen.key(*keys(right(match.state)))
    assert shown(screen, playback, 2).seconds == pytest.approx(12.1, abs=0.05)


def test_the_speed_in_settings_leaves_a_persons_race_alone(screen):
    screen.shell.preferences.settings.speed = 2
    assert sit(screen).speed == 1


def test_alone_one_can_give_up_and_is_shown_a_set(screen):
    playback = sit(screen, "human", sets=1)
    screen.click("Give up")
    assert shown(screen, playback, 1).action == "pass"
    assert "Here is one" in screen.words
    screen.see("You scored 0")


def test_a_replay_takes_as_long_as_the_search_and_goes_on_from_the_cursor(screen):
    seated = lineup("human,predict", "set", sets=2)
    record = recorded(seated)
    playback = screen.shell.replay(seated, record).playback
    screen.until(lambda: playback.began, 0)
    assert playback.thought_for == pytest.approx(record.moves[0].seconds, abs=1e-3)
    screen.key("home", "space")
    screen.step(record.moves[0].seconds - 1)
    screen.key("space")
    screen.step(60)
    screen.key("space")
    assert playback.position == 0
    screen.step(1)
    assert playback.position == 1


def test_the_debugger_steps_runs_in_real_time_and_branches(screen):
    playback = sit(screen)
    screen.key("f3", "right")
    screen.until(lambda: screen.scene.overlay.stepper.place)
    assert len(playback.turns) == 1
    assert playback.paused
    screen.key("u")
    screen.click("You act")
    screen.until(lambda: playback.may_act)
    assert len(playback.turns) == 1
    screen.key(*(f"shift+{letter}" for letter in right(playback.state).lower()))
    screen.until(lambda: playback.paused)
    assert [turn.move.seat for turn in playback.turns] == [1, 0]
    screen.key("2", "3", "4", "5", "b")
    screen.click("Ada")
    screen.click("Play on")
    branched = screen.scene.playback
    screen.until(lambda: branched.may_act)
    screen.click("Pick for Ada")
    click(screen, named(branched.state, right(branched.state)))
    assert shown(screen, branched, 2).seat == 1
    assert branched.state.won[1][1]


def test_a_model_alone_can_be_debugged(screen):
    seated = lineup("strategic", "set", sets=2)
    playback = screen.shell.replay(seated, recorded(seated)).playback
    screen.until(lambda: playback.began, 0)
    screen.settle()
    screen.key("3")
    assert "Pairs tried" in screen.words


@pytest.mark.parametrize("smallest", [(70, 50), (50, 70)])  # 21 cards beside the debugger.
def test_no_two_cards_look_alike_in_black_and_white(screen, smallest):
    def inked(card):
        return (pygame.surfarray.array3d(art.face(card, smallest)).min(axis=2) < 150).ravel()

    pictures = [inked(card) for card in DECK]
    assert min((a != b).sum() for a, b in combinations(pictures, 2)) >= 20


@pytest.mark.parametrize("size", [(780, 620), (1280, 748), (1900, 750), (900, 1104), (1280, 1900)])
def test_every_card_fits_and_is_big_enough_for_a_finger(size):
    layout = table_layout(Box(0, 0, *size), 4, True)
    room = layout.cards
    for count in (3, 12, 15, 18, 21):
        places = card_places(room, count, layout.upright)
        assert all(room.inset(-1).overlap(box) == pytest.approx(box) for box in places)
        assert all(min(a.overlap(b)[2:]) == 0 for a, b in combinations(places, 2))
        assert places[0].h >= 44
