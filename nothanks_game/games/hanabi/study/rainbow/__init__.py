"""RainbowZero and RainbowToM: the shipped agents, and on request the thesis's training curves."""

from nothanks_game.games.hanabi.study.rainbow import curves, shipped
from nothanks_game.research.findings import Findings, Heading
from nothanks_game.research.study import Workbench


def run(bench: Workbench) -> Findings:
    findings = Findings(
        "RainbowZero and RainbowToM in Hanabi",
        f"A replication of Dupuis (2022), chapter 3, at a smaller scale. Seed {bench.seed}. The "
        "thesis trained for 60 million steps. These agents learn far sooner, from other inputs "
        "and by other settings, so a finding that fails here may still hold of the thesis’s own.",
    )
    shipped.add(bench, findings)
    if bench.train:
        curves.add(bench, findings)
    else:
        findings.add(
            Heading("Training (Figures 3.7 to 3.14)"),
            "Nothing was trained. Add --train for the learning curves, and for the characters of "
            "the thesis’s wiring.",
        )
    return findings
