from nothanks_game.app.shell import Shell
from nothanks_game.games.nothanks.table.tutorial import LESSONS


def test_the_guided_hand_is_offered_once_and_teaches_by_doing(screen):
    screen.shell.preferences.settings.tutorial_offered = False
    screen.shell.home()
    screen.see("Show me")
    screen.key("return")
    for lesson in LESSONS:
        screen.until(lambda: screen.has("Take it"))
        right, wrong = ("down", "up") if lesson.action == "take" else ("up", "down")
        moves = len(screen.scene.turns)
        screen.key(wrong)
        assert len(screen.scene.turns) == moves
        assert screen.text_faults() == []
        screen.key(right)
    screen.see("Turn them over")
    assert screen.scene.state.hands[0] == {4, 5, 7}
    assert 6 in screen.scene.state.removed
    screen.key("return", "return")
    screen.see("Your turn")
    Shell(screen.stage).home()
    assert screen.stage.dialog is None
