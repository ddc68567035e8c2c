"""The names of continents, countries, regions and towns. `tools/build_gazetteer.py` makes the files."""

from plateplot.gazetteer.areas import Country, countries
from plateplot.gazetteer.place import Found, Place
from plateplot.gazetteer.search import find
from plateplot.gazetteer.settlements import Towns, towns

__all__ = ["Country", "Found", "Place", "Towns", "countries", "find", "towns"]
