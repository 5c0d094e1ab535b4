"""Two-player Hanabi, after Dupuis (2022)."""
