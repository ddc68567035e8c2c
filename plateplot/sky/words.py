"""What is lettered on star charts, in each language."""

from datetime import date, datetime, timedelta

from plateplot.specs.choices import Language

MONTHS: dict[Language, str] = {
    "en": "January February March April May June July August September October November December",
    "la": "Ianuarius Februarius Martius Aprilis Maius Iunius Iulius Augustus September October November December",
    "de": "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
    "fr": "Janvier Février Mars Avril Mai Juin Juillet Août Septembre Octobre Novembre Décembre",
    "es": "Enero Febrero Marzo Abril Mayo Junio Julio Agosto Septiembre Octubre Noviembre Diciembre",
}
SHORT_MONTHS: dict[Language, str] = {
    "en": "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
    "la": "Ian Feb Mar Apr Mai Iun Iul Aug Sep Oct Nov Dec",
    "de": "Jan Feb Mär Apr Mai Jun Jul Aug Sep Okt Nov Dez",
    "fr": "jan fév mars avr mai juin juil août sep oct nov déc",
    "es": "ene feb mar abr may jun jul ago sep oct nov dic",
}
COMPASS: dict[Language, str] = {
    "en": "NORTH NE EAST SE SOUTH SW WEST NW",
    "la": "SEPTENTRIO NE ORIENS SE MERIDIES SW OCCIDENS NW",
    "de": "NORD NO OST SO SÜD SW WEST NW",
    "fr": "NORD NE EST SE SUD SO OUEST NO",
    "es": "NORTE NE ESTE SE SUR SO OESTE NO",
}
SYMBOLS = "♈♉♊♋♌♍♎♏♐♑♒♓"
"""The signs of the zodiac, from the spring equinox on."""
SIGNS: dict[Language, str] = {
    "la": "Aries Taurus Gemini Cancer Leo Virgo Libra Scorpius Sagittarius Capricornus Aquarius Pisces",
    "en": "Aries Taurus Gemini Cancer Leo Virgo Libra Scorpio Sagittarius Capricorn Aquarius Pisces",
    "de": "Widder Stier Zwillinge Krebs Löwe Jungfrau Waage Skorpion Schütze Steinbock Wassermann Fische",
    "fr": "Bélier Taureau Gémeaux Cancer Lion Vierge Balance Scorpion Sagittaire Capricorne Verseau Poissons",
    "es": "Aries Tauro Géminis Cáncer Leo Virgo Libra Escorpio Sagitario Capricornio Acuario Piscis",
}
_TRANSLATIONS: dict[str, dict[Language, str]] = {
    "Equator": {"la": "Aequator", "de": "Äquator", "fr": "Équateur", "es": "Ecuador"},
    "Ecliptic": {"la": "Ecliptica", "de": "Ekliptik", "fr": "Écliptique", "es": "Eclíptica"},
    "Galactic equator": {
        "la": "Via Lactea",
        "de": "Galaktischer Äquator",
        "fr": "Équateur galactique",
        "es": "Ecuador galáctico",
    },
    "PLANISPHERE": {"la": "PLANISPHAERIUM", "de": "STERNKARTE", "fr": "PLANISPHÈRE", "es": "PLANISFERIO"},
    "THE STARS": {
        "la": "CAELUM STELLATUM",
        "de": "DER STERNHIMMEL",
        "fr": "LE CIEL ÉTOILÉ",
        "es": "EL CIELO ESTRELLADO",
    },
    "THE STARS OVER {}": {
        "la": "CAELUM STELLATUM · {}",
        "de": "DER HIMMEL ÜBER {}",
        "fr": "LE CIEL SUR {}",
        "es": "EL CIELO SOBRE {}",
    },
    "summer time in brackets": {
        "la": "hora aestiva in uncis",
        "de": "Sommerzeit in Klammern",
        "fr": "heure d’été entre parenthèses",
        "es": "hora de verano entre paréntesis",
    },
    "planets of {}": {"la": "planetae {}", "de": "Planeten am {}", "fr": "planètes du {}", "es": "planetas del {}"},
    "Pleiades": {"de": "Plejaden", "fr": "Pléiades", "es": "Pléyades"},
    "Sun": {"la": "Sol", "de": "Sonne", "fr": "Soleil", "es": "Sol"},
    "Moon": {"la": "Luna", "de": "Mond", "fr": "Lune", "es": "Luna"},
    "Mercury": {"la": "Mercurius", "de": "Merkur", "fr": "Mercure", "es": "Mercurio"},
    "Venus": {"fr": "Vénus"},
    "Mars": {"es": "Marte"},
    "Jupiter": {"la": "Iuppiter", "es": "Júpiter"},
    "Saturn": {"la": "Saturnus", "fr": "Saturne", "es": "Saturno"},
    "Galaxy": {"la": "Galaxias", "de": "Galaxie", "fr": "Galaxie", "es": "Galaxia"},
    "Open cluster": {"la": "Cumulus apertus", "de": "Offener Haufen", "fr": "Amas ouvert", "es": "Cúmulo abierto"},
    "Globular cluster": {
        "la": "Cumulus globosus",
        "de": "Kugelhaufen",
        "fr": "Amas globulaire",
        "es": "Cúmulo globular",
    },
    "Nebula": {"de": "Nebel", "fr": "Nébuleuse", "es": "Nebulosa"},
    "Planetary nebula": {
        "la": "Nebula planetaria",
        "de": "Planetarischer Nebel",
        "fr": "Nébuleuse planétaire",
        "es": "Nebulosa planetaria",
    },
    "local mean time": {
        "la": "tempus medium loci",
        "de": "mittlere Ortszeit",
        "fr": "temps moyen local",
        "es": "tiempo medio local",
    },
    "Set the hour against the evening’s date": {
        "la": "Horam diei vespertino appone",
        "de": "Uhrzeit auf das Datum des Abends stellen",
        "fr": "Placer l’heure face à la date du soir",
        "es": "Ponga la hora frente a la fecha de la tarde",
    },
    "as seen from below": {
        "la": "ut e Terra videtur",
        "de": "von unten gesehen",
        "fr": "vu d’en bas",
        "es": "visto desde abajo",
    },
    "as on a globe": {
        "la": "ut in globo",
        "de": "wie auf dem Globus",
        "fr": "comme sur un globe",
        "es": "como en un globo",
    },
    "sidereal time": {"la": "tempus siderale", "de": "Sternzeit", "fr": "temps sidéral", "es": "tiempo sidéreo"},
    "equinox": {"la": "aequinoctium", "de": "Äquinoktium", "fr": "équinoxe", "es": "equinoccio"},
    "stereographic": {"la": "stereographice", "de": "stereographisch", "fr": "stéréographique", "es": "estereográfica"},
    "Magnitudes": {"la": "Magnitudines", "de": "Größenklassen", "fr": "Magnitudes", "es": "Magnitudes"},
}


def months(language: Language | None) -> list[str]:
    """The names of the months, in English unless a language is given."""
    return MONTHS[language or "en"].split()


def short_months(language: Language | None) -> list[str]:
    return SHORT_MONTHS[language or "en"].split()


def day_in_words(day: date, language: Language | None = None) -> str:
    """Such as 14 June 2025."""
    month = months(language)[day.month - 1]
    if language == "de":
        return f"{day.day}. {month} {day.year}"
    if language == "fr":
        return f"{day.day} {month.lower()} {day.year}"
    if language == "es":
        return f"{day.day} de {month.lower()} de {day.year}"
    return f"{day.day} {month} {day.year}"


def to_the_minute(moment: datetime) -> str:
    """The nearest, such as 17:46."""
    return f"{moment + timedelta(seconds=30):%H:%M}"


def compass(language: Language | None) -> dict[int, str]:
    """The eight points of the compass by their azimuths, in English unless a language is given."""
    return dict(zip(range(0, 360, 45), COMPASS[language or "en"].split()))


def translated(english: str, language: Language | None) -> str:
    """The phrase in that language, or itself if it has no translation."""
    translations = _TRANSLATIONS.get(english, {})
    return translations.get(language or "en", english)


def signs(language: Language | None) -> list[str]:
    """The signs of the zodiac from the spring equinox on, in Latin unless a language is given."""
    return SIGNS[language or "la"].split()
