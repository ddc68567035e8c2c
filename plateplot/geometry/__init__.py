"""Plane paths of lines and arcs. Points are complex numbers in millimetres, y up."""
