"""Typed options. They import nothing heavy, so that help and the vpype plug-in start at once."""
