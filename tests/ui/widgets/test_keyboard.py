from nothanks_game.ui.widgets import keyboard
from nothanks_game.ui.widgets.fields import TextField
from tests.support.canvas import BOX, show


def test_shift_holds_for_one_letter_and_the_signs_until_they_are_left(screen):
    field = TextField("Answer")
    keys = keyboard.ScreenKeyboard(field)
    show(screen, lambda canvas: keys.draw(canvas, BOX._replace(h=keyboard.HEIGHT)))
    for label in ("Shift", "C", "a", "f", "x", "← Delete", "+ é", "é", "!", "abc", "Space", "1"):
        screen.click(f"Key {label}")
    assert field.text == "Café! 1"
