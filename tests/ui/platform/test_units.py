import pytest

from nothanks_game.ui.platform.units import first_size, fitted, smallest_size, units_per_point


@pytest.mark.parametrize("pixels", [(1280, 800), (1600, 1000), (2560, 1600)])
def test_a_point_is_as_many_units_at_any_pixel_density(pixels):
    assert units_per_point((640, 400), pixels) == pytest.approx(2)


@pytest.mark.parametrize(
    "desktop", [(911, 512), (960, 540), (1280, 720), (1920, 1080), (1080, 1920)]
)
def test_the_first_window_leaves_room_for_its_title_and_a_taskbar(desktop):
    width, height = first_size(desktop)
    assert width < desktop[0]
    assert height <= desktop[1] - 100
    assert smallest_size(desktop) <= (width, height)


def test_an_ordinary_desktop_gets_the_design_size():
    assert first_size((1920, 1080)) == (1280, 800)
    assert smallest_size((1920, 1080)) == (960, 600)


@pytest.mark.parametrize(
    ("last", "now"),
    [((1000, 1050), (1000, 1050)), ((3840, 700), (1900, 700)), ((1, 2160), (960, 980))],
)
def test_a_remembered_size_is_fitted_to_the_desktop(last, now):
    assert fitted(last, (1920, 1080)) == now
