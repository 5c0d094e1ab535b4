from nothanks_game.ui.widgets.lists import RowList
from tests.support.canvas import BOX, show


def rows(screen, count, chosen):
    listing = RowList("Rows")

    def draw(canvas):
        def draw_row(row, index):
            canvas.text(f"Row {index}", row)

        listing.draw(canvas, BOX._replace(h=200), count, 50, draw_row, chosen.append)

    show(screen, draw)
    return listing


def test_only_the_rows_in_sight_are_drawn_and_a_selection_is_brought_there(screen):
    listing = rows(screen, 10_000, [])
    assert len(screen.stage.controls.all) < 15
    listing.select(5000)
    screen.stage.draw()
    screen.settle()
    assert screen.texts[-1] == "Row 5000"


def test_the_arrows_select_within_the_list_and_enter_chooses(screen):
    chosen = []
    rows(screen, 2, chosen)
    screen.key("tab", "down", "down", "down")
    assert chosen == []
    screen.key("return")
    screen.click("Rows 0")
    assert chosen == [1, 0]
