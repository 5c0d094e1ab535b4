"""Our extension of the thesis: taking an unwanted card to keep its tokens from a rival."""

from msgspec import Struct

from nothanks_game.games.nothanks.rules import DECK_SIZE, View

_MID_GAME = DECK_SIZE // 2


class Snatching(Struct, frozen=True):
    lowest_order: int
    """The least order that snatches, whether it is the model's own or an imagined one."""
    scale: float

    @classmethod
    def of_order(cls, order: int, scale: float) -> "Snatching":
        """Orders from 2 up snatch, real or imagined. So does a real order 1: the control."""
        return cls(min(order, 2), scale)

    def premium(self, view: View, gain: int) -> int:
        """The tokens that it is worth to keep `gain` tokens from a rival.

        Snatching saves the token that a pass costs, and a rival's gain counts for its share among
        all the rivals. Tokens are worth double at the deal, and nothing more on the last card.
        """
        rivals = len(view.hands) - 1
        # (1 + gain / rivals) × cards left / 12, divided last so that whole results stay whole.
        return int(self.scale * (rivals + gain) * view.cards_left / (rivals * _MID_GAME))
