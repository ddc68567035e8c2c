"""Coastlines and the user's own map files."""
