"""What every game’s table shares: its contract, playback, seats and results."""
