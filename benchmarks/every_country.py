"""Makes the atlas page of every country, checks each, and lays them out on contact sheets to be looked at.

Usage: python -m benchmarks.every_country FOLDER [PAPER]. It takes five to ten minutes on two cores.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from PIL import Image

import plateplot
from plateplot import gazetteer
from plateplot.specs.paper import PAPER

COLUMNS = 4
ROWS = 3
TILE = 640
"""In pixels."""


def faults_of(key: str, folder: Path, paper: str) -> list[str]:
    """Of one country's page, which is written as G-code and as a picture."""
    country = gazetteer.countries()[key]
    name = country.place.names["en"]
    outputs = [folder / f"{name}.gcode", folder / f"{name}.png"]
    try:
        report = plateplot.make(plateplot.Map(name=name, paper=PAPER(paper), effort="quick"), outputs, "grbl-pen")
    except Exception as error:  # Any failure is a finding, and must not end the batch.
        return [f"{name}: {error!r}"]
    faults = [f"{name}: {warning}" for warning in report.warnings]
    if report.facts["title"] != name.upper():
        faults.append(f"{name}: titled {report.facts['title']}")
    if country.capital is not None:
        capital = gazetteer.towns().name(country.capital)
        if capital not in [label["text"] for label in report.facts["labels"]]:
            faults.append(f"{name}: its capital, {capital}, is not named")
    return faults


def write_contact_sheets(folder: Path) -> None:
    pictures = sorted(path for path in folder.glob("*.png") if not path.stem.startswith("sheet-"))
    for number, first in enumerate(range(0, len(pictures), COLUMNS * ROWS), 1):
        sheet = Image.new("L", (COLUMNS * TILE, ROWS * TILE), "white")
        for place, path in enumerate(pictures[first : first + COLUMNS * ROWS]):
            picture = Image.open(path).convert("L")
            picture.thumbnail((TILE, TILE), Image.Resampling.LANCZOS)
            row, column = divmod(place, COLUMNS)
            sheet.paste(picture, (column * TILE, row * TILE))
        sheet.save(folder / f"sheet-{number:02d}.png")


def main(folder_name: str, paper: str = "a4") -> None:
    folder = Path(folder_name)
    folder.mkdir(parents=True, exist_ok=True)
    keys = [key for key, country in gazetteer.countries().items() if country.is_named]
    with ProcessPoolExecutor() as pool:
        faults = [fault for own in pool.map(partial(faults_of, folder=folder, paper=paper), keys) for fault in own]
    write_contact_sheets(folder)
    print("\n".join([*faults, f"{len(keys)} countries and territories, {len(faults)} faults"]))
    sys.exit(bool(faults))


if __name__ == "__main__":
    main(*sys.argv[1:])
