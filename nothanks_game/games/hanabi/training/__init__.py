"""Training RainbowZero and RainbowToM. `compiled` needs numba, and `learner` JAX."""
