"""Stroke lettering and graduated scales."""
