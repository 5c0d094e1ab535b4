"""What the debugger's Memory tab shows of a neural agent."""

from collections.abc import Mapping

import numpy as np

from nothanks_game.engine.names import signed
from nothanks_game.engine.snapshots import Bars, WordGrid
from nothanks_game.games.hanabi.cards import COLOURS
from nothanks_game.games.hanabi.players.rainbow.network import ATOMS
from nothanks_game.games.hanabi.players.rainbow.sight import ACTIONS
from nothanks_game.games.hanabi.rules import HAND

_KINDS = ("Play", "Discard", "Hint colour", "Hint rank")
_CARDS = tuple(f"Card {slot + 1}" for slot in range(HAND))
_INITIALS = {f"hint {colour}": f"{colour[0].upper()} " for colour in COLOURS}
_BANDS = {"Loses all": ATOMS[0], "0–3": 0, "4–7": 4, "8–11": 8, "12–15": 12, "16 up": 16}


def values(worth: Mapping[str, float], best: str) -> WordGrid:
    """A column is a card or a rank, so a colour's initial stands in its cell."""
    cells = [
        _INITIALS.get(action, "") + signed(worth[action], 2) if action in worth else ""
        for action in ACTIONS
    ]
    columns = tuple(str(slot + 1) for slot in range(HAND))
    ring = divmod(ACTIONS.index(best), HAND)
    title = "Points to come by move; the best is ringed"
    return WordGrid(title, None, _KINDS, columns, _rows(cells), (ring,))


def returns(chances: np.ndarray) -> Bars:
    shares = np.add.reduceat(chances, np.searchsorted(ATOMS, list(_BANDS.values())))
    return Bars("Points to come after the best move", None, tuple(_BANDS), tuple(shares.tolist()))


def replies(seat: int, chances: np.ndarray, actual: int | None) -> WordGrid:
    cells = _rows([f"{chance:.0%}" if chance >= 0.005 else "" for chance in chances])
    if actual is None:
        return WordGrid("{whose} reply, as foreseen", seat, _KINDS, _CARDS, cells)
    title = "{whose} reply, as foreseen; what came is ringed"
    return WordGrid(title, seat, _KINDS, _CARDS, cells, (divmod(actual, HAND),))


def _rows(cells: list[str]) -> tuple[tuple[str, ...], ...]:
    return tuple(tuple(cells[at : at + HAND]) for at in range(0, len(cells), HAND))
