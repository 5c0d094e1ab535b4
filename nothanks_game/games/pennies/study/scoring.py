"""How well the predictors foresee recorded people."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.seeds import seat_stream
from nothanks_game.games.pennies.game import GAME
from nothanks_game.games.pennies.players.base import Predictor
from nothanks_game.games.pennies.rules import HIDER, event_of
from nothanks_game.games.pennies.study.people import PersonRun
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture

PREDICTORS = ("bayes", "shannon")


def chances(player: str, run: PersonRun) -> list[float]:
    """For each round, the chance that the predictor gave to what the person then did."""
    predictor = make_lineup(GAME, ("human", player)).make_player(HIDER, seat_stream(0, HIDER))
    assert isinstance(predictor, Predictor)
    given = []
    for number, both in enumerate(run.rounds, 1):
        given.append(predictor.chance_of(both.dug))
        predictor.observe(event_of(number, both, HIDER))
    return given


def hit(chance: float) -> float:
    """Whether the likeliest move was made. Even odds count a half."""
    return 0.5 if abs(chance - 0.5) < 1e-9 else float(chance > 0.5)


def score(findings: Findings, runs: Sequence[PersonRun]) -> None:
    given: dict[str, dict[str, list[float]]] = {player: defaultdict(list) for player in PREDICTORS}
    for player, by_person in given.items():
        for run in runs:
            by_person[run.person] += chances(player, run)
    right = {
        player: [fmean(map(hit, moves)) for moves in by_person.values()]
        for player, by_person in given.items()
    }
    for player, by_person in given.items():
        wins = [fmean(moves) for moves in by_person.values()]
        for claim, sample in (("moves foreseen", right[player]), ("rounds it would win", wins)):
            findings.comparisons.append(
                Comparison(
                    f"{player} on people’s recorded moves: {claim}",
                    "–",
                    statistics.mean(sample),
                    ".1%",
                    None,
                    "Chance is 50%; the interval is over people",
                )
            )
    people = given[PREDICTORS[0]]
    figure, (axes,) = plots.panels()
    plots.boxes(axes, right)
    plots.reference(axes, 0.5)
    plots.percent(axes)
    axes.set_ylabel("Moves foreseen")
    difference = statistics.paired(*right.values())
    findings.add(
        Heading("People’s recorded moves"),
        f"People: {len(people):,}. Runs: {len(runs):,}. "
        f"Rounds: {sum(len(run.rounds) for run in runs):,}. Each predictor starts "
        "afresh in every run and sees the recorded moves of both sides. The people were answering "
        "another opponent, so this is not how they would fare against these. “Foreseen” scores the "
        "likeliest move, with a half for even odds; “would win” is the chance of winning the round "
        "by the player’s own way of choosing."
        + (f" Foreseen by bayes less by shannon, over people: {difference}." if difference else ""),
        Picture("people", "The share of each person’s moves that was foreseen.", figure),
        DataTable(
            "people",
            "The share foreseen, by person.",
            ("person", "rounds", *PREDICTORS),
            [
                (person, len(moves), *shares)
                for (person, moves), *shares in zip(people.items(), *right.values(), strict=True)
            ],
            shown=False,
        ),
    )
