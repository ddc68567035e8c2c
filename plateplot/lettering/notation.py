"""Angles and scales as they are lettered."""


def degrees(angle: float, second_places: int = 1) -> str:
    """48°, 48°30′ or 48°30′15″: as short as the value allows."""
    whole, seconds = divmod(round(abs(float(angle)) * 3600, second_places), 3600)
    minutes, seconds = divmod(seconds, 60)
    text = f"{'−' if angle < 0 and (whole or minutes or seconds) else ''}{whole:.0f}°"
    if minutes or seconds:
        text += f"{minutes:02.0f}′"
    return text + (f"{'0' * (seconds < 10)}{round(seconds, second_places):g}″" if seconds else "")


def _with_side(angle: float, sides: str, second_places: int) -> str:
    text = degrees(abs(angle), second_places)
    return text if text in ("0°", "180°") else f"{text} {sides[int(angle < 0)]}"


def latitude(angle: float, second_places: int = 1) -> str:
    return _with_side(float(angle), "NS", second_places)


def longitude(angle: float, second_places: int = 1) -> str:
    return _with_side((float(angle) + 180) % 360 - 180, "EW", second_places)


def place(north: float, east: float, to_minutes: bool = True) -> str:
    if to_minutes:
        north, east = round(north * 60) / 60, round(east * 60) / 60
    return f"{latitude(north, 0)}, {longitude(east, 0)}"


def declination(angle: float) -> str:
    return ("+" if angle > 0 else "") + degrees(angle, 0)


def hours(angle: float) -> str:
    whole, minutes = divmod(round(angle * 4) % 1440, 60)
    return f"{whole}h" + (f"{minutes:02d}m" if minutes else "")


def scale(denominator: float) -> str:
    return f"1 : {denominator:,.0f}".replace(",", " ").replace(" ", "\N{NO-BREAK SPACE}")
