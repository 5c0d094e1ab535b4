"""What each move is worth beside a partner who may keep the common conventions, or be new to them.

A move is worth what it does at once, and what the partner then knows and does, averaged over the
ways in which the partner may be reading its hand.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

from nothanks_game.games.hanabi.cards import CARDS, RANKS, SUIT, Card, Quality, touched_by
from nothanks_game.games.hanabi.players import customs
from nothanks_game.games.hanabi.players.board import BIT, HAVING, Board, board_of, members, within
from nothanks_game.games.hanabi.players.customs import Notes
from nothanks_game.games.hanabi.players.manners import Guess, Manners, Reader, replies
from nothanks_game.games.hanabi.players.options import Option, hints_to_weigh, telling_hints
from nothanks_game.games.hanabi.players.steps import Aim
from nothanks_game.games.hanabi.rules import DISASTERS, DISCARDS, HINT_FOR, HINTS, PLAYS, View

# What things are worth, roughly in points.
_PLAY = 1.0
_CAN_WAIT = 0.4
"""The most for what a hint tells while it has a card to play: only a danger comes before that."""
_TRUST = 1.5
"""What it stands to gain by playing a card that a hint asked for, over waiting to be told more."""
_DARE = 0.4
"""The same for any other card: a partner cannot follow such a gamble."""
_MISPLAY = (1.2, 3.0, 60.0)
"""By disasters so far."""
_MISLED = 1.0
"""On top of that, when it is the partner who misplays."""
_LAST_COPY = 1.2
"""For each card that its loss puts out of reach."""
_ENTRUSTED = 1.5
"""On top of that, when the partner discards it, who counted on being told."""
_SAVE_IGNORED = 2.0
"""Multiplies it for a last copy that is misplayed, which the partner may have meant to save."""
_SPARE = {1: 0.5, 2: 0.7, 3: 0.4, 4: 0.2}
"""By rank, for the loss of a card whose other copy may come too late."""
_SPARE_PLAYABLE = 0.3
_READY = 1.0
"""A playable card that its holder will play."""
_HALF_READY = 0.45
"""One that needs another hint."""
_KEPT = 0.15
_KEPT_LAST = 0.3
_KNOWN = 0.15
"""For knowing just what a needed card is."""
_LITTER = 0.5
"""A useless card that is kept for a useful one."""
_CLEARED = 0.03
"""One that is known to be useless."""
_TOKEN = (0.0, 0.75, 0.6, 0.5, 0.45, 0.4, 0.3, 0.2, 0.0)
"""By how many there are."""
_DISCARDS = 0.7
"""How far it counts on a discard from a partner with nothing to play, and a token to spend."""
_SOON = 0.25
"""The same for one that has something else to do first, with no token left for a save."""
_OVERLOOKS = 0.5
"""The same for one who can only work out that there is a better move than to lose a last copy."""
_LOCKED = (0.6, 0.2)
"""The same for one whose every card has been touched, without a token and with."""
_UNSAVED = 0.3
"""The share of the risk that is left in an oldest card, which the partner could have saved."""
_HASTE = (1.0, 0.5, 0.2)
"""For a discard, by how many more of them the deck allows."""
_UNCLEAR = 0.35
"""How often somebody less than exact plays the newest card touched, whatever was meant."""
_IDLE = 0.4
"""The cost of passing with a hint that tells nothing."""
_PUZZLING = 0.25
"""The cost, beside such a partner, of a hint that is no save and is about nothing that fits."""

_AS_GOOD_AS_KNOWN = 0.8
_AS_GOOD_AS_USELESS = 0.05


class Weighing:
    """One turn's."""

    def __init__(self, view: View, manners: Manners, guesses: Sequence[Guess]) -> None:
        self._view, self._guesses = view, guesses
        self._board = board_of(view.stacks, view.discards)
        self._own, self._readers = manners.own_notes(), manners.readers()
        self._inexact = 1 - manners.exact()
        self._mine: dict[Card, float] = defaultdict(float)
        """The chance that it is keeping a card itself."""
        for note, guess in zip(self._own, guesses, strict=True):
            for card, chance in guess.items() if note.touched else ():
                self._mine[card] = min(self._mine[card] + chance, 1)
        self._losses = {card: self._loss(card) for card in CARDS}
        spare_lives = view.disasters < DISASTERS - 1
        ahead = min(0.3 + view.cards_left / 20, 1) if spare_lives else 1
        self._misplay = _MISPLAY[view.disasters] * ahead
        self._now = {r.notes: self._held(r.notes) for r in self._readers}

    def options(self) -> list[Option]:
        view = self._view
        plays = self._play()
        most = _CAN_WAIT if plays else math.inf
        hints = [self._hint(quality, most) for quality in hints_to_weigh(view)]
        discards = [self._discard()] if view.hints < HINTS and not plays else []
        return plays + hints + discards

    def danger(self) -> Card | None:
        """The last copy that the partner would discard next."""
        slot = customs.to_discard(self._readers[0].notes, self._board)
        card = None if slot is None else self._view.partner_hand[slot]
        return card if card and BIT[card] & self._board.last else None

    def _loss(self, card: Card) -> float:
        board, bit = self._board, BIT[card]
        if not bit & board.needed or self._view.turns_left is not None:
            return 0.0
        if bit & board.last:
            return _LAST_COPY * (board.reach[card.colour] - card.rank + 1)
        return _SPARE[card.rank] + (_SPARE_PLAYABLE if bit & board.playable else 0)

    def _play(self) -> list[Option]:
        """The best, if any is worth its risk."""
        view = self._view
        plays = {slot: play for slot in range(len(self._own)) if (play := self._playing(slot))}
        if not plays:
            return []
        slot = max(plays, key=lambda n: (round(plays[n].worth + self._leads_on(n), 9), n))
        play, guess, board, hints = plays[slot], self._guesses[slot], self._board, view.hints
        card = max(guess, key=guess.__getitem__)
        if guess[card] > _AS_GOOD_AS_KNOWN and BIT[card] & board.playable:
            stacks = list(view.stacks)
            stacks[SUIT[card.colour]] = card.rank
            board = board_of(tuple(stacks), view.discards)
            hints = min(hints + 1, HINTS) if card.rank == RANKS[-1] else hints
        return [self._answered(play, self._readers, board, hints)]

    def _playing(self, slot: int) -> Option | None:
        view, board, guess = self._view, self._board, self._guesses[slot]
        misfits = {card: p for card, p in guess.items() if not BIT[card] & board.playable}
        chance = round(1 - sum(misfits.values()), 9)
        if chance == 1:
            return Option(PLAYS[slot], Aim.SCORE, _PLAY, sure=chance)
        # On its last turn a misplay costs nothing, unless it is the third.
        if view.turns_left is not None and view.disasters < DISASTERS - 1:
            return Option(PLAYS[slot], Aim.LAST_TRY, chance, sure=chance) if chance else None
        if chance < 0.5:
            return None
        risk = 0.0
        for card, p in misfits.items():
            blame = _SAVE_IGNORED if BIT[card] & board.last else 1
            risk += p * (self._misplay + blame * self._losses[card])
        if customs.seems_playable(self._own[slot], board):
            # Waiting would not lessen the risk, so that does not count against playing now.
            play, gain = Option(PLAYS[slot], Aim.TRUST, _PLAY, sure=chance), _TRUST
        else:
            play, gain = Option(PLAYS[slot], Aim.SCORE, chance * _PLAY - risk, sure=chance), _DARE
        return play if chance * gain > risk else None

    def _leads_on(self, slot: int) -> float:
        """Of two cards to play, first the one that the partner can follow, and then the lower."""
        hand, guess = self._view.partner_hand, self._guesses[slot]
        return sum(
            [
                p * (0.2 * (Card(card.colour, card.rank + 1) in hand) - 0.02 * card.rank)
                for card, p in guess.items()
            ]
        )

    def _discard(self) -> Option:
        view, board = self._view, self._board
        risks = [sum([p * self._losses[c] for c, p in guess.items()]) for guess in self._guesses]
        needed = [sum([p for c, p in g.items() if BIT[c] & board.needed]) for g in self._guesses]
        slot, oldest = needed.index(min(needed)), customs.about_to_go(self._own)
        if needed[slot] < _AS_GOOD_AS_USELESS:
            aim, risk = Aim.USELESS, risks[slot]
        elif oldest is not None:
            aim, slot, risk = Aim.OLDEST, oldest, risks[oldest] * _UNSAVED
        else:
            aim, slot, risk = Aim.TOKEN, risks.index(min(risks)), min(risks)
        discard = Option(DISCARDS[slot], aim, -risk - self._haste())
        return self._answered(discard, self._readers, board, view.hints + 1)

    def _haste(self) -> float:
        """The cost of drawing a card while the partner needs the turns that are left."""
        view, board = self._view, self._board
        to_come = sum(board.reach.values()) - sum(view.stacks)
        allowed = max(view.cards_left + 1 - to_come, 0)
        waiting = any(BIT[card] & board.needed for card in view.partner_hand)
        return _HASTE[allowed] if view.cards_left and allowed < len(_HASTE) and waiting else 0.0

    def _hint(self, quality: Quality, most: float) -> Option:
        view, board, hand = self._view, self._board, self._view.partner_hand
        touched, worth = touched_by(quality, hand), -_TOKEN[view.hints]
        readers, held = [], {}
        for dialect, notes, chance in self._readers:
            if dialect is None:
                after = customs.at_face_value(customs.told(notes, quality, touched))
            else:
                forced = view.hints == HINTS
                after, _ = customs.read(dialect, notes, quality, touched, board, forced)
            if after not in held:
                held[after] = self._held(after)
            worth += chance * (held[after] - self._now[notes])
            readers.append(Reader(dialect, after, chance))
        before, after = self._readers[0].notes, readers[0].notes
        worth -= self._inexact * _UNCLEAR * self._if_misread(quality, touched)
        aim, slot = self._aim(before, after, touched)
        if view.hints == HINTS and quality not in telling_hints(view):
            worth -= _IDLE
        if aim in (Aim.KEEP, Aim.CLEAR, Aim.DELAY, Aim.INFORM):
            worth -= self._inexact * _PUZZLING
        card = None if slot is None else hand[slot]
        hint = Option(HINT_FOR[quality], aim, min(worth, most), card=card)
        return self._answered(hint, readers, board, view.hints - 1)

    def _if_misread(self, quality: Quality, touched: Sequence[int]) -> float:
        """The cost if the newest card touched is played, with no thought for what is gone."""
        clues, stacks = self._view.partner_clues, self._view.stacks
        slot = max([slot for slot in touched if not clues[slot].touched], default=touched[-1])
        card, seeming = self._view.partner_hand[slot], HAVING[quality]
        if clues[slot].colour_told:
            seeming &= HAVING[card.colour]
        if clues[slot].rank_told:
            seeming &= HAVING[card.rank]
        if card.playable(stacks) or not any(each.playable(stacks) for each in members(seeming)):
            return 0.0
        return self._misplay + self._losses[card]

    def _aim(self, before: Notes, after: Notes, touched: Sequence[int]) -> tuple[Aim, int | None]:
        """What a hint is for, and the card that it is about."""
        board, bits = self._board, [BIT[card] for card in self._view.partner_hand]
        was, now = customs.to_play(before, board), customs.to_play(after, board)
        oldest = customs.about_to_go(before)
        shown = [slot for slot in now if slot not in was and bits[slot] & board.playable]
        if oldest is not None and oldest in touched and bits[oldest] & board.last & ~board.playable:
            return Aim.SAVE_AND_PLAY if shown else Aim.SAVE, oldest
        for slot in was:
            if slot not in now and not bits[slot] & board.playable:
                return Aim.WARN, slot
        if shown:
            return Aim.PLAY_HINT, shown[-1]
        for slot in reversed(touched):
            if slot not in now and bits[slot] & board.playable:
                return Aim.LEAD, slot
        for slot in touched:
            if not before[slot].touched and bits[slot] & board.needed:
                return Aim.KEEP, slot
        if self._view.hints == HINTS:
            return Aim.STALL, None
        going = customs.to_discard(after, board)
        is_new = going != customs.to_discard(before, board)
        if is_new and going is not None and not after[going].could_be & board.needed:
            return Aim.CLEAR, going
        return Aim.DELAY if self._haste() else Aim.INFORM, None

    def _held(self, notes: Notes) -> float:
        """What the partner's knowledge of its hand is worth."""
        board, worth, counted = self._board, 0.0, 0
        for card, note in zip(self._view.partner_hand[::-1], notes[::-1], strict=True):
            bit, taken = BIT[card], customs.taken_for(note, board)
            if not taken & board.needed:
                worth += -self._losses[card] if bit & board.needed else _CLEARED
            elif not note.touched:
                continue
            elif not bit & board.needed or bit & counted:
                worth -= _LITTER * (0.3 if note.doubted or taken == bit else 1)
            else:
                counted |= bit
                if not bit & board.playable:
                    value = _KEPT_LAST if bit & board.last else _KEPT
                    value += _KNOWN / taken.bit_count() if taken & bit else -_LITTER
                else:
                    value = _READY if within(taken, board.playable) else _HALF_READY
                twin = self._mine.get(card, 0.0)
                worth += (1 - twin) * value - twin * _LITTER
        return worth

    def _answered(
        self, option: Option, readers: Sequence[Reader], board: Board, hints: int
    ) -> Option:
        """With the partner's likeliest reply, and less what its reply may cost."""
        if self._view.turns_left == 1:
            return option
        worth = option.worth
        hands: dict[Notes, float] = defaultdict(float)
        for reader in readers:
            hands[reader.notes] += reader.chance
        moves: dict[str | None, float] = defaultdict(float)
        for notes, chance in hands.items():
            worth -= chance * self._harm(notes, board, hints)
            for move, share in replies(notes, board, hints).items():
                moves[move] += chance * share
        reply = max(moves, key=lambda move: round(moves[move], 9))
        return option._replace(worth=worth, reply=reply, chance=moves[reply])

    def _harm(self, notes: Notes, board: Board, hints: int) -> float:
        """What the partner's next move may cost."""
        hand = self._view.partner_hand
        plays = customs.to_play(notes, board)
        if misfits := [hand[slot] for slot in plays if not BIT[hand[slot]] & board.playable]:
            cost = self._misplay + _MISLED + max([self._losses[card] for card in misfits])
            return cost * (1 + len(misfits) / len(plays)) / 2
        if hints == HINTS:
            return 0.0
        slot = customs.to_discard(notes, board)
        if slot is None:
            loss = _LOCKED[bool(hints)] * fmean([self._losses[card] for card in hand])
        else:
            loss = self._if_discarded(slot, board)
        with_token, without = (0.0, _SOON) if plays else (_DISCARDS, 1.0)
        harm = loss * (with_token if hints else without)
        oldest = customs.about_to_go(notes)
        if oldest is None or not BIT[hand[oldest]] & board.last:
            return harm
        if customs.has_evident_move(notes, board):
            return harm
        return max(harm, _OVERLOOKS * self._if_discarded(oldest, board))

    def _if_discarded(self, slot: int, board: Board) -> float:
        card = self._view.partner_hand[slot]
        if self._view.partner_hand.count(card) > 1:
            return 0.0
        loss = self._losses[card] * (1 - self._mine.get(card, 0.0))
        return loss + _ENTRUSTED if loss and BIT[card] & board.last else loss
