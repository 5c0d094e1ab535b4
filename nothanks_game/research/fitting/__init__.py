"""Fitting players to the moves of people, in a game whose free moves have two options."""
