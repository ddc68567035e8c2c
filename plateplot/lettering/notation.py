"""Angles and scales as they are lettered. Angles are given in degrees."""

import math

from plateplot.specs.earth import FOOT, KILOMETRES

MINUS = "\N{MINUS SIGN}"
MINUTES_OF_TIME_PER_DEGREE = 4
MINUTES_PER_DAY = 24 * 60


def degrees(angle: float, second_places: int = 1) -> str:
    """48°, 48°30′ or 48°30′15″: as short as the value allows, with at most so many decimals of a second."""
    total_seconds = round(abs(float(angle)) * 3600, second_places)
    whole, seconds = divmod(total_seconds, 3600)
    minutes, seconds = divmod(seconds, 60)
    sign = MINUS if angle < 0 and total_seconds else ""
    text = f"{sign}{whole:.0f}°"
    if minutes or seconds:
        text += f"{minutes:02.0f}′"
    if seconds:
        padding = "0" if seconds < 10 else ""
        text += f"{padding}{round(seconds, second_places):g}″"
    return text


def _with_side(angle: float, positive: str, negative: str, second_places: int) -> str:
    """The size of the angle and the letter of its side. 0° and 180° lie on neither side."""
    text = degrees(abs(angle), second_places)
    if text in ("0°", "180°"):
        return text
    side = negative if angle < 0 else positive
    return f"{text} {side}"


def latitude(angle: float, second_places: int = 1) -> str:
    """Such as 48°30′ N."""
    return _with_side(float(angle), "N", "S", second_places)


def longitude(angle: float, second_places: int = 1) -> str:
    """Such as 16°22′ E, and never more than 180°."""
    east = (float(angle) + 180) % 360 - 180
    return _with_side(east, "E", "W", second_places)


def place(north: float, east: float, to_minutes: bool = True) -> str:
    """Such as 48°12′ N, 16°22′ E: to whole minutes, or else to whole seconds."""
    if to_minutes:
        north = round(north * 60) / 60
        east = round(east * 60) / 60
    return f"{latitude(north, 0)}, {longitude(east, 0)}"


def declination(angle: float) -> str:
    """Such as +23°26′ or −5°, to whole seconds."""
    text = degrees(angle, 0)
    return f"+{text}" if angle > 0 else text


def hours(angle: float) -> str:
    """The angle as a time, such as 6h or 5h35m, to whole minutes."""
    total_minutes = round(angle * MINUTES_OF_TIME_PER_DEGREE) % MINUTES_PER_DAY
    whole, minutes = divmod(total_minutes, 60)
    if minutes:
        return f"{whole}h{minutes:02d}m"
    return f"{whole}h"


def scale(denominator: float) -> str:
    """Such as 1 : 25 000, with spaces at which no line is broken."""
    text = f"1 : {denominator:,.0f}".replace(",", " ")
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def distance(metres: float) -> str:
    """Such as 1 km, 250 m or 5000 ft: in the first of these units of which it is a round number."""
    for unit, symbol in ((1000, "km"), (1, "m"), (KILOMETRES["miles"] * 1000, "mi"), (FOOT, "ft")):
        if math.isclose(metres / unit, round(metres / unit)):
            return f"{metres / unit:.0f} {symbol}"
    return f"{metres:g} m"
