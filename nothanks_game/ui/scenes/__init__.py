"""The scene manager, and the scenes that know nothing of games."""
