"""The headings of geologists' tables."""

from plateplot.inputs.tables import NAME_WORDS
from plateplot.inputs.tables.columns import OF_A_BEARING, OF_AN_ANGLE, Column, Compass, Pair, Subject
from plateplot.inputs.tables.headings.marks import Mark

_OF_A_SLOPE = OF_AN_ANGLE | {Mark.PERCENT}
OF_PLANE_OR_LINE = "striketrend trendstrike trdstrk"
"""These head a column that has both."""
DIP_OF_STRIKE_AS_DIRECTION = "pendage buzamiento manteo"
"""Beside these, `direction` is the strike."""
_EAST_OR_WEST = frozenset({Mark.EAST, Mark.WEST})

ATTITUDES = Subject(
    columns=(
        Column(
            "strike",
            f"strike streichen streichrichtung rumbo stk strk str {OF_PLANE_OR_LINE}",
            OF_A_BEARING | {Mark.LEFT_HAND},
            Compass.QUARTER,
            telling="strike",
        ),
        Column(
            "dip",
            f"dip fallen fallwinkel einfallen {DIP_OF_STRIKE_AS_DIRECTION} dipplunge plungedip plgdip",
            _OF_A_SLOPE,
            Compass.QUARTER,
        ),
        Column(
            "dipdirection",
            "dipdirection dipdir dipazimuth dipazi dipaz ddir dd directionofdip azimuthofdip fallrichtung "
            "einfallrichtung fallazimut directiondependage directiondupendage sensdependage direcciondebuzamiento "
            "sentidodebuzamiento",
            OF_A_BEARING,
            takes_points=True,
        ),
        Column(
            "trend",
            "trend trd plungeazimuth plungedirection plungedir abtauchrichtung",
            OF_A_BEARING,
            takes_points=True,
            telling="trend",
        ),
        Column(
            "plunge",
            "plunge plg abtauchen abtauchwinkel plongement inmersion inclination inc",
            _OF_A_SLOPE,
            Compass.QUARTER,
            telling="plunge",
        ),
        Column("rake", "rake pitch cabeceo", OF_AN_ANGLE | {Mark.AKI_RICHARDS}, Compass.QUARTER, telling="rake"),
        Column(
            "azimuth",
            "azimuth azimut acimut azi az bearing richtung",
            OF_A_BEARING | {Mark.LEFT_HAND},
            takes_points=True,
        ),
        Column("direction", "direction direccion dir", OF_A_BEARING | {Mark.LEFT_HAND}, takes_points=True),
        Column(
            "declination",
            "declination decl dec magdec magdecl deklination variation",
            OF_AN_ANGLE | _EAST_OR_WEST,
            telling="declination decl",
        ),
        Column("correction", "correction", OF_AN_ANGLE | _EAST_OR_WEST),
        Column(
            "type",
            "type kind structure structuretype datatype feature measurement element typ tipo",
            is_text=True,
            telling="type",
        ),
        Column("convention", "convention rule format", is_text=True),
    ),
    enough=(
        "strike dip",
        "dipdirection dip",
        "azimuth dip",
        "direction dip",
        "trend plunge",
        "azimuth plunge",
        "direction plunge",
        "declination plunge",
    ),
    pairs=(
        Pair("strike", "dip"),
        Pair("dipdirection", "dip"),
        Pair("azimuth", "dip"),
        Pair("direction", "dip"),
        Pair("trend", "plunge"),
        Pair("azimuth", "plunge"),
    ),
    name_words=f"{NAME_WORDS} sample station",
)
