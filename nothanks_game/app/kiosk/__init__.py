"""The experimenter’s screen, and the locked-down screens that a participant sees."""
