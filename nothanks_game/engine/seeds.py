"""How one seed fixes everything, with a separate stream for the deal and for each seat."""

import hashlib
import secrets

import numpy as np

SEED_LIMIT = 2**53  # The largest whole numbers that every JSON reader keeps exact.


def fresh_seed() -> int:
    return secrets.randbelow(10**9)


def derive(*parts: int | str) -> int:
    """A seed of its own for each different list of parts."""
    digest = hashlib.sha256(repr(parts).encode()).digest()
    return int.from_bytes(digest[:8]) % SEED_LIMIT


def deal_stream(seed: int) -> np.random.Generator:
    return np.random.Generator(np.random.PCG64(derive(seed, "deal")))


def seat_stream(seed: int, seat: int) -> np.random.Generator:
    return np.random.Generator(np.random.PCG64(derive(seed, "seat", seat)))
