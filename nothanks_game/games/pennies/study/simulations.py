"""Figures 4 and 5: the learner and the coin against fake humans."""

from collections.abc import Mapping

import numpy as np

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.seeds import derive
from nothanks_game.games.pennies.game import GAME
from nothanks_game.games.pennies.rules import HIDER, ROUNDS, running_payoffs
from nothanks_game.games.pennies.study.people import read_runs
from nothanks_game.games.pennies.study.scoring import score
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.simulation import Batch, Plan
from nothanks_game.research.study import Workbench

Pair = tuple[str, str]
"""The digger and the hider."""

LEARNER: Pair = ("fake-human", "bayes")
CONTROL: Pair = ("nash", "bayes")
COIN: Pair = ("fake-human", "nash")
MACHINE: Pair = ("fake-human", "shannon")
RUNS = {LEARNER: 2000, CONTROL: 2000, COIN: 300, MACHINE: 300}


def payoffs(batch: Batch) -> list[list[int]]:
    """For each game, the hider's payoff after every round."""
    games = []
    for _, match in batch.matches():
        for _ in match.play_out():
            pass
        games.append(running_payoffs(match.state.played, HIDER)[1:])
    return games


def run(bench: Workbench) -> Findings:
    people = read_runs(bench.data) if bench.data else None  # First, so that a bad file fails fast.
    played = {}
    for pair, runs in RUNS.items():
        plan = Plan(make_lineup(GAME, pair), bench.size(runs), derive(bench.seed, *pair))
        batches = bench.map("{1} against {0}".format(*pair), payoffs, list(plan.batches()))
        played[pair] = np.array([game for games in batches for game in games])
    findings = Findings(
        "Matching pennies",
        "Tian, Li, Kolmanovsky and Girard, “Beating humans in a penny-matching game by leveraging "
        f"cognitive hierarchy theory and Bayesian learning”. Every run has {ROUNDS} rounds. Fake "
        "humans are simulated, each with new transition chances. The paper’s Figures 2 and 3 need "
        "people: the protocol ‘pennies’ runs that experiment, and ‘report’ draws them.",
    )
    finals = {pair: games[:, -1].tolist() for pair, games in played.items()}
    _compare(findings, finals)
    _figure_4(findings, played)
    _figure_5(findings, finals)
    if people:
        score(findings, people)
    return findings


def _beaten(finals: list[int]) -> statistics.Statistic:
    return statistics.proportion(sum(payoff > 0 for payoff in finals), len(finals))


def _compare(findings: Findings, finals: Mapping[Pair, list[int]]) -> None:
    beaten, gain = _beaten(finals[LEARNER]), statistics.mean(finals[LEARNER])
    findings.comparisons += [
        Comparison(
            "Fake humans beaten by bayes",
            "close to the 90% of people",
            beaten,
            ".1%",
            beaten.value >= 0.9,
            "At least 90%",
        ),
        Comparison(
            "Payoff of bayes against fake humans",
            "keeps rising",
            gain,
            "+.1f",
            gain.low is not None and gain.low > 0,
            "The interval is above 0",
        ),
    ]
    for digger, hider in (CONTROL, COIN):
        level = statistics.mean(finals[digger, hider])
        claim = f"Payoff of {hider} against {digger}"
        findings.comparisons.append(
            Comparison(claim, "0", level, "+.1f", level.covers(0), "The interval covers 0")
        )
    findings.comparisons.append(
        Comparison("Fake humans beaten by shannon", "–", _beaten(finals[MACHINE]), ".1%", None, "")
    )


def _figure_4(findings: Findings, played: Mapping[Pair, np.ndarray]) -> None:
    curves = {
        pair[HIDER]: [statistics.mean(column) for column in played[pair].T]
        for pair in (LEARNER, COIN, MACHINE)
    }
    rounds = range(1, ROUNDS + 1)
    figure, (axes,) = plots.panels()
    plots.lines(axes, rounds, curves)
    plots.reference(axes, 0)
    axes.set(xlabel="Round", ylabel="The hider’s payoff so far")
    findings.add(
        Heading("Payoff round by round"),
        Picture("figure-4", "Figure 4. Mean payoff against fake humans, with 95% bands.", figure),
        DataTable(
            "figure-4",
            "The curves of Figure 4.",
            ("player", "round", "mean", "low", "high"),
            [
                (player, number, *estimate)
                for player, curve in curves.items()
                for number, estimate in zip(rounds, curve, strict=True)
            ],
            shown=False,
        ),
    )


def _figure_5(findings: Findings, finals: Mapping[Pair, list[int]]) -> None:
    figure, (axes,) = plots.panels()
    plots.histogram(axes, [-payoff for payoff in finals[LEARNER]], 10)
    axes.set(xlabel=f"The fake human’s payoff after {ROUNDS} rounds", ylabel="Runs")
    findings.add(
        Heading("Final payoffs"),
        Picture("figure-5", "Figure 5. Fake humans’ final payoffs against bayes.", figure),
        DataTable(
            "payoffs",
            "The hider’s final payoff.",
            ("digger", "hider", "runs", "mean", "sd", "share won"),
            [
                (*pair, len(x), float(np.mean(x)), float(np.std(x, ddof=1)), _beaten(x).value)
                for pair, x in finals.items()
            ],
        ),
    )
