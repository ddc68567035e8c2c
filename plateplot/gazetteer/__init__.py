"""The names of continents, countries, regions and towns. `tools/build_gazetteer.py` makes the files."""

from plateplot.gazetteer.areas import Country, countries
from plateplot.gazetteer.found import Found
from plateplot.gazetteer.place import Place
from plateplot.gazetteer.search import find, is_known, unknown_place
from plateplot.gazetteer.settlements import Towns, towns

__all__ = ["Country", "Found", "Place", "Towns", "countries", "find", "is_known", "towns", "unknown_place"]
