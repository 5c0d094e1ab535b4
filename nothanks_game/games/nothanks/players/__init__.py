"""The computer players of No Thanks!."""
