"""Start-up, some plates, and how time and memory grow with the data. Usage: python -m benchmarks.scale"""

import json
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.measuring import Cost, cost_of

TRACK_VERTICES = 1000
TRACK_STEP = 0.02
"""Degrees between vertices."""
TRACK_WANDER = 0.5
"""Radians: the standard deviation of the turn at a vertex."""
PROGRAM_LINES = 1_000_000
REPEATS = 3
"""Of the quick jobs."""
COUNTRIES = ("Japan", "Chile", "Switzerland", "Indonesia", "Norway", "USA", "Russia", "Europe")
SKIES = {
    "a planisphere to G-code, A4": "planisphere --paper a4",
    "a planisphere to G-code, A3": "planisphere",
    "a planisphere for Brisbane with the Milky Way, A4": "planisphere --place Brisbane --paper a4",
    "a planisphere for Brisbane with the Milky Way, A3": "planisphere --place Brisbane --paper a3",
    "the four parts of a tropical planisphere, A4": "planisphere --latitude 0 --paper a4",
    "the sky over Lisbon as a disc, A4": "sky --place Lisbon --date 2025-06-14 --outline --paper a4",
}
WORLDS = {
    "Robinson": "robinson",
    "Mollweide": "mollweide",
    "Lambert conic": "lambert-conic",
    "Robinson, land hatched": "robinson --fill land=hatch",
    "Robinson, `--detail 50m`": "robinson --detail 50m",
}


def _write_tracks(path: Path, vertices: int) -> None:
    """Wandering lines that start all over Europe, from 0° to 30° east and from 38° to 59° north."""
    random = np.random.default_rng(vertices)
    count = vertices // TRACK_VERTICES
    headings = np.cumsum(random.normal(0, TRACK_WANDER, (count, TRACK_VERTICES)), axis=1)
    walks = np.cumsum(TRACK_STEP * np.exp(1j * headings), axis=1)
    offsets = random.uniform(0, 30, (count, 2)) @ [[1], [0.7j]]
    places = walks + offsets + 38j
    tracks = np.round(np.stack([places.real, places.imag], axis=-1), 5).tolist()
    lines = [{"type": "LineString", "coordinates": track} for track in tracks]
    features = [{"type": "Feature", "properties": {}, "geometry": line} for line in lines]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))


def _write_program(path: Path, count: int, ending: str) -> None:
    """In a style that is not ours. With a comment at its end, a line has to be split into words."""
    points = np.random.default_rng(1).uniform(10, 200, (count, 2)).tolist()
    moves = [f"n{number} g1x{x:.3f}y{y:.3f}{ending}\n" for number, (x, y) in enumerate(points)]
    path.write_text("g21 g90\ng0 z2\nf3000\n" + "".join(moves))


def _print_row(job: str, cost: Cost) -> None:
    print(f"| {job} | {cost.seconds:.2f} s | {cost.megabytes:.0f} MB |", flush=True)


def main() -> None:
    print("| job | time | memory |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        tracks = Path(folder, "tracks.geojson")
        gcode = Path(folder, "out.gcode")
        _print_row("`--help`", cost_of("plateplot", "--help", repeats=REPEATS))
        _print_row("a 10° net to G-code", cost_of("plateplot", "net", "-o", gcode, repeats=REPEATS))
        for words, command in SKIES.items():
            _print_row(words, cost_of("plateplot", *command.split(), "-o", gcode, repeats=REPEATS))
        for words, options in WORLDS.items():
            cost = cost_of("plateplot", "map", "--projection", *options.split(), "-o", gcode, repeats=REPEATS)
            _print_row(f"the world to G-code, A3, {words}", cost)
        for name in COUNTRIES:
            _print_row(f"`map {name}` to G-code, A3", cost_of("plateplot", "map", name, "-o", gcode, repeats=REPEATS))
        for vertices in (100_000, 1_000_000):
            _write_tracks(tracks, vertices)
            cost = cost_of("plateplot", "map", "--data", tracks, "-o", gcode)
            _print_row(f"a map of {vertices:,} vertices to G-code", cost)
        for words, ending in (("plain moves", ""), ("lines with comments", " (on)")):
            _write_program(gcode, PROGRAM_LINES, ending)
            _print_row(f"`check` of {PROGRAM_LINES:,} {words}", cost_of("plateplot", "check", gcode))


if __name__ == "__main__":
    main()
