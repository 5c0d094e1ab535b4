"""Experiments: protocols, participants’ runs, and the export of their data."""
