"""Nim with one heap: the least that a game must provide."""
