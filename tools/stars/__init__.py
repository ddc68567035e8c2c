"""The parts of `tools/build_stars.py`."""
