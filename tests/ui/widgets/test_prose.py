import io

import pytest
from PIL import Image
from PIL.ImageOps import exif_transpose

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.pictures import Picture
from nothanks_game.ui.widgets.prose import Prose
from tests.support.canvas import BOX, show
from tests.support.lab import picture


def places(screen, text):
    prose = Prose(text)
    show(screen, lambda canvas: prose.draw(canvas, BOX._replace(h=400)))
    return dict(screen.stage.canvas.written)


def test_lines_are_kept_and_points_are_indented(screen):
    at = places(screen, "One\ntwo\n\n- Three\n\n1. Four")
    assert list(at) == ["One", "two", "Three", "1.", "Four"]
    assert at["One"].x == at["1."].x < at["Three"].x


def test_a_list_that_begins_in_hebrew_has_all_its_numbers_on_the_right(screen):
    at = places(screen, "1. אחת\n2. Two")
    assert at["1."].x > at["אחת"].right
    assert at["2."].x > at["Two"].right
    assert at["Two"].right == pytest.approx(at["אחת"].right)


def test_a_picture_shrinks_to_leave_room_for_the_text(screen):
    prose = Prose("Look", picture=Picture(picture(size=(300, 900)), "tall.png"))
    show(screen, lambda canvas: prose.draw(canvas, BOX._replace(h=400)))
    assert prose.scroller.limit == 0


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photo_is_turned_as_its_camera_noted(orientation):
    photo, exif, file = Image.new("RGB", (32, 16)), Image.Exif(), io.BytesIO()
    photo.paste("white", (0, 0, 8, 8))
    exif[0x0112] = orientation
    photo.save(file, "JPEG", exif=exif)
    upright, ours = exif_transpose(Image.open(file)), Picture(file.getvalue(), "photo.jpg")
    assert ours.fitted(99, 99) == upright.size
    for corner in ((x, y) for x in (2, upright.width - 3) for y in (2, upright.height - 3)):
        assert (ours.at(upright.size).get_at(corner).r > 128) == (upright.getpixel(corner)[0] > 128)


def test_what_is_transparent_is_shown_on_paper():
    Image.new("RGBA", (4, 4)).save(file := io.BytesIO(), "PNG")
    assert Picture(file.getvalue(), "clear.png").at((4, 4)).get_at((1, 1))[:3] == theme.PAPER
