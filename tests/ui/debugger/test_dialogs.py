from nothanks_game.ui.debugger.dialogs import BranchDialog
from tests.support.canvas import show


def test_a_branch_starts_with_the_move_and_the_seat_chosen(screen, lone_stepper):
    started = []
    asking = BranchDialog(lone_stepper, 2, lambda *branch: started.append(branch))
    made = lone_stepper.playback.turns[2].move.action
    other = "take" if made == "pass" else "pass"
    assert set(asking.moves) == {None, other}
    show(screen, lambda canvas: None)
    screen.stage.ask(asking.dialog)
    screen.step()
    for name in (asking.moves[other], "Dev", "Play on"):
        screen.click(name)
    assert started == [(3, 3, other)]
