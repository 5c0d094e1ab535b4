"""Which marker goes out for which frame or input of a session."""

from collections.abc import Callable

from nothanks_game.engine.records import Move
from nothanks_game.lab.markers import Outlet
from nothanks_game.lab.runs import Manifest


class Marker:
    """Sends one run's markers, if it has any. It is given times on the window's clock."""

    def __init__(
        self, outlet: Outlet | None, manifest: Manifest, clock: Callable[[], float]
    ) -> None:
        self._outlet = outlet
        self._who = {"participant": manifest.participant, "run": manifest.run}
        self._clock = clock
        self._coming: dict[str, object] | None = None

    def send(self, event: str, at: float, **facts: object) -> None:
        if self._outlet:
            ago = self._clock() - at
            self._outlet.send({"event": event, **self._who, **facts}, self._outlet.now() - ago)

    def expect_page(self, kind: str, step: str | None) -> None:
        """The next frame is its first."""
        self._coming = {"kind": kind, "step": step}

    def frame_shown(self, at: float) -> None:
        if self._coming:
            page, self._coming = self._coming, None
            self.send("page", at, **page)


class GameMarker:
    """One game's. Each turn has its `turn` before its `move`, however short it is."""

    def __init__(self, marker: Marker, game: int, participant: int) -> None:
        """`participant` is their seat."""
        self._marker = marker
        self._game = game
        self._participant = participant
        self._begun = False
        self._opened = 0
        self._inputs: dict[tuple[int, int, str], float] = {}
        self._unseen: list[Move] = []

    def acted(self, turn: int, action: str, at: float) -> None:
        """It is not yet a move: in a race, a model may have been quicker."""
        self._inputs = {(turn, self._participant, action): at}

    def moved(self, move: Move) -> None:
        """The move has been stored."""
        at = self._input_of(move)
        if at is not None and not self._unseen:
            self._send_move(move, at)
        else:
            self._unseen.append(move)

    def frame_shown(self, at: float, moves: int, awaiting: bool) -> None:
        """It shows so many moves, and with `awaiting` that somebody is to make the next."""
        if not self._begun:
            self._begun = True
            self._marker.send("game", at, game=self._game, turn=moves + 1)
        while self._unseen and self._unseen[0].turn <= moves:
            self._send_move(self._unseen.pop(0), at)
        if awaiting:
            self._open(moves + 1, at)

    def finished(self, at: float) -> None:
        """A last move without an animation has no frame of its own."""
        while self._unseen:
            self._send_move(self._unseen.pop(0), at)

    def _open(self, turn: int, at: float) -> None:
        if turn > self._opened:
            self._opened = turn
            self._marker.send("turn", at, game=self._game, turn=turn)

    def _input_of(self, move: Move) -> float | None:
        """None for a model's move, and for one that is made for a person whose time is up."""
        return self._inputs.get((move.turn, move.seat, move.action))

    def _send_move(self, move: Move, shown: float) -> None:
        at = self._input_of(move) or shown
        self._open(move.turn, at)
        self._marker.send(
            "move",
            at,
            game=self._game,
            turn=move.turn,
            seat=move.seat,
            action=move.action,
            is_participant=move.seat == self._participant,
        )
