"""Simulations, sweeps, statistics and plots."""
