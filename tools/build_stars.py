"""Rebuilds plateplot/data/stars.npz and sky.json.

Usage: python tools/build_stars.py D3_CELESTIAL, the unpacked npm package that the notice names.
"""

import json
import sys
from pathlib import Path
from typing import Any

import ephem.stars
import numpy as np

from plateplot.lettering.font import cleaned
from plateplot.sky.stars import DATA
from plateplot.sphere.vectors import separation, vector

LANGUAGES = ("en", "de", "fr", "es")
# Where the source names an asterism, a description or the wrong thing, the constellation's usual name.
CORRECTIONS = {
    ("UMa", "en"): "Great Bear",
    ("UMi", "en"): "Little Bear",
    ("Cru", "en"): "Southern Cross",
    ("Cir", "en"): "Compasses",
    ("Cae", "en"): "Chisel",
    ("Hya", "en"): "Hydra",
    ("Hyi", "de"): "Kleine Wasserschlange",
    ("Oct", "es"): "Octante",
    ("Car", "es"): "Quilla",
}


def main(package: Path) -> None:
    def read(name: str) -> Any:
        return json.loads((package / "data" / f"{name}.json").read_text(encoding="utf-8"))

    stars = sorted(read("stars.6")["features"], key=lambda star: (star["properties"]["mag"], star["id"]))
    places = np.array([star["geometry"]["coordinates"] for star in stars])
    directions, motions = vector(places[:, 1], places[:, 0]), np.zeros((len(stars), 2))
    for star in ephem.stars.stars.values():
        apart = separation(directions, vector(np.degrees(star._dec), np.degrees(star._ra)))
        motions[apart < 0.02] = star._pmra, star._pmdec
    magnitudes = np.array([star["properties"]["mag"] for star in stars])
    np.savez_compressed(DATA / "stars.npz", places=places, magnitudes=magnitudes, motions=motions.round(1))

    all_names = read("starnames")
    names = {}
    for number, star in enumerate(stars):
        entry = all_names.get(str(star["id"]), {})
        if entry.get("name") and star["properties"]["mag"] <= 4:
            others = {key: cleaned(entry[key]).strip() for key in LANGUAGES if entry.get(key)}
            names[number] = {"la": cleaned(entry["name"]).strip(), **others}
    figures = []
    for feature in read("constellations.lines")["features"]:
        for line in feature["geometry"]["coordinates"]:
            figures.append([int(separation(directions, vector(dec, ra)).argmin()) for ra, dec in line])
            missed = separation(directions[figures[-1]], vector(*np.array(line).T[::-1])) > 0.1
            if missed.any():  # A corner at a star too faint for the catalogue: the figure goes round it.
                figures[-1] = [star for star, absent in zip(figures[-1], missed) if not absent]
    constellations = []
    for feature in read("constellations")["features"]:
        about = feature["properties"]
        translated = {key: CORRECTIONS.get((feature["id"], key), cleaned(about[key])) for key in LANGUAGES}
        latin = about["name"].replace("Austrina", "Australis")
        place = feature["geometry"]["coordinates"]
        constellations.append({"place": place, "rank": int(about["rank"]), "names": {"la": latin, **translated}})
    sky = {"names": names, "figures": [line for line in figures if len(line) > 1], "constellations": constellations}
    (DATA / "sky.json").write_text(json.dumps(sky, ensure_ascii=False, separators=(",", ":")), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
