"""The eight-card Hanabi of Dupuis (2022, chapter 2), its tree search and its seven agents."""
