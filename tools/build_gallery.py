"""Renders output/gallery from the shipped pipelines. Usage: python tools/build_gallery.py"""

import tempfile
from pathlib import Path

from PIL import Image

import plateplot

GALLERY = Path(__file__).parent.parent / "output" / "gallery"
LONGEST_SIDE = 2000
PARTS = {
    "europe": [""],
    "world": [""],
    "europe-bonne": [""],
    "sky-winter-48": [""],
    "planisphere": ["-stars", "-horizon", "-assembled"],
    "planisphere-paper": ["-assembled"],
    "astrolabe": ["-assembled", "-back"],
    "wulff": [""],
    "schmidt": ["-net"],
    "eclipse-2027": ["-earth"],
    "eclipse-2027-path": [""],
    "lunar-scales": [""],
}

if __name__ == "__main__":
    for pipeline, parts in PARTS.items():
        with tempfile.TemporaryDirectory() as folder:
            plateplot.run(pipeline, {"effort": "quick"}, out=folder)
            for name in (f"{pipeline}{part}.png" for part in parts):
                picture = Image.open(Path(folder, name))
                picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE), Image.Resampling.LANCZOS)
                picture.quantize(32, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
                    GALLERY / name, optimize=True
                )
