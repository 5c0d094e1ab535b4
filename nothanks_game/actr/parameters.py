"""The parameters of declarative memory, and ACT-R's standard times."""

from typing import Annotated

from msgspec import Meta, Struct

PRODUCTION_SECONDS = 0.050
ATTENTION_SECONDS = 0.085

MIN_AGE = 0.05
"""A chunk counts as at least this old, so that a new one's base level is finite."""

ADDED = {"added": True}
"""The `extra` of a parameter that a released player gained, whose default plays as before."""


class MemoryParameters(Struct, frozen=True, kw_only=True):
    decay: Annotated[float, Meta(ge=0, le=10, description="Base-level decay, d (:bll)")] = 0.5
    noise: Annotated[
        float, Meta(ge=0, le=100, description="Scale of the logistic activation noise, s (:ans)")
    ] = 0.05
    threshold: Annotated[
        float, Meta(ge=-1000, le=1000, description="Least activation that is recalled, τ (:rt)")
    ] = -0.97
    mismatch_penalty: Annotated[
        float, Meta(ge=0, le=1000, description="Weight of the slot mismatches (:mp)")
    ] = 10.0
    latency_factor: Annotated[
        float, Meta(ge=0, le=100, description="F in the retrieval time F·exp(−f·A) (:lf)")
    ] = 0.013
    latency_exponent: Annotated[
        float, Meta(ge=0, le=100, description="f in the retrieval time (:le)")
    ] = 0.7
    partial_matching: Annotated[
        bool, Meta(description="False lets only exact matches be retrieved (:mp nil)", extra=ADDED)
    ] = True


SGP_NAMES = {
    ":bll": "decay",
    ":ans": "noise",
    ":rt": "threshold",
    ":mp": "mismatch_penalty",
    ":lf": "latency_factor",
    ":le": "latency_exponent",
}
"""What ACT-R's `sgp` command calls each parameter."""
