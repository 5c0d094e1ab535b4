"""Which keys are down, and which of them were so before the present screen came."""

from pygame import Event

from nothanks_game.ui.platform.keys import key_names


class HeldKeys:
    def __init__(self) -> None:
        self._down: dict[int, tuple[str, ...]] = {}
        """By place, their names."""
        self._last: int | None = None
        self._held_over: set[int] = set()
        """However these repeat, they do nothing."""

    def __bool__(self) -> bool:
        return bool(self._down)

    def __contains__(self, name: str) -> bool:
        """Whether the key has been pressed on this screen, and is still down."""
        return any(name in self._down[place] for place in self._down.keys() - self._held_over)

    @property
    def last_is_held_over(self) -> bool:
        """Then what it types is to be ignored too."""
        return self._last in self._held_over and self._last in self._down

    def pressed(self, event: Event) -> tuple[tuple[str, ...], bool] | None:
        """The key's names and whether it is repeating, unless it is to do nothing."""
        place = self._last = _place_of(event)
        repeated = place in self._down
        if repeated and place in self._held_over:
            return None
        self._down[place] = key_names(event)
        self._held_over.discard(place)
        return self._down[place], repeated

    def released(self, event: Event) -> None:
        self._down.pop(_place_of(event), None)

    def release_all(self) -> None:
        self._down.clear()

    def hold_over(self) -> None:
        """Another screen has come."""
        self._held_over = set(self._down)


def _place_of(key: Event) -> int:
    """A key's symbol can change with the layout while it is down, and several keys have none."""
    return int(getattr(key, "scancode", 0) or -key.key)
