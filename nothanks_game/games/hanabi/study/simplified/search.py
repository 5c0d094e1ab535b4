"""Monte Carlo tree search into a look-up table (Dupuis 2022, section 2.2.2)."""

from collections.abc import Callable, Sequence
from math import log, sqrt

from nothanks_game.games.hanabi.study.simplified.rules import (
    AFTER_PLAY,
    COMPLETE,
    DISCARD,
    HINT,
    MISPLAYED,
    Position,
    actions,
    key,
)

UNKNOWN = 0.5
"""The rule of succession's value for an action that was never tried."""


class Tree:
    """Nodes lie one after another in flat lists: a cell for the node, then one for each action."""

    def __init__(
        self,
        keys: Sequence[int] = (),
        action: Sequence[int] = (),
        tries: Sequence[int] = (),
        wins: Sequence[int] = (),
    ) -> None:
        self.action, self.tries, self.wins = list(action), list(tries), list(wins)
        """In a node's own cell: how many actions it has, and their totals."""
        self.nodes: dict[int, int] = {}
        cell = 0
        for known in keys:
            self.nodes[known] = cell
            cell += 1 + self.action[cell]
        if not cell == len(self.action) == len(self.tries) == len(self.wins):
            raise ValueError("the nodes and their cells do not match")

    def values(self, position: Position) -> list[float]:
        """Q0 of each legal action: the chance of a win by Laplace's rule of succession."""
        node = self.nodes.get(key(*position))
        if node is None:
            return [UNKNOWN] * len(actions(*position))
        cells = range(node + 1, node + 1 + self.action[node])
        return [(self.wins[cell] + 1) / (self.tries[cell] + 2) for cell in cells]

    def search(self, openings: Sequence[Position], games: int, draw: Callable[[], float]) -> None:
        """Play games from random openings. Each adds at most one node and updates those it meets.

        For speed this repeats `rules.key` and `rules.apply` in line.
        """
        nodes, action_in, tries, wins = self.nodes, self.action, self.tries, self.wins
        for _ in range(games):
            board, mover, other = openings[int(draw() * len(openings))]
            path: list[int] = []
            expanded = False
            while True:
                node = nodes.get(board + mover.own_key + other.seen_key)
                if node is None:
                    legal = actions(board, mover, other)
                    if not legal:
                        break
                    if expanded:
                        action = legal[int(draw() * len(legal))]
                    else:
                        expanded = True
                        node = nodes[key(board, mover, other)] = len(action_in)
                        action_in += (len(legal), *legal)
                        blank = [0] * (1 + len(legal))
                        tries += blank
                        wins += blank
                if node is not None:
                    visits, count = tries[node], action_in[node]
                    if visits < count or not wins[node]:
                        # Until a win, the highest bound is the least tried action's.
                        chosen = node + 1 + visits % count
                    else:
                        highest, spread = 0.0, 2 * log(visits)
                        for cell in range(node + 1, node + 1 + count):
                            n = tries[cell]
                            bound = wins[cell] / n + sqrt(spread / n)
                            if bound > highest:
                                highest, chosen = bound, cell
                    tries[node] = visits + 1
                    tries[chosen] += 1
                    path += (node, chosen)
                    action = action_in[chosen]
                if action >= HINT:
                    board, mover, other = board - 1, other.after[action], mover
                elif action >= DISCARD:
                    board, mover, other = board + 1, other, mover.after[action]
                else:
                    board = AFTER_PLAY[board][mover.cards[action]]
                    if board == MISPLAYED:
                        break
                    if board >= COMPLETE:
                        for cell in path:
                            wins[cell] += 1
                        break
                    mover, other = other, mover.after[action]
