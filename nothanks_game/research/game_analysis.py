"""What a game provides so that `report` can draw figures of its own from lab runs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from nothanks_game.lab.audit import PlayedGame, Run
from nothanks_game.research.findings import Block
from nothanks_game.research.participants import Participant


@dataclass(frozen=True)
class GameAnalysis:
    """Both are functions of a module, since they are sent to the workers."""

    measure: Callable[[PlayedGame], Any]
    """Boils a whole game down, for `Participant.game_measures`. None leaves it out.

    It is not given practice games, or those of a damaged, excluded or test run.
    """
    analyse: Callable[[Sequence[Run], Sequence[Participant]], Iterable[Block]]
    """Given the finished runs of one design, all people's or all pilots', and who made each.

    Any protocol for the game comes here, so it gives nothing where it finds nothing to draw.
    """


FindAnalysis = Callable[[str], GameAnalysis | None]
"""By a game's name."""
