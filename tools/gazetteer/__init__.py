"""The parts of `build_gazetteer.py`, and the model-labelled tables that it reads."""
