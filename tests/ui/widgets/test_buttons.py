from nothanks_game.ui import widgets
from tests.support.canvas import BOX, show


def test_a_button_answers_a_click_its_key_and_enter_with_the_focus(screen):
    presses = []
    show(screen, lambda canvas: widgets.button(canvas, BOX, "Go", lambda: presses.append(1), "g"))
    screen.click("Go")
    screen.key("g", "tab", "return")
    assert len(presses) == 3


def test_a_press_that_slides_off_a_button_is_none(screen):
    presses = []
    show(screen, lambda canvas: widgets.button(canvas, BOX, "Go", lambda: presses.append(1)))
    screen.drag("Go", 0, 100)
    assert presses == []


def test_a_disabled_button_is_seen_and_cannot_be_reached(screen):
    show(screen, lambda canvas: widgets.button(canvas, BOX, "Go", None, "g"))
    assert screen.texts == ["Go"]
    assert not screen.has("Go")


def test_links_show_their_keys_and_stay_inside_a_narrow_row(screen):
    row, items = BOX._replace(w=180), [("Menu", print, "escape"), ("New game", print, "n")]
    show(screen, lambda canvas: widgets.links(canvas, row, items))
    assert {"Esc", "N"} <= set(screen.texts)
    assert screen.control("Menu").box.right == screen.control("New game").box.x
    assert round(screen.control("New game").box.right) == row.right
