from nothanks_game.ui import widgets
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog
from tests.support.canvas import BOX, show


def test_a_dialog_puts_the_scene_out_of_reach_until_it_is_closed(screen):
    presses = []
    show(screen, lambda canvas: widgets.button(canvas, BOX, "Go", lambda: presses.append(1), "g"))
    screen.stage.ask(Dialog("Sure?", "", [CANCEL]))
    screen.step()
    screen.key("g")
    assert presses == []
    screen.key("escape", "g")
    assert presses == [1]


def test_a_choice_is_carried_out_after_the_closing_so_it_may_ask_again(screen):
    show(screen, lambda canvas: None)
    again = Choice("Yes", lambda: screen.stage.ask(Dialog("Really?")), "return")
    screen.stage.ask(Dialog("Sure?", "", [again]))
    screen.step()
    screen.key("return")
    assert screen.stage.dialog.title == "Really?"


def test_a_long_message_is_cut_to_fit(screen):
    show(screen, lambda canvas: None)
    screen.stage.ask(Dialog("Mistakes", "Another mistake. " * 400))
    screen.step()
    assert "…" in screen.texts
    assert screen.text_faults() == []
