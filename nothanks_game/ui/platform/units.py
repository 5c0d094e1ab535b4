"""Design units, in which everything is laid out, and the window's points and pixels."""

DESIGN_SIZE = (1280, 800)
UPRIGHT_SIZE = (900, 1200)
_SMALLEST_SCALE = 0.75
_FRAME_AND_TASKBAR = (20, 100)

Position = tuple[float, float]
Size = tuple[int, int]


def scale_for(size: tuple[float, float], reflows: bool = False) -> float:
    """Pixels to a design unit. What `reflows` may fit the upright size instead, and be larger."""
    designs = (DESIGN_SIZE, UPRIGHT_SIZE) if reflows else (DESIGN_SIZE,)
    return max(min(size[0] / width, size[1] / height) for width, height in designs)


def units_per_point(window: Size, pixels: Size, reflows: bool = False) -> float:
    """The pointer is reported in the window's points, of which each may be several pixels."""
    return pixels[0] / max(window[0], 1) / scale_for(pixels, reflows)


def first_size(desktop: tuple[float, float]) -> Size:
    """The design size, or more of a large desktop and less of a small one. All in points."""
    fits = scale_for(desktop)
    return _within(desktop, max(min(1.0, fits * 0.9), fits * 0.7, _SMALLEST_SCALE))


def fitted(size: Size, desktop: tuple[float, float]) -> Size:
    """A size from an earlier launch, which may have been on another desktop."""
    least = smallest_size(desktop)
    room = desktop[0] - _FRAME_AND_TASKBAR[0], desktop[1] - _FRAME_AND_TASKBAR[1]
    width, height = (
        max(wanted if wanted <= whole else round(free), low)
        for wanted, whole, free, low in zip(size, desktop, room, least, strict=True)
    )
    return width, height


def smallest_size(desktop: tuple[float, float]) -> Size:
    return _within(desktop, _SMALLEST_SCALE)


def _within(desktop: tuple[float, float], scale: float) -> Size:
    room = desktop[0] - _FRAME_AND_TASKBAR[0], desktop[1] - _FRAME_AND_TASKBAR[1]
    scale = min(scale, scale_for(room))
    return round(DESIGN_SIZE[0] * scale), round(DESIGN_SIZE[1] * scale)
