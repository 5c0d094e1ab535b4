"""The one match loop, behind the window, the kiosk and simulations alike."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, Generic, NamedTuple, TypeVar

import msgspec
import numpy as np
from msgspec import Struct

from nothanks_game import __version__
from nothanks_game.engine import records
from nothanks_game.engine.custom import MisbehavedError, UserPlayer
from nothanks_game.engine.generics import State
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.parameters import build
from nothanks_game.engine.player import Decision, Notes, Player, Scalar, Thought
from nothanks_game.engine.race import Race, RaceRound, goes_on
from nothanks_game.engine.records import End, Header, Move
from nothanks_game.engine.seeds import deal_stream, seat_stream
from nothanks_game.engine.snapshots import Snapshot
from nothanks_game.errors import IllegalMoveError, InputError, PlayerError

T = TypeVar("T")

TIME_DIGITS = 4
"""A move's times are kept to this many decimals of a second."""

_NO_NOTES = Notes()


class Turn(Struct, Generic[State], frozen=True):
    """A move with all that surrounded it."""

    move: Move
    before: State
    after: State
    decision: Thought | None = None
    """The mover's reasoning, if it is a model."""
    reactions: Mapping[int, Thought] = {}
    """By seat, what it made of the move; in a race, also how far it had come itself."""
    snapshots: Mapping[int, tuple[Snapshot, ...]] = {}
    """By seat, what it had in mind before the move, if the match was asked to keep that."""
    doubts: Mapping[int, str] = {}
    """By seat, why a replayed turn has no trace beside its stored notes."""


class Proposal(NamedTuple):
    seat: int
    decision: Decision


def deal(
    lineup: Lineup,
    seed: int,
    first: int = 0,
    knowledge: Mapping[int, Any] | None = None,
    started: str | None = None,
    labels: Mapping[str, Scalar] | None = None,
) -> Header:
    """Shuffle for a new game, and write down all that it takes to play it again."""
    game = lineup.game
    rules = build(game.rule_parameters, lineup.rules)
    dealt = game.deal(len(lineup.seats), first, rules, deal_stream(seed))
    return Header(
        format=records.FORMAT,
        version=records.VERSION,
        game=game.name,
        seats=lineup.seats,
        seed=seed,
        deal=msgspec.json.decode(msgspec.json.encode(dealt)),
        rules=dict(lineup.rules),
        instances=lineup.instances.fingerprint if lineup.instances else None,
        program=__version__,
        started=started,
        knowledge=dict(knowledge or {}),
        labels=dict(labels or {}),
    )


class Series:
    """Players that sit down together for one game or more, and keep what they learn."""

    def __init__(
        self,
        lineup: Lineup,
        seed: int,
        knowledge: Mapping[int, Any] | None = None,
        absent: Mapping[int, str] | None = None,
    ) -> None:
        """`absent` holds the seats of a record whose players cannot be made, and why not."""
        self.lineup = lineup
        self.absent = dict(absent or {})
        self._streams = [seat_stream(seed, seat) for seat in range(len(lineup.seats))]
        self.players: list[Player | None] = []
        for seat, rng in enumerate(self._streams):
            try:
                player = None if seat in self.absent else lineup.make_player(seat, rng)
            except MisbehavedError as error:
                raise PlayerError(f"{self.describe(seat)}: {error}") from None
            if player and knowledge and seat in knowledge:
                try:
                    player.restore(knowledge[seat])
                except (ValueError, msgspec.ValidationError) as error:
                    message = f"{self.describe(seat)}: its learned memory cannot be read ({error})."
                    raise InputError(message) from None
            self.players.append(player)

    def describe(self, seat: int) -> str:
        return f"Seat {seat} ({self.lineup.players[seat]})"

    def stream(self, seat: int) -> np.random.Generator:
        """All the chance that a seat draws on."""
        return self._streams[seat]

    def knowledge(self) -> dict[int, Any]:
        known = {seat: player.knowledge() for seat, player in enumerate(self.players) if player}
        return {seat: what for seat, what in known.items() if what is not None}

    def begin(self, header: Header, inspected: bool = False) -> "Match":
        # Reseeding in place lets any game of a series be replayed without the earlier ones.
        for seat, rng in enumerate(self._streams):
            rng.bit_generator.state = seat_stream(header.seed, seat).bit_generator.state
        return Match(self, header, inspected)


class Match:
    """One game in progress: `think` asks the models, and `play` makes a move."""

    def __init__(self, series: Series, header: Header, inspected: bool) -> None:
        self.series = series
        self.header = header
        self.game = series.lineup.game
        self.state = self.game.start(msgspec.convert(header.deal, self.game.deal_type))
        self.turn = 1
        """The number of the move to come."""
        self._inspected = inspected
        self._models = {seat: player for seat, player in enumerate(series.players) if player}
        self._proposal: Proposal | None = None
        self._race_round = self._new_race_round()
        for seat, player in self._models.items():
            self._ask(seat, player.start, self.game.view(self.state, seat))
        self._shown = self.snapshots()

    @property
    def over(self) -> bool:
        return not self.game.to_act(self.state)

    @property
    def clock(self) -> float:
        """Seconds that a race's present puzzle had been going at the last move."""
        return self._race_round.clock if self._race_round else 0.0

    @property
    def plans(self) -> Mapping[int, Decision]:
        """By seat, the moves that models are working toward. Only a race has more than one."""
        proposal = self.think()
        if self._race_round:
            return self._race_round.plans
        return {proposal.seat: proposal.decision} if proposal else {}

    def waiting_for(self) -> tuple[int, ...]:
        """The people who may move now. Outside a race, models commit first."""
        seats = self.game.to_act(self.state)
        people = tuple(seat for seat in seats if seat not in self._models)
        return people if self.game.race or len(people) == len(seats) else ()

    def think(self) -> Proposal | None:
        """The move that a model will make next, if one may. Asking again gives the same.

        In a race with a time limit, it may instead be that of a person whose time runs out.
        """
        if self._proposal is None:
            seats = self.game.to_act(self.state)
            models = filter(self._models.__contains__, seats)
            if race_round := self._race_round:
                for seat in models:
                    if seat not in race_round.plans:
                        race_round.enter(seat, self._decide(seat))
                if quickest := race_round.quickest(seats):
                    self._proposal = Proposal(*quickest)
            elif (first := next(models, None)) is not None:
                self._proposal = Proposal(first, self._decide(first))
        return self._proposal

    def play(self, seat: int, action: str, seconds: float | None = None) -> Turn:
        game, before = self.game, self.state
        if seat not in game.to_act(before):
            raise IllegalMoveError(f"Turn {self.turn} is not seat {seat}’s.")
        if action not in game.legal(game.view(before, seat)):
            raise IllegalMoveError(f"Seat {seat} cannot play '{action}' in turn {self.turn}.")
        # In a race a model thinks whether or not it gets to move, and a replay must do the same.
        decision, reactions, race_round = None, {}, self._race_round
        raw = None
        if plan := self._plan_of(seat):
            decision, seconds = plan.thought, plan.seconds
            if decision.steps:
                raw = round(seconds if plan.raw_seconds is None else plan.raw_seconds, TIME_DIGITS)
        elif race_round and race_round.limit is not None and seconds is not None:
            seconds = min(seconds, race_round.limit)
        if race_round:
            self._shown = self.snapshots()  # Before its search, a racer has nothing in mind.
            under_way = race_round.answered(seat, seconds)
            reactions = {other: Thought(steps) for other, steps in under_way.items() if steps}
        after = self.state = game.apply(before, seat, action)
        if race_round:
            ended = {} if goes_on(game, before, after) else reactions
            for racer, thought in (ended | ({seat: decision} if decision else {})).items():
                if racer in self._models:
                    self._models[racer].carried_out(thought.steps)
        for observer, player in self._models.items():
            event = game.event(before, seat, action, after, observer)
            if event is not None and (seen := self._ask(observer, player.observe, event)):
                so_far = reactions[observer].steps if observer in reactions else ()
                reactions[observer] = Thought(so_far + seen.steps, seen.notes) if so_far else seen
        if not game.to_act(after):
            for observer, player in self._models.items():
                self._ask(observer, player.finish, game.scores(after))
        notes = {who: seen.notes for who, seen in reactions.items() if seen.notes != _NO_NOTES}
        if decision and decision.notes != _NO_NOTES:
            notes[seat] = decision.notes.joined(notes[seat]) if seat in notes else decision.notes
        rounded = None if seconds is None else round(seconds, TIME_DIGITS)
        move = Move(self.turn, seat, str(action), rounded, notes, raw_seconds=raw)
        shown, self._shown = self._shown, self.snapshots()
        self.turn += 1
        self._proposal = None
        if race_round and not goes_on(game, before, after):
            self._race_round = self._new_race_round()
        return Turn(move, before, after, decision, reactions, shown)

    def play_out(self) -> Iterator[Turn]:
        """Let the models move, without waiting, for as long as it is up to them."""
        while proposal := self.think():
            yield self.play(proposal.seat, proposal.decision.action, proposal.decision.seconds)

    def end(self) -> End:
        return End(self.game.scores(self.state))

    def snapshots(self) -> dict[int, tuple[Snapshot, ...]]:
        if not self._inspected:
            return {}
        return {seat: player.snapshots() for seat, player in self._models.items()}

    def _plan_of(self, seat: int) -> Decision | None:
        if self._race_round:
            return self.plans.get(seat)
        proposal = self._proposal or self.think()
        return proposal.decision if proposal and proposal.seat == seat else None

    def _new_race_round(self) -> RaceRound | None:
        game = self.game
        return (
            RaceRound(game.time_limit(self.state), game.give_up) if isinstance(game, Race) else None
        )

    def _decide(self, seat: int) -> Decision:
        player, game = self._models[seat], self.game
        decision = self._ask(seat, player.decide, game.view(self.state, seat))
        if self._race_round and isinstance(game, Race) and isinstance(player, UserPlayer):
            # Never the time that its code took, or the machine would decide who wins.
            seconds = self._ask(seat, player.stated_seconds, game.user_seconds)
            return Decision(decision.action, seconds)
        return decision

    def _ask(self, seat: int, method: Callable[[Any], T], argument: Any) -> T:
        try:
            return method(argument)
        except MisbehavedError as error:
            raise PlayerError(f"{self.series.describe(seat)}, move {self.turn}: {error}") from None
