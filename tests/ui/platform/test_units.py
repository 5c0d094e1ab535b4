import pytest

from nothanks_game.ui.platform.units import to_units


@pytest.mark.parametrize("pixels", [(1280, 800), (1600, 1000), (2560, 1600)])
def test_the_pointer_lands_in_the_same_place_at_any_pixel_density(pixels):
    assert to_units((320, 200), (1280, 800), pixels) == pytest.approx((320, 200))
