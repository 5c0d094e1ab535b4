"""What a run of training is asked to do, and how its rates change as it goes."""

from typing import Literal

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from nothanks_game.games.hanabi.players.rainbow.network import Design, Wiring

Company = Literal["nine", "self"]
Losses = Literal["q", "qa", "qac"]

DECISIONS = 8_000_000
"""What the shipped agents were trained for."""
C_WEIGHT = 0.1
_FIRST_DISCOUNT, _DISCOUNT = 0.8, 0.99
_LEAST_RATE = 0.03
_EXPLORING_DECISIONS = 1000


class Method(Struct, frozen=True, forbid_unknown_fields=True):
    tables: int = 256
    """Games in lock-step. There is one update for each decision at all of them."""
    replay: int = 65_536
    batch: int = 512
    warm_up: int = 4096
    """Decisions before the first update."""
    horizon: int = 3
    target_period: int = 0
    """Decisions between copies to a target network. With 0 there is none."""
    double: bool = False
    """The target network values the move that the learning one picks, not its own best."""
    optimiser: Literal["adam", "rmsprop"] = "adam"
    rate: float = 0.001
    l2: float = 0.0
    averaging: float = 0.02
    """The share of each update in the running mean of the weights. With 1 there is no mean."""
    priority_power: float = 0.25
    correction_power: float = 0.5
    scheduled: bool = True
    """The discount rises, the rate falls, and each table explores at a fixed rate of its own."""


_TEXT = Method(
    tables=4,
    replay=50_000,
    batch=32,
    warm_up=500,
    horizon=1,
    target_period=500,
    double=True,
    optimiser="rmsprop",
    rate=0.0025,
    l2=0.001,
    averaging=1.0,
    priority_power=1.0,
    correction_power=1.0,
    scheduled=False,
)
_PROGRAM = replace(
    _TEXT,
    double=False,
    optimiser="adam",
    rate=2.5e-5,
    l2=0.0,
    priority_power=0.5,
    correction_power=0.5,
)
_THESIS_DESIGN = Design(inputs="bits", widths=(512,), normed=False, tilted=False)

PRESETS = {
    "ours": (Design(), Method()),
    "thesis": (_THESIS_DESIGN, _TEXT),
    "program": (_THESIS_DESIGN, _PROGRAM),
}
"""Ours; those in the thesis's text; and those that its author's program used instead."""


class Settings(Struct, frozen=True, forbid_unknown_fields=True):
    design: Design
    method: Method
    company: Company
    decisions: int
    seed: int
    losses: Losses = "qac"

    @classmethod
    def preset(
        cls,
        name: str,
        wiring: Wiring,
        company: Company,
        decisions: int,
        seed: int,
        losses: Losses = "qac",
    ) -> "Settings":
        design, method = PRESETS[name]
        return cls(replace(design, wiring=wiring), method, company, decisions, seed, losses)

    def command(self) -> str | None:
        """The one that asks for these settings, less its `--out`; None if no options do."""
        wiring, rest = self.design.wiring, (self.company, self.decisions, self.seed, self.losses)
        for name in PRESETS:
            if self == self.preset(name, wiring, *rest):
                tom = f"rainbowtom --wiring {wiring} --losses {self.losses}"
                return (
                    f"train {'rainbowzero' if wiring == 'none' else tom} --settings {name} "
                    f"--partners {self.company} --decisions {self.decisions} --seed {self.seed}"
                )
        return None

    @property
    def steps(self) -> int:
        """A step is one decision at every table."""
        return -(-self.decisions // self.method.tables)

    @property
    def stride(self) -> int:
        """The steps from one decision of a seat to its next."""
        return 2 if self.company == "self" else 1

    def discount(self, step: int) -> float:
        if not self.method.scheduled:
            return _DISCOUNT
        risen = min(2 * step / self.steps, 1)
        return float(1 - (1 - _FIRST_DISCOUNT) ** (1 - risen) * (1 - _DISCOUNT) ** risen)

    def rate_share(self, step: int) -> float:
        if not self.method.scheduled:
            return 1.0
        return min(max(2 * (1 - step / self.steps), _LEAST_RATE), 1.0)

    def exploration(self, step: int) -> np.ndarray:
        """Each table's chance of a random move, which falls from the first table to the last."""
        tables = self.method.tables
        if self.method.scheduled:
            return np.asarray(0.1 ** (1 + 2 * np.arange(tables) / tables))
        learning = max(step * tables - self.method.warm_up, 0)
        return np.full(tables, max(1 - learning / _EXPLORING_DECISIONS, 0.0))
