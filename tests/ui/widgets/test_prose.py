from nothanks_game.ui.widgets.prose import Prose
from tests.support.canvas import BOX, show


def test_empty_lines_and_dashes_start_paragraphs_and_other_breaks_do_not(screen):
    prose = Prose("One\ntwo\n\nThree\n- Four\nfive")
    show(screen, lambda canvas: prose.draw(canvas, BOX._replace(h=400)))
    assert screen.texts == ["One two", "Three", "Four five"]
    _, plain, point = (box for _, box in screen.stage.canvas.written)
    assert point.x > plain.x
