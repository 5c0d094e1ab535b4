"""PyACTUp, set up to answer the same questions as our memory."""

import pyactup


def instance_oracle(instances, mismatch_penalty=10):
    """Its similarity is our mismatch plus 1."""
    oracle = pyactup.Memory(
        noise=0, temperature=1, decay=None, mismatch=mismatch_penalty, threshold=None
    )
    oracle.similarity(["category"], lambda x, y: float(x == y), weight=100)
    oracle.similarity(["card"], lambda x, y: 1 - abs(x - y) / 32)
    oracle.similarity(["pot", "tokens"], lambda x, y: 1 - abs(x - y) / max(x, y, 1))
    for chunk in instances.chunks:
        oracle.learn(dict(chunk.slots))
    oracle.advance()
    return oracle


def oracle_activations(oracle, request):
    oracle.activation_history = []
    oracle.retrieve(request, partial=True)
    return [entry["activation"] for entry in oracle.activation_history]


def random_request(rng):
    return {
        "category": ("none", "extension", "completion")[rng.integers(3)],
        "card": int(rng.integers(3, 36)),
        "pot": int(rng.integers(0, 30)),
        "tokens": int(rng.integers(1, 30)),
    }
