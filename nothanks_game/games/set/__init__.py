"""Set: a race to find three cards, against the models of Taatgen and colleagues."""
