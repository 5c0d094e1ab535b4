"""ACT-R's declarative memory, and the files that fill it."""
