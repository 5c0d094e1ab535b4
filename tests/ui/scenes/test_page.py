from nothanks_game.ui.scenes.page import PageScene
from tests.support.canvas import BOX, show


class About(PageScene):
    title = "About"

    def draw_body(self, canvas, box):
        canvas.text("Its body", box)


def test_a_page_has_its_title_and_body_and_leads_back(screen):
    show(screen, lambda canvas: canvas.text("Beneath", BOX))
    screen.stage.push(About())
    screen.step()
    assert {"About", "Its body", "Back"} <= set(screen.texts)
    screen.key("escape")
    assert screen.texts == ["Beneath"]
