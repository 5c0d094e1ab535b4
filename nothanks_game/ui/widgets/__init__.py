"""Each widget draws itself and registers its control for this frame.

The small ones are gathered here, to be called as `widgets.button(...)`.
"""

from nothanks_game.ui.widgets.badges import avatar, initial, pill, pill_width, plate
from nothanks_game.ui.widgets.buttons import Action, Link, button, link, links
from nothanks_game.ui.widgets.choices import checkbox, chip, number_picker, opener, seat_chips, tabs
from nothanks_game.ui.widgets.hover import glow
from nothanks_game.ui.widgets.portraits import portrait
from nothanks_game.ui.widgets.sliders import scrubber, slider, switch

__all__ = [
    "Action",
    "Link",
    "avatar",
    "button",
    "checkbox",
    "chip",
    "glow",
    "initial",
    "link",
    "links",
    "number_picker",
    "opener",
    "pill",
    "pill_width",
    "plate",
    "portrait",
    "scrubber",
    "seat_chips",
    "slider",
    "switch",
    "tabs",
]
