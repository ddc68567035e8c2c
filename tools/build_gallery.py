"""Renders output/gallery from the shipped pipelines. Usage: python tools/build_gallery.py"""

import tempfile
from pathlib import Path

from PIL import Image

import plateplot

GALLERY = Path(__file__).parent.parent / "output" / "gallery"
LONGEST_SIDE = 2000
"""Pixels."""
COLORS = 32
"""Enough for a few pens and their soft edges. A small palette keeps the files small."""
ENDINGS = {
    "japan": [""],
    "italy-engraved": [""],
    "europe-atlas": [""],
    "europe": [""],
    "world": [""],
    "europe-bonne": [""],
    "robinson": [""],
    "tissot": [""],
    "europe-conic": [""],
    "grid-25000": [""],
    "matched-overlay": [""],
    "bearings": [""],
    "sky-winter-48": [""],
    "sky-gift": [""],
    "sky-orion": [""],
    "planisphere-grid": ["-stars"],
    "planisphere-south": ["-stars"],
    "planisphere": ["-stars", "-horizon", "-assembled"],
    "planisphere-paper": ["-assembled"],
    "astrolabe": ["-assembled", "-back", "-exploded"],
    "astrolabe-south": ["-assembled"],
    "wulff": [""],
    "schmidt": ["-net"],
    "eclipse-2027": ["-earth"],
    "eclipse-2027-path": [""],
    "lunar-scales": [""],
    "romer": [""],
}
"""For each pipeline, what follows its name in the names of the pictures that are kept."""


def save_reduced(source: Path, target: Path) -> None:
    picture = Image.open(source)
    picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE), Image.Resampling.LANCZOS)
    reduced = picture.quantize(COLORS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    reduced.save(target, optimize=True)


def main() -> None:
    for pipeline, endings in ENDINGS.items():
        with tempfile.TemporaryDirectory() as folder:
            plateplot.run(pipeline, {"effort": "quick"}, out=folder)
            for ending in endings:
                name = f"{pipeline}{ending}.png"
                save_reduced(Path(folder, name), GALLERY / name)


if __name__ == "__main__":
    main()
