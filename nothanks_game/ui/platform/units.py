"""Design units, in which everything is laid out, and the window's points and pixels."""

DESIGN_SIZE = (1280, 800)
MIN_WINDOW = (960, 600)

Position = tuple[float, float]


def scale_for(size: tuple[int, int]) -> float:
    """Pixels to a design unit."""
    return min(size[0] / DESIGN_SIZE[0], size[1] / DESIGN_SIZE[1])


def to_units(position: Position, window: tuple[int, int], pixels: tuple[int, int]) -> Position:
    """The pointer is reported in the window's points, of which each may be several pixels."""
    units = pixels[0] / max(window[0], 1) / scale_for(pixels)
    return position[0] * units, position[1] * units
