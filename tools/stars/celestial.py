"""Names, figures and Messier's objects, from d3-celestial. Its own stars serve only to find Yale's."""

import json
from pathlib import Path
from typing import Any

from plateplot.geometry.arrays import Vectors
from plateplot.lettering.font import cleaned
from plateplot.sphere.vectors import separation, vector
from stars.yale import Star, directions_of

Feature = dict[str, Any]
"""Of GeoJSON, with right ascension for longitude and declination for latitude."""

LANGUAGES = ("en", "de", "fr", "es")
# Where the source names an asterism, a description or the wrong thing, the constellation's usual name.
CORRECTIONS = {
    ("UMa", "en"): "Great Bear",
    ("UMi", "en"): "Little Bear",
    ("Cru", "en"): "Southern Cross",
    ("Cir", "en"): "Compasses",
    ("Cae", "en"): "Chisel",
    ("Hya", "en"): "Hydra",
    ("Pup", "en"): "Stern",
    ("Hyi", "de"): "Kleine Wasserschlange",
    ("Oct", "es"): "Octante",
    ("Car", "es"): "Quilla",
    ("Lep", "es"): "Liebre",
}
UNUSED_NAMES = ("Men", "Mula", "Saik", "KeKouan", "Ke Kwan", "Choo", "Persian", "Yen")
"""Of bright stars, but not to be found on other charts."""
RANKS = {
    1: "Cru Ori UMa Sco Cas Cyg Leo Tau Gem Sgr Cen",
    2: "CMa UMi Peg Per Aur Lyr Aql Boo Vir And Car CMi Ari Cap Aqr Psc Lib Cnc",
    3: "Her Dra Cep Oph Eri Cet Hya CrB Gru PsA TrA Vel Pup Crv Pav Phe Lep",
    4: "Lup Del Ara Col Ser Tri Mus CrA Sge Tuc Hyi Dor CVn Com Crt Mon",
    5: "Sct Vol Cha Oct Lyn Ind Ret Lac Cam Vul Scl LMi Equ For Pyx Cir Aps Pic Sex Hor Ant Tel Nor Mic Cae Men",
}
"""How well known each is, and within a rank the better known first. They are model-labelled."""
KINDS_OF_OBJECT = {
    "oc": "open cluster",
    "pos": "open cluster",
    "gc": "globular cluster",
    "sfr": "nebula",
    "rn": "nebula",
    "snr": "nebula",
    "pn": "planetary nebula",
    "s": "galaxy",
    "e": "galaxy",
    "i": "galaxy",
}
"""The three of type "pos" are a star cloud, a double star and a group of four."""

FAINTEST_NAMED = 4
"""The magnitude down to which stars keep their names."""
SAME_STAR_DEGREES = 0.02
AT_CORNER_DEGREES = 0.1
"""A figure's corner that has no star within this angle lies at one too faint for the catalogue."""


def read(package: Path, name: str) -> Any:
    return json.loads((package / "data" / f"{name}.json").read_text(encoding="utf-8"))


def _star_at(place: list[float], directions: Vectors, within: float) -> int | None:
    ra, dec = place
    apart = separation(directions, vector(dec, ra))
    return int(apart.argmin()) if apart.min() <= within else None


def star_names(package: Path, stars: list[Star]) -> dict[int, dict[str, str]]:
    """By number and language. The international name stands for the Latin, and only the brightest star bears it."""
    entries = read(package, "starnames")
    directions = directions_of(stars)
    names: dict[int, dict[str, str]] = {}
    passed_over = {"", *UNUSED_NAMES}
    for feature in sorted(read(package, "stars.6")["features"], key=lambda feature: feature["properties"]["mag"]):
        entry = entries.get(str(feature["id"]), {})
        name = cleaned(entry.get("name", "")).strip()
        if name in passed_over:
            continue
        number = _star_at(feature["geometry"]["coordinates"], directions, SAME_STAR_DEGREES)
        if number is not None and number not in names and stars[number].magnitude <= FAINTEST_NAMED:
            translations = {language: cleaned(entry[language]).strip() for language in LANGUAGES if entry.get(language)}
            names[number] = {"la": name, **translations}
            passed_over.add(name)
    return dict(sorted(names.items()))


def _figure(feature: Feature, directions: Vectors) -> list[list[int]]:
    """Its lines, through the stars by their numbers. A corner that has none is left out."""
    lines = []
    for line in feature["geometry"]["coordinates"]:
        corners = [_star_at(corner, directions, AT_CORNER_DEGREES) for corner in line]
        lines.append([number for number in corners if number is not None])
    return [line for line in lines if len(line) > 1]


def _names(feature: Feature) -> dict[str, str]:
    properties = feature["properties"]
    names = {"la": properties["name"].replace("Austrina", "Australis")}
    for language in LANGUAGES:
        names[language] = CORRECTIONS.get((feature["id"], language), cleaned(properties[language]))
    return names


def best_known_first(features: list[Feature]) -> list[Feature]:
    """The two parts of Serpens keep their order, which is the same in every file."""
    order = " ".join(RANKS.values()).split()
    return sorted(features, key=lambda feature: order.index(feature["id"]))


def constellations(package: Path, stars: list[Star]) -> list[dict[str, Any]]:
    directions = directions_of(stars)
    ranks = {code: rank for rank, codes in RANKS.items() for code in codes.split()}
    named = best_known_first(read(package, "constellations")["features"])
    drawn = best_known_first(read(package, "constellations.lines")["features"])
    return [
        {
            "code": feature["id"],
            "rank": ranks[feature["id"]],
            "names": _names(feature),
            "figure": _figure(lines, directions),
        }
        for feature, lines in zip(named, drawn, strict=True)
    ]


def messier_objects(package: Path) -> list[dict[str, Any]]:
    """Brightest first, each with its greatest width in minutes of arc."""
    objects = []
    for feature in read(package, "messier")["features"]:
        properties = feature["properties"]
        objects.append(
            {
                "name": feature["id"],
                "kind": KINDS_OF_OBJECT[properties["type"]],
                "place": feature["geometry"]["coordinates"],
                "magnitude": properties["mag"],
                "minutes": float(properties["dim"].split("x")[0] or 0),
            }
        )
    return sorted(objects, key=lambda each: each["magnitude"])
