"""The computer players of Pecking Order."""
