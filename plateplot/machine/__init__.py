"""Machine profiles, the clock, the checker and the sender."""
