from dataclasses import replace

import pygame
import pytest

from nothanks_game.engine.custom import UserClass
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.records import read_record
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.ui.platform.sounds import Cue, Sounds
from nothanks_game.ui.tables.results_scene import ResultsScene
from tests.support.games import SAMPLES, lineup, played, recorded

FOUR = "human,tom0,tom1,tom2"


def sit(screen, seats=FOUR, seed=3):
    scene = screen.shell.deal(lineup(seats, max_wait=0), seed)
    screen.until(lambda: scene.playback.may_act and scene.playback.animation.elapsed is None)
    return scene.playback


def my_moves(playback):
    return [turn.move.action for turn in playback.turns if turn.move.seat == 0]


def test_home_deals_the_table_that_was_set(screen, data):
    screen.shell.home()
    screen.settle()
    screen.click("More players")
    screen.settle()
    screen.drag("Ada", 400, 0)
    screen.click("Bram: choose")
    screen.click("Expert")
    screen.key("return")
    screen.see("Your turn")
    header = read_record(next(data.glob("records/*.jsonl"))).header
    assert header.players == ("human", "sly3", "expert", "tom0", "tom0")


def test_the_thesis_models_are_in_a_seats_list(screen):
    screen.shell.home()
    screen.settle()
    screen.click("Bram: choose")
    screen.settle()
    screen.click("Polite 2")
    assert screen.scene.seating.seats == ["human", "tom0", "tom2", "tom0"]


@pytest.mark.parametrize(
    ("gesture", "action"),
    [
        (lambda screen: screen.key("up"), "pass"),
        (lambda screen: screen.key("down"), "take"),
        (lambda screen: screen.click("No thanks!"), "pass"),
        (lambda screen: screen.click("Take it"), "take"),
        (lambda screen: screen.drag("Tokens", -30, -120), "pass"),
        (lambda screen: screen.drag("Card", 10, 120), "take"),
    ],
)
def test_every_way_to_move(screen, gesture, action):
    playback = sit(screen)
    gesture(screen)
    screen.until(lambda: playback.turns)
    assert my_moves(playback) == [action]


def test_a_short_or_backward_drag_is_no_move(screen):
    playback = sit(screen)
    for name, dy in (("Card", 20), ("Card", -150), ("Tokens", 60), ("Tokens", -20)):
        screen.drag(name, 0, dy)
    assert playback.may_act == (0,)


def test_a_double_press_does_not_take_the_next_card(screen):
    playback = sit(screen)
    screen.key("down")
    screen.until(lambda: playback.position == 1, seconds=0)
    screen.key("down")
    assert "Wait to see the card." in screen.texts
    screen.settle()
    assert my_moves(playback) == ["take"]
    assert playback.may_act


def test_a_press_while_the_last_token_is_in_the_air_counts(screen):
    playback = sit(screen, seed=1)
    screen.key("up")
    screen.until(lambda: playback.position and playback.may_act, seconds=0.05)
    assert playback.animation.elapsed is not None
    screen.key("down")
    screen.until(lambda: len(my_moves(playback)) == 2)
    assert my_moves(playback) == ["pass", "take"]


def test_with_no_tokens_the_screen_says_why(screen):
    seated = lineup(FOUR)
    broke = next(t for t in played(seated)[1] if t.move.seat == 0 and not t.before.tokens[0])
    playback = screen.shell.open_table(
        GameSetup(seated, recorded(seated, turns=broke.move.turn - 1))
    ).playback
    screen.until(lambda: playback.may_act)
    assert "no tokens left, so you cannot pass" in screen.words
    assert not screen.has("No thanks!")
    screen.key("up")
    assert playback.may_act == (0,)


def test_other_seats_tokens_change_nothing_on_the_screen(screen):
    playback = sit(screen)
    screen.settle()
    before = pygame.image.tobytes(screen.stage.window.surface, "RGB")
    state = playback.began.state
    secret = type(state)(state.deck, state.pot, state.seat, state.hands, (11, 0, 30, 3))
    moment = replace(screen.scene.moment(), state=secret)
    screen.scene.moment = lambda: moment
    screen.stage.draw()
    assert pygame.image.tobytes(screen.stage.window.surface, "RGB") == before


def test_an_all_model_table_plays_itself_to_results_and_a_rematch_is_one_key(screen, data):
    screen.shell.preferences.speed_flag = 1000
    scene = screen.shell.deal(lineup("tom0,random,random"), 1)
    screen.until(lambda: isinstance(screen.scene, ResultsScene))
    screen.settle()
    record = read_record(scene.setup.save_to)
    assert all(f"{score:g}".replace("-", "−") in screen.texts for score in record.end.scores)
    screen.key("return")
    screen.until(lambda: screen.scene.playback.turns)
    assert screen.scene.playback.turns[0].move.seat == 1
    assert len(list(data.glob("records/*.jsonl"))) == 2


def test_an_unwritable_data_folder_does_not_stop_the_game(screen, data):
    data.write_text("a file where the folder should be")
    playback = sit(screen)
    screen.see("not being saved in")
    assert screen.notices(f"not being saved in {data / 'records'}")
    assert screen.notices(f".jsonl: {data} is a file, not a folder.")
    screen.key("down")
    screen.until(lambda: playback.position)
    assert "not being saved" in screen.words


def test_no_audio_device_is_no_trouble(monkeypatch):
    pygame.mixer.quit()
    monkeypatch.setenv("SDL_AUDIODRIVER", "no-such-driver")
    sounds = Sounds()
    sounds.volume = 1
    sounds.play(Cue.WIN)
    assert pygame.mixer.get_init() is None


def test_a_users_class_that_raises_reaches_the_screen(screen):
    custom = {"bad": UserClass.named(f"{SAMPLES / 'bots.py'}:Raises")}
    screen.shell.deal(make_lineup(GAME, ["bad", "human", "tom0"], custom=custom))
    screen.see("Seat 0 (bad), move 1: decide() raised")
    assert screen.stage.exit_status == 2


def test_nothing_is_drawn_while_waiting_for_the_player(screen):
    sit(screen)
    screen.settle()
    frames = []
    for _ in range(20):
        screen.step(0.1)
        frames.append(screen.stage.canvas)
    assert len(set(frames)) <= 2  # The engine's word that it is waiting may still bring one.


@pytest.mark.parametrize("seats", range(3, 8))
def test_no_text_collides_at_any_table_or_size(screen, seats):
    seated = lineup(",".join(["human", *["tom3"] * (seats - 1)]), max_wait=600)
    screen.shell.open_table(GameSetup(seated, recorded(seated, turns=70), fixed_wait=600))
    screen.see("in cards")
    for size in ((960, 600), (1920, 1080), (1000, 1400)):
        screen.resize(size)
        assert screen.text_faults() == []
