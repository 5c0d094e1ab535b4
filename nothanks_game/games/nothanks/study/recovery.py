"""Whether `fit` finds what is there: the real players play real games, and are then fitted."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.names import listed
from nothanks_game.engine.seeds import derive
from nothanks_game.games.nothanks.fitting import FITTING
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.kinds import LADDER, THRESHOLD
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Block, DataTable, Findings, Heading, Picture
from nothanks_game.research.fitting.choices import Choices, Person, Sitting
from nothanks_game.research.fitting.comparison import Fitter
from nothanks_game.research.fitting.entrants import SLIPS, Entrant
from nothanks_game.research.simulation import Plan
from nothanks_game.research.study import Workbench

GAMES = (3, 10, 24)
OPPONENTS = ("tom0", "tom1", "sly2")
FOUND = (*LADDER, THRESHOLD.name)

_EACH_ORDER, _TIMED_EACH_ORDER, _THRESHOLDS = 30, 5, 12
_SLIPS = 0.03
_TIME_NOISE = 0.3
"""The SD of the log of what a simulated response time is multiplied by."""
_RECOGNISED, _LOSS_SAVED = 0.85, 0.2


class Subject(NamedTuple):
    player: str
    parameters: Mapping[str, float]
    seed: int
    timed: bool = False


class Recovery(NamedTuple):
    """What was made of a subject's first few games."""

    subject: Subject
    games: int
    best: str
    posterior: float
    parameters: Mapping[str, float]
    """Of the true model, whether or not it was the best."""
    explained: float | None = None
    losses: tuple[float, float, float] | None = None
    """Held out: the fitted model's, and the best stock player's. Then the true player's own."""


def run(bench: Workbench) -> Findings:
    subjects = [
        subject(player, number, bench.seed, timed=number < bench.size(_TIMED_EACH_ORDER, least=0))
        for player in LADDER
        for number in range(bench.size(_EACH_ORDER, least=1))
    ]
    rules = [
        subject(THRESHOLD.name, n, bench.seed) for n in range(bench.size(_THRESHOLDS, least=1))
    ]
    found = [r for each in bench.map("Participants", recover, rules + subjects) for r in each]
    findings = Findings(
        "Recovering orders and parameters",
        f"Simulated participants, with seed {bench.seed}: {len(subjects) // len(LADDER)} of each "
        f"order and {len(rules)} noisy threshold players. Each is the real player, in real games "
        f"against {listed(OPPONENTS)}, and makes the wrong move {_SLIPS:.0%} of the time. An "
        "order’s reluctance is drawn log-uniformly from 2/3 to 3/2, and every other one expects "
        "its opponents to share that. A threshold player demands a share of 0.2 to 0.7, with "
        "logistic noise of scale 1 token. They are fitted as the command does it, where tom1 "
        "also stands for tom2 and tom3, which cannot be told from it. Intervals are 95%.",
    )
    findings.add(*_orders(found), *_parameters(found), *_losses(found), _participants(found))
    return findings


def subject(player: str, number: int, seed: int, timed: bool = False) -> Subject:
    seed = derive(seed, "participant", player, number)
    rng = np.random.default_rng(seed)
    if player == THRESHOLD.name:
        parameters = {"share": rng.uniform(0.2, 0.7), "spread": 1.0}
    else:
        parameters = {"reluctance": 1.5 ** rng.uniform(-1, 1), "projects": number % 2 == 0}
    if timed:
        parameters |= {
            "motor_time": rng.uniform(0.2, 1),
            "latency_factor": 0.05 * 3 ** rng.uniform(-1, 1),
            "latency_exponent": rng.uniform(0.4, 0.9),
        }
    return Subject(player, parameters | {SLIPS: _SLIPS}, seed, timed)


def simulated(who: Subject, games: int) -> Person:
    settings = {f"0.{name}": value for name, value in who.parameters.items()}
    plan = Plan(make_lineup(GAME, [who.player, *OPPONENTS], settings), games, who.seed)
    rng, sittings = np.random.default_rng(derive(who.seed, "times")), []
    for _, match in (each for batch in plan.batches() for each in batch.matches()):
        sitting = Sitting.of(GAME, match.header, match.play_out(), 0)
        for turn, seconds in sitting.counted.items():
            sitting.counted[turn] = seconds and seconds * rng.lognormal(0, _TIME_NOISE)
        sittings.append(sitting)
    return Person(who.player, sittings, simulated=True)


def recover(who: Subject) -> list[Recovery]:
    fitter = Fitter(FITTING, [Entrant.named(GAME, name) for name in FITTING.usual])
    person, found = simulated(who, GAMES[-1]), []
    for games in GAMES:
        choices = Choices(GAME, replace(person, sittings=person.sittings[:games]))
        validated = games == GAMES[-1] and who.player == THRESHOLD.name
        contest = fitter.compare(choices, validated)
        true = next(s.whole for s in contest.scored if s.entrant.name == who.player)
        parameters = {name: float(value) for name, value in true.parameters.items()}
        parameters[SLIPS] = true.slips
        explained = losses = None
        if games == GAMES[-1] and who.timed and (latency := fitter.time(choices, contest)):
            parameters |= latency.parameters
            explained = latency.explained
        if validated:
            stock = fitter.of_stock().compare(choices).log_loss()
            losses = contest.log_loss(), stock, _true_loss(who, choices)
        best = contest.best.entrant.name
        posterior = contest.posterior()[best]
        found.append(Recovery(who, games, best, posterior, parameters, explained, losses))
    return found


def _true_loss(who: Subject, choices: Choices) -> float:
    """With every parameter known, which no fit can be expected to beat."""
    known = Entrant.named(GAME, who.player, who.parameters)
    return Fitter(FITTING, [replace(known, free=())]).compare(choices).log_loss()


def _orders(found: Sequence[Recovery]) -> Iterator[Block]:
    figure, panels = plots.panels(len(GAMES), size=(10.2, 3.9), share_y=True)
    confusion: list[list[Cell]] = []
    for axes, games in zip(panels, GAMES, strict=True):
        grid = []
        for player in FOUND:
            bests = Counter(r.best for r in found if (r.games, r.subject.player) == (games, player))
            grid.append([bests[name] / bests.total() for name in FOUND])
            confusion.append([games, player, bests.total(), *(bests[name] for name in FOUND)])
        plots.heat_map(axes, FOUND, FOUND, grid, (0, 1), ".0%")
        axes.set(title=f"From {games} games", xlabel="Found")
    panels[0].set(ylabel="True player")
    rows: list[list[Cell]] = []
    for player in LADDER:
        own = [[r for r in found if (r.games, r.subject.player) == (n, player)] for n in GAMES]
        shares = [statistics.proportion(sum(r.best == player for r in rs), len(rs)) for rs in own]
        met = "yes" if shares[-1].value >= _RECOGNISED else "NO"
        rows.append([player, *(share.words(".0%") for share in shares), met])
    bar = f"At least {_RECOGNISED:.0%} from {GAMES[-1]}"
    yield Heading("The order")
    yield Picture("confusion", "Simulated participants: the share of each row.", figure)
    yield DataTable(
        "recognised",
        "How often the true order is the best.",
        ("Order", *(f"{games} games" for games in GAMES), bar),
        rows,
    )
    columns = ("games", "true", "participants", *FOUND)
    yield DataTable("confusion", "The counts.", columns, confusion, shown=False)


def _parameters(found: Sequence[Recovery]) -> Iterator[Block]:
    names = ("reluctance", SLIPS, "share", "spread")
    names_of_times = ("motor_time", "latency_factor", "latency_exponent")
    rows: list[list[Cell]] = []
    for name in (*names, *names_of_times):
        for games in GAMES:
            true, fitted = _pairs(found, name, games)
            if len(true):
                varies = len(true) > 2 and np.ptp(true) > 0
                correlation = float(np.corrcoef(true, fitted)[0, 1]) if varies else None
                errors = fitted / true - 1
                bias, spread = f"{np.median(errors):+.1%}", f"{np.median(np.abs(errors)):.1%}"
                rows.append([name, games, len(true), correlation, bias, spread])
    figure, panels = plots.panels(3, size=(10.2, 3.7))
    for axes, name in zip(panels, ("reluctance", "share", "latency_factor"), strict=True):
        for games, colour, marker in zip(GAMES, plots.COLOURS, "x+o", strict=False):
            true, fitted = _pairs(found, name, games)
            if len(true):
                axes.plot(true, fitted, marker, color=colour, markersize=4, label=f"{games} games")
                axes.plot(
                    *[(true.min(), true.max())] * 2, ":", color=plots.COLOURS[-1], linewidth=1
                )
        axes.set(title=name, xlabel="True", ylabel="Fitted")
    panels[0].legend(fontsize=8)
    yield Heading("The parameters")
    yield Picture("parameters", "Simulated participants, each under its true model.", figure)
    yield DataTable(
        "parameters",
        "An error is the fitted value’s difference from the true one, as a share of that.",
        ("Parameter", "Games", "Participants", "Correlation", "Median error", "Median size of it"),
        rows,
    )
    if explained := [r.explained for r in found if r.explained is not None]:
        yield (
            f"{len(explained)} participants also have latency parameters of their own, and respond "
            f"in their raw thinking time with log-normal noise of SD {_TIME_NOISE}. The fit "
            f"explains {statistics.mean(explained).words('.0%')} of their log times’ variance."
        )


def _pairs(found: Sequence[Recovery], name: str, games: int) -> np.ndarray:
    """The true values, and the fitted ones."""
    pairs = [
        (r.subject.parameters[name], r.parameters[name])
        for r in found
        if r.games == games and name in r.subject.parameters and name in r.parameters
    ]
    return np.reshape(pairs, (-1, 2)).T


def _losses(found: Sequence[Recovery]) -> Iterator[Block]:
    rows = sorted(
        (r.subject.parameters["share"], fitted, stock, 1 - fitted / stock, true, 1 - true / stock)
        for r in found
        if r.losses
        for fitted, stock, true in [r.losses]
    )
    _, _, _, saved, _, most_saved = zip(*rows, strict=True)
    mean = statistics.mean(saved)
    yield Heading("Noisy threshold players")
    yield (
        f"From {GAMES[-1]} games, the fitted model’s held-out loss is {mean.words('.0%')} below "
        f"the best stock player’s, so the bar of {_LOSS_SAVED:.0%} is "
        f"{'met' if mean.value >= _LOSS_SAVED else 'NOT met'} on average. It is met for "
        f"{sum(share >= _LOSS_SAVED for share in saved)} of the {len(saved)} players. With its "
        f"true parameters, the player itself is {statistics.mean(most_saved).words('.0%')} below."
    )
    columns = ("share", "log_loss", "stock_log_loss", "saved", "true_log_loss", "true_saved")
    yield DataTable("losses", "The stock threshold player’s share is 0.4.", columns, rows)


def _participants(found: Sequence[Recovery]) -> DataTable:
    rows = [
        (
            r.subject.seed,
            r.subject.player,
            r.games,
            r.best,
            r.posterior,
            name,
            true,
            r.parameters[name],
        )
        for r in found
        for name, true in r.subject.parameters.items()
        if name in r.parameters
    ]
    columns = ("participant", "player", "games", "best", "posterior", "parameter", "true", "fitted")
    return DataTable("participants", "Every estimate.", columns, rows, shown=False)
