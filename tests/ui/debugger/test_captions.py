from nothanks_game.ui.drawing import fonts, theme
from tests.support import scenes


def test_the_largest_text_enlarges_every_caption_in_the_panel(screen):
    scenes.debugger(screen)
    screen.stage.text_scale = 1.3
    for tab in "12345":
        screen.key(tab)
        canvas = screen.stage.canvas
        panel = screen.scene.overlay.layout(canvas.box, 1)[0]
        lists = [c.visible for c in screen.stage.controls.all if c.scroll]
        cut_at = [edge for box in lists for edge in (box.y, box.bottom)]
        small = [
            text
            for text, box in canvas.written
            if panel.holds(box.centre)
            and 0 < box.h < 1.1 * theme.TINY.size * fonts.CAP_HEIGHT
            and all(abs(edge - box.cy) > 10 for edge in cut_at)
        ]
        assert small == []
