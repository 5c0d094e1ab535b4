"""Pecking Order, in the small form of Coertze (2023)."""
