"""Circles and rotations on the unit sphere, and their projections."""
