"""The studies' running times, and how simulations scale."""

from tests.benchmarks.lab import timed


def measure(folder):
    for study in ("nothanks", "pennies", "pecking", "set"):
        print(f"replicate {study}: {timed('replicate', study, '--out', folder / study)[0]:.0f} s")
    games = ("simulate", "--seats", "tom1,tom0,tom0,tom0", "--games", 3000, "--seed", 1)
    one, two = (timed(*games, "--jobs", jobs)[0] for jobs in (1, 2))
    print(f"3,000 games: {one:.1f} s with one worker, {two:.1f} s with two, {one / two:.2f}×")
