"""Intervals and tests, on scipy. Each gives None where the data cannot support it."""

import warnings
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special, stats

Sample = Sequence[float]

_LARGEST_INVERTED_T = 200
"""Scipy's noncentral t takes ever longer beyond it: minutes, at a million."""


class Statistic(NamedTuple):
    """A value with its 95% interval, if there was enough data for one."""

    value: float
    low: float | None = None
    high: float | None = None

    def words(self, style: str = ".2f") -> str:
        spread = "" if self.low is None else f" ({self.low:{style}} to {self.high:{style}})"
        return f"{self.value:{style}}{spread}".replace("-", "−")

    def within(self, least: float, most: float) -> "Statistic":
        """With its interval cut off at the values that are possible."""
        if self.low is None or self.high is None:
            return self
        return Statistic(self.value, max(self.low, least), min(self.high, most))

    def covers(self, value: float) -> bool:
        return self.low is not None and self.high is not None and self.low <= value <= self.high


class Significance(NamedTuple):
    symbol: str
    statistic: float
    df: float
    """Infinite for a z test."""
    p: float
    between_df: int | None = None
    """An F test's first."""

    def __str__(self) -> str:
        first = "" if self.between_df is None else f"{self.between_df}, "
        df = f"({first}{round(self.df, 2):.10g})" if np.isfinite(self.df) else ""
        return f"{self.symbol}{df} = {self.statistic:.2f}, {p_words(self.p)}".replace("-", "−")


def p_words(p: float) -> str:
    return "p < .001" if p < 0.001 else f"p = {p:.3f}".replace("0.", ".")


def mean(sample: Sample) -> Statistic:
    """By Student's t."""
    centre = float(np.mean(sample))
    if len(sample) < 2:
        return Statistic(centre)
    if not _varies(sample):
        return Statistic(centre, centre, centre)
    low, high = stats.ttest_1samp(sample, 0).confidence_interval()
    return Statistic(centre, float(low), float(high))


def proportion(hits: int, trials: int) -> Statistic:
    """By Wilson's score interval."""
    low, high = stats.binomtest(hits, trials).proportion_ci(method="wilson")
    return Statistic(hits / trials, float(low), float(high))


def welch(first: Sample, second: Sample) -> Significance | None:
    if min(len(first), len(second)) < 2 or not (_varies(first) or _varies(second)):
        return None
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # If one is constant.
        result = stats.ttest_ind(first, second, equal_var=False)
    return Significance("t", float(result.statistic), float(result.df), float(result.pvalue))


def difference(first: Sample, second: Sample) -> Statistic:
    """Of the means, with Welch's interval."""
    centre, test = float(np.mean(first) - np.mean(second)), welch(first, second)
    if test is None:
        return Statistic(centre)
    error = np.sqrt(sum(np.var(sample, ddof=1) / len(sample) for sample in (first, second)))
    half = float(stats.t.ppf(0.975, test.df) * error)
    return Statistic(centre, centre - half, centre + half)


def hedges_g(first: Sample, second: Sample) -> Statistic | None:
    """The difference over the pooled deviation, less its bias; the interval by the noncentral t."""
    if welch(first, second) is None:
        return None
    df = len(first) + len(second) - 2
    pooled = np.sqrt((np.var(first) * len(first) + np.var(second) * len(second)) / df)
    cohens_d = float((np.mean(first) - np.mean(second)) / pooled)
    unbias = float(special.poch((df - 1) / 2, 0.5) / np.sqrt(df / 2))
    scale = float(np.sqrt(1 / len(first) + 1 / len(second)))
    if abs(cohens_d / scale) > _LARGEST_INVERTED_T:
        return Statistic(cohens_d * unbias)
    low, high = special.nctdtrinc(df, np.array([0.975, 0.025]), cohens_d / scale) * scale * unbias
    if not low < cohens_d * unbias < high:
        return Statistic(cohens_d * unbias)
    return Statistic(cohens_d * unbias, float(low), float(high))


def welch_anova(samples: Sequence[Sample]) -> Significance | None:
    if not all(map(_varies, samples)):
        return None
    result = stats.f_oneway(*samples, equal_var=False)
    # Scipy does not give the second degrees of freedom.
    sizes = np.array([len(sample) for sample in samples])
    weights = sizes / np.array([np.var(sample, ddof=1) for sample in samples])
    df = (len(samples) ** 2 - 1) / (3 * np.sum((1 - weights / weights.sum()) ** 2 / (sizes - 1)))
    return Significance(
        "F", float(result.statistic), float(df), float(result.pvalue), len(samples) - 1
    )


def holm(ps: Sequence[float]) -> list[float]:
    """Each p value corrected for their number."""
    corrected, highest = [1.0] * len(ps), 0.0
    for rank, index in enumerate(sorted(range(len(ps)), key=ps.__getitem__)):
        highest = max(highest, (len(ps) - rank) * ps[index])
        corrected[index] = min(highest, 1.0)
    return corrected


def paired(first: Sample, second: Sample) -> Significance | None:
    if not _varies(np.subtract(first, second).tolist()):
        return None
    result = stats.ttest_rel(first, second)
    return Significance("t", float(result.statistic), float(result.df), float(result.pvalue))


def two_proportions(first: tuple[int, int], second: tuple[int, int]) -> Significance | None:
    """The pooled two-tailed z test. Each sample is its hits and its trials."""
    pooled = (first[0] + second[0]) / (first[1] + second[1])
    if pooled in (0, 1):
        return None
    error = np.sqrt(pooled * (1 - pooled) * (1 / first[1] + 1 / second[1]))
    z = float((first[0] / first[1] - second[0] / second[1]) / error)
    return Significance("z", z, np.inf, float(2 * stats.norm.sf(abs(z))))


def chi_squared(counts: Sequence[Sequence[int]]) -> Significance | None:
    """Of independence, with Yates's correction for two by two. Empty columns are left out."""
    table = np.array(counts)
    table = table[:, table.any(axis=0)]
    if min(table.shape) < 2 or not table.any(axis=1).all():
        return None
    result = stats.chi2_contingency(table)
    return Significance("χ²", float(result.statistic), float(result.dof), float(result.pvalue))


def paired_effect(test: Significance) -> float:
    """Cohen's d_z: the mean difference over the differences' standard deviation."""
    return float(test.statistic / np.sqrt(test.df + 1))


def _varies(sample: Sample) -> bool:
    return len(sample) > 1 and float(np.ptp(sample)) > 1e-12
