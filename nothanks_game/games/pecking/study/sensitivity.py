"""How wins depend on the learning rate and the first confidence, which the paper leaves open."""

from itertools import product

from nothanks_game.engine.seeds import derive
from nothanks_game.games.pecking.study.runs import GAMES, STRUCTURES, AgentRun, play
from nothanks_game.research import plots
from nothanks_game.research.findings import DataTable, Findings, Heading, Picture
from nothanks_game.research.study import Workbench

RATES = (0.0, 0.05, 0.2, 0.4, 1.0)
CONFIDENCES = (0.0, 0.4, 0.8)
OPPONENTS = ("levenshtein", "tom0")
_AGENTS = (("tom0", None), *(("tom1", confidence) for confidence in CONFIDENCES))


def study(bench: Workbench, findings: Findings) -> None:
    runs, games = bench.size(1, 1), min(GAMES, bench.size(GAMES))
    cells = list(product(OPPONENTS, _AGENTS, RATES))
    tasks = [
        AgentRun(
            (agent, opponent),
            structure,
            games,
            derive(bench.seed, "sensitivity", opponent, structure, number),
            (("0.learning_rate", rate), *([] if trust is None else [("0.confidence", trust)])),
        )
        for opponent, (agent, trust), rate in cells
        for structure, number in product(STRUCTURES, range(runs))
    ]
    tallies, each = list(bench.map("Sensitivity", play, tasks)), runs * len(STRUCTURES)
    won = {
        cell: sum(tally.wins for tally in tallies[at * each : (at + 1) * each]) / (each * games)
        for at, cell in enumerate(cells)
    }
    figure, panels = plots.panels(2, size=(9.6, 3.6), share_y=True)
    labels = [name if trust is None else f"{name}, confidence {trust:g}" for name, trust in _AGENTS]
    for opponent, axes in zip(OPPONENTS, panels, strict=True):
        shares = [[won[opponent, agent, rate] for rate in RATES] for agent in _AGENTS]
        plots.heat_map(axes, labels, [f"{rate:g}" for rate in RATES], shares, (0, 1), ".0%")
        axes.set(title=f"Against {opponent}", xlabel="Learning rate")
    findings.add(
        Heading("Sensitivity"),
        f"Each cell is {each} runs of {games} games, half of them in each structure, on the same "
        "seeds for every setting. Only agent 1’s settings vary. At a learning rate of 0 nothing is "
        "learned, so those cells hang on the random first beliefs; at any other, equation 3 "
        "overwrites the first confidence as the games go by.",
        Picture("sensitivity", "The share of games won by agent 1.", figure),
        DataTable(
            "sensitivity",
            "The figure’s numbers.",
            ("opponent", "agent", "confidence", "learning rate", "share won"),
            [(opponent, *agent, rate, share) for (opponent, agent, rate), share in won.items()],
            shown=False,
        ),
    )
