"""The experiment of Coertze (2023), and the sensitivity analysis that it proposes."""

from nothanks_game.games.pecking.study import sensitivity, tournament
from nothanks_game.research.findings import Findings
from nothanks_game.research.study import Study, Workbench


def run(bench: Workbench) -> Findings:
    findings = Findings(
        "Pecking Order",
        "Coertze (2023), “How game structure affects the effectiveness of higher-order theory of "
        "mind reasoning”. A run is one series between fresh agents, in which agent 1 always lays "
        "first. The paper has one run for each pair.",
    )
    tournament.study(bench, findings)
    sensitivity.study(bench, findings)
    return findings


STUDIES = (Study("pecking", "Theory of mind in turn and at once (Coertze, 2023)", run),)
