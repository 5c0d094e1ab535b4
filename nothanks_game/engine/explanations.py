"""Retrievals in words: what each activation is made of, and why a chunk lost."""

import math

from msgspec.structs import replace

from nothanks_game.actr.chunks import Chunk
from nothanks_game.actr.memory import Candidate, Retrieval
from nothanks_game.engine.names import signed


def slots_of(chunk: Chunk) -> str:
    return ", ".join(f"{slot} {value}" for slot, value in chunk.slots.items())


def request_of(retrieval: Retrieval) -> str:
    asked = ", ".join(f"{slot} {value}" for slot, value in retrieval.request.items())
    return f"Asked for {asked}" if asked else "Asked for the most active of its kind"


def parts_of(candidate: Candidate) -> dict[str, float]:
    """Everything that adds up to the total, by name."""
    penalty = {"penalty": candidate.penalty} if candidate.penalty else {}
    return {
        "base": candidate.base_level,
        **candidate.mismatches,
        **penalty,
        "noise": candidate.noise,
    }


def shown_parts(candidate: Candidate) -> str:
    """The parts to two decimals, rounded so that they add up to the total as it is shown."""
    parts = parts_of(candidate)
    if math.isfinite(candidate.total):
        cents = {name: round(part * 100) for name, part in parts.items()}
        while missing := round(round(candidate.total, 2) * 100) - sum(cents.values()):
            step = 1 if missing > 0 else -1
            cents[max(cents, key=lambda name: (parts[name] * 100 - cents[name]) * step)] += step
        parts = {name: amount / 100 for name, amount in cents.items()}
    return "  ".join(f"{name} {signed(part, 2, plus=True)}" for name, part in parts.items())


def sum_of(candidate: Candidate) -> str:
    return f"{shown_parts(candidate)} = {signed(candidate.total, 2)}"


def why_not(retrieval: Retrieval, index: int) -> str:
    candidate = retrieval.candidate(index)
    best = retrieval.candidate(retrieval.ranking()[0])
    name, threshold = candidate.chunk.name, retrieval.threshold
    if retrieval.weights is not None:
        say = f"{name} has {retrieval.weights[index]:.0%} of the say in this blend."
        if candidate.retrieved:
            return f"{say} It is the most active, and no threshold applies."
        return f"{say} {why_not(replace(retrieval, weights=None), index)}"
    if candidate.retrieved:
        if threshold is None:
            return f"{name} won: it was the most active, and no threshold applies to this request."
        margin = candidate.total - threshold
        return f"{name} won: it was the most active, and {margin:.2f} above the threshold."
    short = ""
    if threshold is not None and candidate.total < threshold:
        short = f"fell {threshold - candidate.total:.2f} short of the threshold"
    if candidate.chunk is best.chunk:
        return f"{name} was the most active, but {short or 'did not match the request'}."
    mine, theirs = parts_of(candidate), parts_of(best)
    worst = min(mine, key=lambda part: mine[part] - theirs[part])
    if best.total == candidate.total:
        return f"{name} tied with {best.chunk.name}, which comes first in memory."
    cause = {"base": "its base level", "noise": "noise"}.get(worst, f"its mismatch on {worst}")
    return (
        f"{name} was {best.total - candidate.total:.2f} behind {best.chunk.name}, mostly through "
        f"{cause} ({signed(mine[worst], 2)} against {signed(theirs[worst], 2)})."
        + (f" It also {short}." if short else "")
    )
