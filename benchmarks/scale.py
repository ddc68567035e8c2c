"""Start-up, a planisphere, and how time and memory grow with the data. Usage: python -m benchmarks.scale"""

import json
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.measuring import Cost, cost_of


def _write_tracks(path: Path, vertices: int) -> None:
    """Wandering lines of a thousand vertices, all over Europe."""
    random, count = np.random.default_rng(vertices), vertices // 1000
    heading = np.cumsum(random.normal(0, 0.5, (count, 1000)), axis=1)
    points = np.cumsum(0.02 * np.exp(1j * heading), axis=1) + random.uniform(0, 30, (count, 2)) @ [[1], [0.7j]] + 38j
    lines = np.round(np.stack([points.real, points.imag], axis=-1), 5).tolist()
    features = [
        {"type": "Feature", "properties": {}, "geometry": {"type": "LineString", "coordinates": each}} for each in lines
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))


def _write_program(path: Path, count: int) -> None:
    """In a style that is not ours, so that every line is split into words."""
    points = np.random.default_rng(1).uniform(10, 200, (count, 2)).tolist()
    path.write_text(
        "g21 g90\ng0 z2\nf3000\n" + "".join(f"n{n} g1x{x:.3f}y{y:.3f}\n" for n, (x, y) in enumerate(points))
    )


def main() -> None:
    def row(what: str, cost: Cost) -> None:
        print(f"| {what} | {cost.seconds:.2f} s | {cost.megabytes:.0f} MB |", flush=True)

    print("| job | time | memory |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        data, out = Path(name, "tracks.geojson"), Path(name, "out.gcode")
        row("`--help`", cost_of("plateplot", "--help", repeats=3))
        row("a 10° net to G-code", cost_of("plateplot", "net", "-o", out, repeats=3))
        row(
            "a planisphere to G-code, A4",
            cost_of("plateplot", "planisphere", "--latitude", 48, "--paper", "a4", "-o", out, repeats=3),
        )
        for vertices in (100_000, 1_000_000):
            _write_tracks(data, vertices)
            row(f"a map of {vertices:,} vertices to G-code", cost_of("plateplot", "map", "--data", data, "-o", out))
        _write_program(out, 1_000_000)
        row("`check` of 1,000,000 lines", cost_of("plateplot", "check", out))


if __name__ == "__main__":
    main()
