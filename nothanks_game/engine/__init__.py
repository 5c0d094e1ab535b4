"""What every game shares: the interfaces, the match loop, its thread, records and traces."""
