"""The runs of training behind Figures 3.7 to 3.17. They are kept, and carried on after a stop."""

from typing import TYPE_CHECKING, NamedTuple

from msgspec.structs import replace

from nothanks_game.engine.seeds import derive
from nothanks_game.games.hanabi.players.rainbow.network import Link, Wiring
from nothanks_game.games.hanabi.training.curve import Point
from nothanks_game.games.hanabi.training.settings import Company, Losses, Settings
from nothanks_game.system.folders import data_folder

if TYPE_CHECKING:
    from nothanks_game.games.hanabi.training.trial import Trial

DECISIONS, SEEDS = 300_000, 3
SERIES = 100
"""A run is tried over this many: with each of the nine, or with itself."""


class Experiment(NamedTuple):
    label: str
    company: Company
    wiring: Wiring
    losses: Losses = "qac"
    fed_back: Link = "normed"
    into_values: Link = "normed"

    def settings(self, decisions: int, seed: int) -> Settings:
        usual = Settings.preset("ours", self.wiring, self.company, decisions, seed, self.losses)
        design = replace(usual.design, fed_back=self.fed_back, into_values=self.into_values)
        return replace(usual, design=design)


Q = Experiment("Q alone (3.7)", "self", "thesis", "q", "raw", "raw")
QA = Experiment("Q and A", "self", "thesis", "qa", "raw", "raw")
QAC = Experiment("Q, A and C", "self", "thesis", "qac", "raw", "raw")
NOT_FED_BACK = Experiment("Not fed back (3.8)", "self", "thesis", "qa", "cut", "raw")
SEVERED = Experiment("Severed (3.9)", "self", "thesis", "qa", "cut", "cut")
NOT_IN_VALUES = Experiment("Not in Q (3.10)", "self", "thesis", "qa", "raw", "cut")
HALF_NORMED = Experiment("Normed for Q (3.11)", "self", "thesis", "qa", "raw", "normed")
GATED_Q = Experiment("Q alone", "self", "gated", "q")
GATED_QA = Experiment("Q and A", "self", "gated", "qa")

COMPANIES: tuple[Company, ...] = ("self", "nine")
ZERO = {company: Experiment("Zero", company, "none") for company in COMPANIES}
THESIS = {company: Experiment("ToM, thesis’s wiring", company, "thesis") for company in COMPANIES}
GATED = {company: Experiment("ToM, gated", company, "gated") for company in COMPANIES}

EXPERIMENTS = (
    *(kind[company] for company in COMPANIES for kind in (ZERO, THESIS, GATED)),
    *(Q, QA, QAC, NOT_FED_BACK, SEVERED, NOT_IN_VALUES, HALF_NORMED, GATED_Q, GATED_QA),
)


class Task(NamedTuple):
    experiment: Experiment
    decisions: int
    seed: int
    series: int


class Outcome(NamedTuple):
    points: list[Point]
    trial: "Trial"
    seconds: float


def carry_out(task: Task) -> Outcome:
    from nothanks_game.games.hanabi.training.run import train
    from nothanks_game.games.hanabi.training.trial import try_out

    experiment, decisions, seed, series = task
    settings = experiment.settings(decisions, seed)
    name = "-".join(map(str, (*experiment[1:], decisions, seed)))
    layers, points, seconds = train(data_folder() / "training" / "rainbow" / name, settings)
    trial = try_out(settings.design, layers, settings.company, series, derive(seed, "trial"))
    return Outcome(points, trial, seconds)
