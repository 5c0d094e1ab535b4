"""What a user's own model is built on. `nothanks_game.model` is its public face."""
