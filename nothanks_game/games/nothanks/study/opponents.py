"""Every opponent against three of every other, and how the learner learns."""

from itertools import permutations
from statistics import fmean

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.study import learning_curve
from nothanks_game.research import plots
from nothanks_game.research.findings import DataTable, Findings, Heading, Picture
from nothanks_game.research.simulation import Plan
from nothanks_game.research.statistics import Statistic
from nothanks_game.research.study import Workbench
from nothanks_game.research.summary import wilson_interval

PLAYERS = ("tom0", "tom1", "tom2", "tom3", "sly2", "sly3", "adaptive", "learner", "expert")


def run(bench: Workbench) -> Findings:
    findings = Findings(
        "The opponents against one another",
        f"Simulated games at four seats, with seed {bench.seed} and the same deals in every cell. "
        "Players that learn start afresh every ten games. Equal players would win 25%.",
    )
    _tournament(bench, findings)
    _learning(bench, findings)
    return findings


def _tournament(bench: Workbench, findings: Findings) -> None:
    pairs = list(permutations(PLAYERS, 2))
    # Three experts are slow, and few games show how rarely the others beat them.
    sizes = [bench.size(100 if three == "expert" else 300, least=1) for _, three in pairs]
    plans = [
        Plan(make_lineup(GAME, [one, *[three] * 3]), games, bench.seed)
        for (one, three), games in zip(pairs, sizes, strict=True)
    ]
    wins = {}
    for pair, results in zip(pairs, bench.play("Tournament", plans), strict=True):
        won = [standings(result.scores, lowest_wins=True)[0].win for result in results]
        wins[pair] = Statistic(fmean(won), *wilson_interval(sum(won), len(won)))
    figure, (axes,) = plots.panels(size=(7.6, 5.6))
    grid = [[wins.get((one, three), Statistic(0.25)).value for three in PLAYERS] for one in PLAYERS]
    plots.heat_map(axes, PLAYERS, PLAYERS, grid, (0, 0.8), ".0%")
    axes.set(ylabel="One of these", xlabel="against three of these", title="Share of games won")
    rows = [(*pair, games, *wins[pair]) for pair, games in zip(pairs, sizes, strict=True)]
    square = [
        [one, *(wins[one, three].words(".0%") if one != three else None for three in PLAYERS)]
        for one in PLAYERS
    ]
    findings.add(
        Picture(
            "tournament", "Win rates. The diagonal is 25% by symmetry, and was not played.", figure
        ),
        DataTable("square", "The same, with 95% intervals.", ("one v three", *PLAYERS), square),
        DataTable(
            "tournament",
            "A row a pair.",
            ("one", "three", "games", "win_rate", "low", "high"),
            rows,
            shown=False,
        ),
    )


def _learning(bench: Workbench, findings: Findings) -> None:
    series, games, block = bench.size(20, least=1), 300 if bench.scale >= 0.05 else 20, 20
    plan = Plan(make_lineup(GAME, learning_curve.SEATS), series * games, bench.seed, games)
    fresh = Plan(plan.lineup, bench.size(1000), bench.seed, series=1)
    learned, firsts = bench.play("Learning", [plan, fresh])
    points = learning_curve.points(learned, games, block)
    (first,) = learning_curve.points(firsts, 1, 1)
    untaught = Statistic(first.win_rate, *first.interval)
    figure, (axes,) = plots.panels()
    rates = [Statistic(point.win_rate, *point.interval) for point in points]
    plots.lines(axes, [(point.first + point.last) / 2 for point in points], {"learner": rates})
    axes.errorbar(
        0,
        untaught.value,
        (untaught.high or 0) - untaught.value,
        fmt="s",
        color=plots.COLOURS[1],
        capsize=2,
    )
    axes.annotate(
        "before any learning", (0, untaught.value), (8, -12), textcoords="offset points", fontsize=8
    )
    plots.reference(axes, 0.25)
    plots.percent(axes)
    axes.set(xlabel="Game of the series", ylabel="Games won against three tom0")
    rows = [(point.first, point.last, *rate) for point, rate in zip(points, rates, strict=True)]
    rows.insert(0, (1, 1, *untaught))
    findings.add(
        Heading("The learner"),
        Picture("learning", f"Averaged over {series} series, in blocks of {block} games.", figure),
        DataTable(
            "learning",
            "Its numbers.",
            ("first", "last", "win_rate", "low", "high"),
            rows,
            shown=False,
        ),
    )
