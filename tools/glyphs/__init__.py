"""What build_font.py makes the faces of. Lengths are in heights of the capitals, unless said otherwise."""
