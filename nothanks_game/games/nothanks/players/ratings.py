"""How strong the opponents are, as `nothanks replicate nothanks-ratings` measures it."""

RATINGS = {
    "tom0": 1521,
    "tom1": 1581,
    "tom2": 1586,
    "tom3": 1578,
    "sly2": 1639,
    "sly3": 1681,
    "adaptive": 1699,
    "expert": 1648,
}
"""The learner has none, since its strength depends on the games that it has had."""

TABLES = tuple(sorted(("tom0", "tom1", "sly2", "sly3", "expert"), key=RATINGS.__getitem__))
"""Who fills each of home's tables, from the easiest to the hardest."""

IDLE_PARAMETERS = frozenset({"motor_time", "max_wait", "rollouts", "lookahead", "doubt"})
"""They change no move, so the ratings hold whatever they are."""
