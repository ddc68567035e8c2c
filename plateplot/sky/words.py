"""What is lettered on star charts, in each language."""

MONTHS = {
    "en": "January February March April May June July August September October November December",
    "la": "Ianuarius Februarius Martius Aprilis Maius Iunius Iulius Augustus September October November December",
    "de": "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
    "fr": "Janvier Février Mars Avril Mai Juin Juillet Août Septembre Octobre Novembre Décembre",
    "es": "Enero Febrero Marzo Abril Mayo Junio Julio Agosto Septiembre Octubre Noviembre Diciembre",
}
COMPASS = {
    "en": "NORTH NE EAST SE SOUTH SW WEST NW",
    "la": "SEPTENTRIO NE ORIENS SE MERIDIES SW OCCIDENS NW",
    "de": "NORD NO OST SO SÜD SW WEST NW",
    "fr": "NORD NE EST SE SUD SO OUEST NO",
    "es": "NORTE NE ESTE SE SUR SO OESTE NO",
}
SYMBOLS = "♈♉♊♋♌♍♎♏♐♑♒♓"
SIGNS = {
    "la": "Aries Taurus Gemini Cancer Leo Virgo Libra Scorpius Sagittarius Capricornus Aquarius Pisces",
    "en": "Aries Taurus Gemini Cancer Leo Virgo Libra Scorpio Sagittarius Capricorn Aquarius Pisces",
    "de": "Widder Stier Zwillinge Krebs Löwe Jungfrau Waage Skorpion Schütze Steinbock Wassermann Fische",
    "fr": "Bélier Taureau Gémeaux Cancer Lion Vierge Balance Scorpion Sagittaire Capricorne Verseau Poissons",
    "es": "Aries Tauro Géminis Cáncer Leo Virgo Libra Escorpio Sagitario Capricornio Acuario Piscis",
}
_LANGUAGES = ("en", "la", "de", "fr", "es")
_PHRASES = [
    ("Equator", "Aequator", "Äquator", "Équateur", "Ecuador"),
    ("Ecliptic", "Ecliptica", "Ekliptik", "Écliptique", "Eclíptica"),
    ("Galactic equator", "Via Lactea", "Galaktischer Äquator", "Équateur galactique", "Ecuador galáctico"),
    ("PLANISPHERE", "PLANISPHAERIUM", "STERNKARTE", "PLANISPHÈRE", "PLANISFERIO"),
    ("THE STARS", "CAELUM STELLATUM", "DER STERNHIMMEL", "LE CIEL ÉTOILÉ", "EL CIELO ESTRELLADO"),
    (
        "summer time inside",
        "hora aestiva intus",
        "Sommerzeit innen",
        "heure d’été à l’intérieur",
        "hora de verano dentro",
    ),
    ("local mean time", "tempus medium loci", "mittlere Ortszeit", "temps moyen local", "tiempo medio local"),
    (
        "Set the hour against the evening’s date",
        "Horam diei vespertino appone",
        "Uhrzeit auf das Datum des Abends stellen",
        "Placer l’heure face à la date du soir",
        "Ponga la hora frente a la fecha de la tarde",
    ),
    ("as seen from below", "ut e Terra videtur", "von unten gesehen", "vu d’en bas", "visto desde abajo"),
    ("as on a globe", "ut in globo", "wie auf dem Globus", "comme sur un globe", "como en un globo"),
    ("sidereal time", "tempus siderale", "Sternzeit", "temps sidéral", "tiempo sidéreo"),
    ("equinox", "aequinoctium", "Äquinoktium", "équinoxe", "equinoccio"),
    ("stereographic", "stereographice", "stereographisch", "stéréographique", "estereográfica"),
    ("Magnitudes", "Magnitudines", "Größenklassen", "Magnitudes", "Magnitudes"),
]


def months(language: str | None) -> list[str]:
    return MONTHS[language or "en"].split()


def compass(language: str | None) -> dict[int, str]:
    """By azimuth."""
    return dict(zip(range(0, 360, 45), COMPASS[language or "en"].split()))


def translated(english: str, language: str | None) -> str:
    """The phrase itself if it has no translation."""
    return next((row[_LANGUAGES.index(language or "en")] for row in _PHRASES if row[0] == english), english)


def signs(language: str | None) -> list[str]:
    """Of the zodiac, from the spring equinox on."""
    return SIGNS[language or "la"].split()
