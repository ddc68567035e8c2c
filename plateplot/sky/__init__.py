"""Stars, time, the Sun and the Moon."""
