"""The headings of star catalogues."""

import re
from dataclasses import replace

from plateplot.inputs.tables import NAME_WORDS
from plateplot.inputs.tables.columns import OF_AN_ANGLE, Column, Compass, Field, KnownLayout, Pair, Subject
from plateplot.inputs.tables.headings.marks import Mark

_YALE = KnownLayout(
    first_line=re.compile(r"[ \d]{3}\d.{56}\d{6}\.\d[-+]\d{6}\d{6}\.\d[-+]\d{6}"),
    fields=(
        Field("HR", 1, 4),
        Field("Name", 5, 14),
        Field("RAh", 76, 77),
        Field("RAm", 78, 79),
        Field("RAs", 80, 83),
        Field("DE-", 84, 84),
        Field("DEd", 85, 86),
        Field("DEm", 87, 88),
        Field("DEs", 89, 90),
        Field("Vmag", 103, 107),
    ),
)
"""The Bright Star Catalogue, fifth edition, as the CDS describes it under V/50. A line has two positions."""

_DESIGNATION_WORDS = "messier messiernumber object objekt objet objeto mainid identifier"
_RIGHT_ASCENSION = Column(
    "ra",
    "ra rightascension rektaszension ascensiondroite ascensionrecta ar ad alpha",
    OF_AN_ANGLE | {Mark.HOURS, Mark.OF_DATE},
    telling="ra",
)
_OTHERS = (
    Column(
        "dec",
        "dec de decl declination deklination dekl dek declinaison declinacion delta",
        OF_AN_ANGLE | {Mark.NORTH, Mark.SOUTH, Mark.OF_DATE},
        Compass.NORTH_SOUTH,
        telling="dec decl",
    ),
    Column(
        "magnitude",
        "magnitude mag vmag v vt helligkeit groesse grosse magnitud magv vmagnitude visualmagnitude vismag "
        "apparentmagnitude appmag magnitudeapparente scheinbarehelligkeit fluxv vtmag hpmag "
        "photgmeanmag gmag rmag bmag",
        frozenset({Mark.METRES, Mark.GREATEST, Mark.OF_DATE}),
        telling="magnitude",
    ),
    Column("equinox", "equinox equinoxe aquinoktium equinoccio epoch frame radesys", is_text=True),
)

STARS_IN_GIVEN_UNIT = Subject(
    columns=(_RIGHT_ASCENSION, *_OTHERS),
    enough=("ra dec",),
    pairs=(Pair("ra", "dec", "coordinates coords coord coord1 position koordinaten coordonnees coordenadas"),),
    name_words=f"proper star stern etoile estrella {NAME_WORDS} {_DESIGNATION_WORDS}",
    known_layout=_YALE,
)
"""Where the user says whether right ascensions are hours or degrees."""
STARS = replace(STARS_IN_GIVEN_UNIT, columns=(replace(_RIGHT_ASCENSION, needs_unit=True), *_OTHERS))
