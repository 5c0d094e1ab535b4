"""The results that Coertze (2023) prints, and how near ours must be to agree."""

TOLERANCE = 25
AGENTS = ("tom0", "tom1")
OPPONENTS = ("random", "levenshtein", "tom0", "tom1")
PAPER = {
    ("tom0", "random"): (238, 216),
    ("tom0", "levenshtein"): (331, 387),
    ("tom0", "tom0"): (186, 182),
    ("tom0", "tom1"): (260, 255),  # Table 1 lacks the second; Table 2 gives it as 63.75%.
    ("tom1", "random"): (220, 237),
    ("tom1", "levenshtein"): (54, 46),
    ("tom1", "tom0"): (201, 186),
    ("tom1", "tom1"): (232, 246),
}
"""Agent 1's wins in 400 games, in each of `STRUCTURES`."""
PAPER_Z = dict(zip(PAPER, (1.57, -6.53, 0.28, 0.37, -1.22, 0.86, 1.06, -1.01), strict=True))
PAPER_CHI = {
    (AGENTS, True): "χ²(2) = 6.41, p = .041",
    (AGENTS, False): "χ²(1) = 1.72, p = .189",
    (("tom0",), True): "χ²(2) = 6.41, p = .041",
    (("tom1",), True): "χ²(2) = 1.31, p = .519",
    (("tom0",), False): "χ²(1) = 2.80, p = .094",
    (("tom1",), False): "χ²(1) = 0.11, p = .744",
}
"""By the agents pooled, and whether draws count."""
