"""The partner's moves as RainbowToM foresees them.

It cannot see its own cards, so it foresees a hint as ‘colour #3’ or ‘rank #3’: one that names the
colour or the rank of its card 3, and touches no newer card.
"""

from nothanks_game.games.hanabi.rules import DISCARDS, HAND, PLAYS, QUALITY_OF

SLOT_HINTS = tuple(f"{way} #{slot + 1}" for way in ("colour", "rank") for slot in range(HAND))
BY_SLOT = (*PLAYS, *DISCARDS, *SLOT_HINTS)


def by_slot(action: str, touched: tuple[int, ...]) -> str:
    if action not in QUALITY_OF:
        return action
    return f"{'colour' if isinstance(QUALITY_OF[action], str) else 'rank'} #{touched[-1] + 1}"
