from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nothanks_game.games.nothanks.table.layout import hand_layout, table_layout
from nothanks_game.ui.drawing.geometry import Box

AREAS = [
    Box(0, 52, 1280, 748),
    Box(0, 52, 1422, 748),
    Box(0, 52, 1910, 748),
    Box(0, 52, 1280, 1900),
    Box(0, 52, 780, 620),
    Box(0, 96, 900, 1104),
]


def inside(inner, outer):
    return inner.overlap(outer.inset(-0.02))[2:] == pytest.approx(inner[2:])


@pytest.mark.parametrize("area", AREAS)
@pytest.mark.parametrize("seats", range(3, 8))
@pytest.mark.parametrize("strip", [False, True])
def test_nothing_overlaps_or_leaves_the_table(area, seats, strip):
    layout = table_layout(area, seats, strip)
    boxes = [seat.panel for seat in layout.seats]
    boxes += [layout.deck, layout.card, layout.pot, layout.status, layout.buttons, layout.tray]
    boxes += filter(None, (layout.log, layout.strip))
    assert len(layout.seats) == seats
    assert all(inside(box, area) for box in boxes)
    assert all(min(a.overlap(b)[2:]) < 0.01 for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("area", AREAS)
@pytest.mark.parametrize("text_scale", [1, 1.3])
def test_a_hints_reason_covers_nothing_but_the_log(area, text_scale):
    layout = table_layout(area, 7, hinting=1.0, text_scale=text_scale)
    boxes = [*(seat.panel for seat in layout.seats), layout.buttons, layout.tray]
    assert all(min(box.overlap(layout.reason)[2:]) < 0.01 for box in boxes)


@given(
    st.sets(st.integers(3, 35), min_size=20, max_size=24),
    st.sampled_from(AREAS[:4]),
    st.integers(3, 7),
)
def test_a_full_hand_fits_in_order_and_stays_legible(cards, area, seats):
    for seat in table_layout(area, seats, strip=True).seats:
        places = hand_layout(frozenset(cards), seat.hand, 72)
        assert all(inside(box, seat.hand) and box.h >= 28 for box in places.values())
        assert sorted(places, key=lambda card: (places[card].y, places[card].x)) == sorted(cards)


def test_a_run_overlaps_and_other_cards_stand_apart():
    places = hand_layout(frozenset({7, 8, 20}), Box(0, 0, 400, 70), 70)
    assert places[8].x < places[7].right
    assert places[20].x > places[8].right


@pytest.mark.parametrize("seats", [3, 7])
def test_an_upright_table_fills_its_height(seats):
    area = Box(0, 96, 900, 1500)
    layout = table_layout(area, seats)
    assert min(seat.panel.y for seat in layout.seats) == area.y
    assert layout.tray.bottom == pytest.approx(area.bottom - 20)
