import pytest

from nothanks_game.app.shell import Shell
from nothanks_game.games.set.table.lettering import keyboard_letters, spelt
from nothanks_game.system.folders import records_folder
from tests.support.scenes import follow_the_guide, guided, next_lesson


def set_keys(*calls):
    return [" ".join(spelt(call, keyboard_letters()).lower()) for call in calls]


def keys_for(game):
    """For each lesson, a wrong move and the right one."""
    if game == "set":
        wrong = set_keys("ABC", "AFG", "BEK", "ABC", "ABC")
        return zip(wrong, set_keys("ADG", "BFK", "CHJ", "DEI", "BIJ"), strict=True)
    if game == "nothanks":
        return [("down", "up")] * 3 + [("up", "down"), ("down", "up")] + [("up", "down")] * 3
    return [
        ("r r", "return"),
        ("right up", "r return"),
        ("b return", "right down"),
        ("right down", "right right up"),
        ("right up", "5 return"),
        ("g return", "4 return"),
        ("right down", "right down"),
        ("2 return", "left up"),
    ]


@pytest.mark.parametrize("game", ["nothanks", "set", "hanabi"])
def test_it_is_offered_once_and_is_played_by_keys_with_wrong_moves_refused(screen, game):
    screen.stage.window.resize((960, 600))
    screen.stage.text_scale = 1.3
    screen.shell.preferences.change(tutorial_offered=False, other_tutorials_offered=[])
    screen.shell.home(game)
    screen.see("Show me")
    screen.key("return")
    guide = screen.scene
    for passed, (wrong, right) in enumerate(keys_for(game)):
        next_lesson(screen)
        assert screen.text_faults() == []
        state = guide.state
        screen.key(*wrong.split())
        assert guide.state is state
        assert guide.passed == passed
        screen.key(*right.split())
        assert guide.passed == passed + 1
    next_lesson(screen)
    assert guide.taught
    assert screen.text_faults() == []
    rules = guide.table.roster.game
    for turn in guide.turns:
        assert turn.move.action in rules.legal(rules.view(turn.before, turn.move.seat))
    assert not list(records_folder().rglob("*.jsonl"))
    while screen.scene is guide:
        screen.key("return")
    screen.until(lambda: screen.scene.playback.may_act)
    Shell(screen.stage).home(game)
    assert screen.stage.dialog is None


def test_the_arrow_leads_from_control_to_control(screen):
    guided(screen, "hanabi", lessons=1)
    guide, pressed = screen.scene, []
    while guide.passed == 1:
        pressed.append(guide.pointed_at)
        screen.click(guide.pointed_at)
    assert pressed == ["Partner’s card 3", "Hint “red”"]


def test_a_puzzle_is_pointed_out_only_after_a_wrong_try_which_is_explained(screen):
    guided(screen, "set", lessons=3)
    guide = screen.scene
    assert guide.pointed_at == ""
    screen.key(*set_keys("DEA")[0].split())
    assert screen.notices("That is no set: two show")
    assert guide.pointed_at == f"Card {guide.state.table[3]}"
    follow_the_guide(screen)
    assert [len(sets) for sets in guide.state.won] == [3, 1]
