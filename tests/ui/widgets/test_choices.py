from nothanks_game.ui import widgets
from tests.support.canvas import BOX, show


def test_a_number_stays_within_its_range(screen):
    values = [3]

    def draw(canvas):
        widgets.number_picker(canvas, BOX, "seats", "", values[-1], range(3, 5), values.append)

    show(screen, draw)
    assert not screen.has("Fewer seats")
    screen.click("More seats")
    assert values == [3, 4]
    assert not screen.has("More seats")


def test_tabs_are_chosen_by_number_and_by_pointer(screen):
    chosen = [0]
    show(screen, lambda canvas: widgets.tabs(canvas, BOX, "ABC", chosen[-1], chosen.append))
    screen.key("3")
    screen.click("B")
    assert chosen == [0, 2, 1]


def test_seat_chips_offer_only_the_seats_given(screen):
    chosen, names = [], ("You", "Ada", "Bram")
    show(screen, lambda c: widgets.seat_chips(c, BOX, names, (1, 2), 1, chosen.append, "Model"))
    screen.click("Model 2")
    assert screen.texts == ["Ada", "Bram"]
    assert chosen == [2]
