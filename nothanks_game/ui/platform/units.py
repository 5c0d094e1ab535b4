"""Design units, in which everything is laid out, and the window's points and pixels."""

DESIGN_SIZE = (1280, 800)
_SMALLEST_SCALE = 0.75
_FRAME_AND_TASKBAR = (20, 100)

Position = tuple[float, float]
Size = tuple[int, int]


def scale_for(size: tuple[float, float]) -> float:
    """Pixels to a design unit."""
    return min(size[0] / DESIGN_SIZE[0], size[1] / DESIGN_SIZE[1])


def units_per_point(window: Size, pixels: Size) -> float:
    """The pointer is reported in the window's points, of which each may be several pixels."""
    return pixels[0] / max(window[0], 1) / scale_for(pixels)


def first_size(desktop: tuple[float, float]) -> Size:
    """The design size, or more of a large desktop and less of a small one. All in points."""
    fits = scale_for(desktop)
    return _within(desktop, max(min(1.0, fits * 0.9), fits * 0.7, _SMALLEST_SCALE))


def smallest_size(desktop: tuple[float, float]) -> Size:
    return _within(desktop, _SMALLEST_SCALE)


def _within(desktop: tuple[float, float], scale: float) -> Size:
    room = desktop[0] - _FRAME_AND_TASKBAR[0], desktop[1] - _FRAME_AND_TASKBAR[1]
    scale = min(scale, scale_for(room))
    return round(DESIGN_SIZE[0] * scale), round(DESIGN_SIZE[1] * scale)
