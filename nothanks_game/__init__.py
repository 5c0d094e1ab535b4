"""No Thanks! against opponents that remember, forget and reason about you."""

__version__ = "0.1.0"
