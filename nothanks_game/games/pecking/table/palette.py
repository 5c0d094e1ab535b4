"""The colours of the birds and their branch."""

BIRDS = ((140, 96, 52), (30, 104, 170), (176, 44, 48), (62, 52, 98))
"""From the wren to the eagle."""
BEAK = (238, 168, 44)
BARK = (112, 76, 48)
BARK_DARK = (78, 52, 34)
BARK_LIGHT = (146, 104, 68)
LEAF = (74, 150, 92)
