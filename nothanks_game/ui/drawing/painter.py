"""Putting a frame's strokes on the window, repainting only where they differ from the last's."""

from collections.abc import Sequence

from pygame import Rect, Surface

from nothanks_game.ui.drawing import painting, patches, shapes
from nothanks_game.ui.drawing.painting import Stroke


class Painter:
    """While a scene fades in, every stroke's pixels change with every frame.

    So the scene is then painted off the screen, where little changes, and copied over to be veiled.
    """

    def __init__(self) -> None:
        self._felt = self._unveiled = Surface((0, 0))
        self._on_window: Sequence[Stroke] | None = None
        self._on_unveiled: Sequence[Stroke] = ()

    def invalidate(self) -> None:
        """The window's pixels can no longer be trusted."""
        self._on_window = None

    def felt(self, size: shapes.Size) -> Surface:
        if self._felt.size != size:
            self._felt = shapes.felt(size)
            self._unveiled, self._on_unveiled = self._felt.copy(), ()
            self.invalidate()
            shapes.budget_for(size)
        return self._felt

    def paint(self, surface: Surface, strokes: Sequence[Stroke]) -> list[Rect]:
        """Gives the patches that were repainted."""
        self.felt(surface.size)
        last, self._on_window = self._on_window, strokes
        if last is not None and (_is_veiled(strokes) or _is_veiled(last)):
            return self._fade(surface, last, strokes)
        return self._repaint(surface, last, strokes)

    def _fade(self, surface: Surface, last: Sequence[Stroke], now: Sequence[Stroke]) -> list[Rect]:
        scene, whole = _without_veil(now), surface.get_rect()
        self._repaint(self._unveiled, self._on_unveiled, scene)
        self._on_unveiled = scene
        # The veil is felt, so it leaves bare felt as it is.
        before, after = patches.covered(_without_veil(last), whole), patches.covered(scene, whole)
        bared = patches.runs((old & ~new for old, new in zip(before, after, strict=True)), whole)
        drawn_on = patches.runs(after, whole)
        for patch in bared:
            surface.blit(self._felt, patch, patch)
        for patch in drawn_on:
            surface.set_clip(patch)
            surface.blit(self._unveiled, patch, patch)
            for paint, area, _, arguments in now[len(scene) :]:
                paint(surface, Rect(area), *arguments)
        surface.set_clip(None)
        return bared + drawn_on

    def _repaint(
        self, surface: Surface, last: Sequence[Stroke] | None, strokes: Sequence[Stroke]
    ) -> list[Rect]:
        whole = surface.get_rect()
        stale = [whole] if last is None else patches.changed(last, strokes, whole)
        areas = [stroke[1] for stroke in strokes]
        for patch in stale:
            surface.set_clip(patch)
            surface.blit(self._felt, patch, patch)
            for index in patch.collidelistall(areas):
                paint, area, clip, arguments = strokes[index]
                if visible := patch.clip(clip):
                    surface.set_clip(visible)
                    paint(surface, Rect(area), *arguments)
        surface.set_clip(None)
        return stale


def _is_veiled(strokes: Sequence[Stroke]) -> bool:
    """Under a dialog or a toast, a veil is painted like any other stroke."""
    return bool(strokes) and strokes[-1][0] is painting.veil


def _without_veil(strokes: Sequence[Stroke]) -> Sequence[Stroke]:
    return strokes[:-1] if _is_veiled(strokes) else strokes
