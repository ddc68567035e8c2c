"""What is lettered on the astrolabe, in each language."""

from plateplot.specs.choices import Language

EQUATION_MEANING: dict[Language, str] = {
    "la": "tempus verum − medium, in minutis",
    "en": "sundial − mean time, in minutes",
    "de": "Sonnenuhr − mittlere Zeit, in Minuten",
    "fr": "temps vrai − temps moyen, en minutes",
    "es": "tiempo verdadero − medio, en minutos",
}
MEAN_TIME: dict[Language, str] = {
    "la": "tempus medium",
    "en": "mean time",
    "de": "mittlere Zeit",
    "fr": "temps moyen",
    "es": "tiempo medio",
}
LATITUDE: dict[Language, str] = {"la": "Latitudo", "en": "Latitude", "de": "Breite", "fr": "Latitude", "es": "Latitud"}
CARDINAL_LETTERS: dict[Language, str] = {"la": "NESW", "en": "NESW", "de": "NOSW", "fr": "NESO", "es": "NESO"}
"""From the north by way of the east. The Latin words for east and west have one initial, so Latin takes the English."""
