"""The things that a heading may say of its values, and the words for them."""

from enum import Enum


class Mark(Enum):
    """One thing that a heading may say. Its value is how the report puts it."""

    DEGREES = "degrees"
    HOURS = "hours"
    MINUTES = "minutes"
    SECONDS = "seconds"
    RADIANS = "radians"
    GON = "gon"
    PERCENT = "per cent"
    MILLIONTHS = "millionths of a degree"
    TEN_MILLIONTHS = "ten-millionths of a degree"
    SEMICIRCLES = "semicircles"
    SEXAGESIMAL = "with minutes"
    PACKED_MINUTES = "packed as ddmm"
    PACKED_SECONDS = "packed as ddmmss"
    MINUTES_AS_DECIMALS = "packed as dd.mmss"
    METRES = "metres"
    KILOMETRES = "kilometres"
    FEET = "feet"
    NORTH = "north"
    SOUTH = "south"
    EAST = "east"
    WEST = "west"
    FERRO = "from Ferro"
    PARIS = "from Paris"
    OF_DATE = "of the date"
    RIGHT_HAND = "by the right-hand rule"
    LEFT_HAND = "by the left-hand rule"
    ANTICLOCKWISE = "angles counted anticlockwise"
    MAGNETIC = "from magnetic north"
    AKI_RICHARDS = "as Aki and Richards count it"
    POSITIVE = "positive"
    NEGATIVE = "negative"
    SIGN = "a sign"
    QUADRANT = "a quadrant"
    DIRECTION = "a direction"
    UNIT = "a unit"
    LETTER_M = "minutes or metres"
    LETTER_S = "seconds or south"
    LETTER_O = "Ost or Ouest"
    UNSETTLED_UNIT = "a unit of no one size"
    GREATEST = "a greatest value"
    OTHER_QUANTITY = "another quantity"


_WORDS_OF_MARKS: dict[Mark | None, str] = {
    Mark.DEGREES: "d dd deg degs degree degrees grad degre degres grado grados ddd decdeg",
    Mark.HOURS: "h hh hr hrs hour hours hourangle std stunde stunden heure heures hora horas",
    Mark.MINUTES: "mm mn min mins minute minutes minuten minuto minutos arcmin arcminutes bogenminuten",
    Mark.SECONDS: "ss sec secs second seconds sek sekunde sekunden seconde secondes seg segundo segundos "
    "arcsec arcseconds bogensekunden",
    Mark.RADIANS: "rad rads radian radians radiant radianes bogenmass",
    Mark.GON: "gon gons grads gradian gradians grades gr neugrad",
    Mark.PERCENT: "percent pct prozent",
    Mark.MILLIONTHS: "e6 1e6 microdegrees",
    Mark.TEN_MILLIONTHS: "e7 1e7",
    Mark.SEMICIRCLES: "semicircles",
    Mark.SEXAGESIMAL: "dms ddm dm dmm gms sexagesimal",
    Mark.PACKED_MINUTES: "packedminutes nmea",
    Mark.PACKED_SECONDS: "packedseconds",
    Mark.MINUTES_AS_DECIMALS: "minutesasdecimals",
    Mark.METRES: "metre metres meter meters metros",
    Mark.KILOMETRES: "km kilometre kilometres kilometer kilometers",
    Mark.FEET: "ft feet foot usft",
    Mark.NORTH: "n north northern nord nordl nordlich nordliche norte",
    Mark.SOUTH: "south southern sud sued sudl sudlich sudliche sur sul austral meridional",
    Mark.EAST: "e east eastern ost ostl ostlich ostliche est este oriental orientale",
    Mark.WEST: "w west western westl westlich westliche ouest oeste occidental occidentale",
    Mark.FERRO: "ferro",
    Mark.PARIS: "paris",
    Mark.OF_DATE: "jnow now ofdate apparent",
    Mark.RIGHT_HAND: "rhr righthand right",
    Mark.LEFT_HAND: "lhr lefthand left lh",
    Mark.ANTICLOCKWISE: "anticlockwise counterclockwise counter anti ccw",
    Mark.MAGNETIC: "magnetic magnetisch magnetique magnetico",
    Mark.AKI_RICHARDS: "aki akirichards",
    Mark.POSITIVE: "plus pos positive positiv positif positivo",
    Mark.NEGATIVE: "minus neg negative negativ negatif negativo",
    Mark.SIGN: "sign sgn vorzeichen signe signo ref hem hemi hemis hemisphere hemisphare hemisferio halbkugel "
    "ns ew we ow eo",
    Mark.QUADRANT: "quad quadrant cuadrante quarter card cardinal himmelsrichtung",
    Mark.DIRECTION: "dir direction side toward towards ind indicator sens sentido",
    Mark.UNIT: "unit units einheit unite unidad",
    Mark.LETTER_M: "m",
    Mark.LETTER_S: "s",
    Mark.LETTER_O: "o",
    Mark.UNSETTLED_UNIT: "mil mils mrad strich mas permille",
    Mark.GREATEST: "max maximum",
    Mark.OTHER_QUANTITY: "err error sigma uncertainty accuracy offset pm abs absolute galactic ecliptic",
    None: "clockwise cw ve in en of from von de dec decimal dezimal angle value true hand rule greenwich "
    "richards icrs fk4 fk5 equinox eq wgs wgs84 etrs89 nad83 gps geo geographic float double integer",
}
"""The words under None may stand in a heading, and change nothing."""
MARKS_OF_WORDS: dict[str, tuple[Mark, ...]] = {
    word: (mark,) if mark else () for mark, words in _WORDS_OF_MARKS.items() for word in words.split()
}
MARKS_OF_WORDS["hms"] = (Mark.HOURS, Mark.SEXAGESIMAL)
MARKS_OF_WORDS["degw"] = (Mark.DEGREES, Mark.WEST)
