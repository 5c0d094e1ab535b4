"""Rectangles in design units. Layouts are made of these, without drawing anything."""

import math
from typing import NamedTuple

Point = tuple[float, float]


class Box(NamedTuple):
    x: float
    y: float
    w: float
    h: float

    @classmethod
    def around(cls, centre: Point, w: float, h: float) -> "Box":
        return cls(centre[0] - w / 2, centre[1] - h / 2, w, h)

    @property
    def right(self) -> float:
        return self.x + self.w

    @property
    def bottom(self) -> float:
        return self.y + self.h

    @property
    def cx(self) -> float:
        return self.x + self.w / 2

    @property
    def cy(self) -> float:
        return self.y + self.h / 2

    @property
    def centre(self) -> Point:
        return self.x + self.w / 2, self.y + self.h / 2

    def inset(self, dx: float, dy: float | None = None) -> "Box":
        dy = dx if dy is None else dy
        x, y, w, h = self
        w, h = w - 2 * dx, h - 2 * dy
        return Box(x + dx, y + dy, w if w > 0 else 0, h if h > 0 else 0)

    def moved(self, dx: float, dy: float) -> "Box":
        return Box(self.x + dx, self.y + dy, self.w, self.h)

    def mirrored(self, within: "Box", wanted: bool = True) -> "Box":
        """At the same place from the other side, as in a layout that is read leftward."""
        return self._replace(x=within.x + within.right - self.right) if wanted else self

    def centred(self, w: float, h: float) -> "Box":
        """A box of this size in the middle, made smaller if it would not fit."""
        return Box.around(self.centre, min(w, self.w), min(h, self.h))

    def cut_top(self, h: float, gap: float = 0) -> tuple["Box", "Box"]:
        """A strip off the top, and the rest. The other three cuts also give the strip first."""
        rest = Box(self.x, self.y + h + gap, self.w, max(self.h - h - gap, 0))
        return Box(self.x, self.y, self.w, h), rest

    def cut_bottom(self, h: float, gap: float = 0) -> tuple["Box", "Box"]:
        rest = Box(self.x, self.y, self.w, max(self.h - h - gap, 0))
        return Box(self.x, self.bottom - h, self.w, h), rest

    def cut_left(self, w: float, gap: float = 0) -> tuple["Box", "Box"]:
        rest = Box(self.x + w + gap, self.y, max(self.w - w - gap, 0), self.h)
        return Box(self.x, self.y, w, self.h), rest

    def cut_right(self, w: float, gap: float = 0) -> tuple["Box", "Box"]:
        rest = Box(self.x, self.y, max(self.w - w - gap, 0), self.h)
        return Box(self.right - w, self.y, w, self.h), rest

    def columns(self, count: int, gap: float = 0) -> list["Box"]:
        w = (self.w - gap * (count - 1)) / max(count, 1)
        return [Box(self.x + index * (w + gap), self.y, w, self.h) for index in range(count)]

    def rows(self, count: int, gap: float = 0) -> list["Box"]:
        h = (self.h - gap * (count - 1)) / max(count, 1)
        return [Box(self.x, self.y + index * (h + gap), self.w, h) for index in range(count)]

    def holds(self, point: Point) -> bool:
        return self.x <= point[0] < self.x + self.w and self.y <= point[1] < self.y + self.h

    def overlap(self, other: "Box") -> "Box":
        x, y = max(self.x, other.x), max(self.y, other.y)
        right = min(self.x + self.w, other.x + other.w)
        bottom = min(self.y + self.h, other.y + other.h)
        return Box(x, y, max(right - x, 0), max(bottom - y, 0))

    def turned(self, share: float) -> "Box":
        """A card's outline as it turns over sideways: edge on at a half."""
        return Box.around(self.centre, self.w * abs(math.cos(math.pi * share)), self.h)

    def toward(self, other: "Box", share: float) -> "Box":
        return Box(*(lerp(a, b, share) for a, b in zip(self, other, strict=True)))


def lerp(start: float, end: float, share: float) -> float:
    return start + (end - start) * share


def clamp(value: float, low: float = 0.0, high: float = 1.0) -> float:
    return max(low, min(value, high))
