"""Finding the eclipse of a given day, by trying the shadow of each new moon near it."""

from datetime import date, datetime

from plateplot.errors import InputError
from plateplot.sky.bodies import next_new_moon
from plateplot.sky.delta_t import doubt_about, usual_delta_t
from plateplot.sky.eclipses.path import kind_of
from plateplot.sky.shadow import Shadow
from plateplot.sky.time import J2000

FIRST_YEAR = 1600
LAST_YEAR = 2200
LUNATION = 29.53
"""The mean number of days from one new moon to the next."""
HEAD_START = 5
"""A search begins so many days before a new moon is due. A true lunation differs from the mean by less than one."""


def _shadow_after(days: float, delta_t: float | None) -> Shadow:
    """The shadow of the next new moon. Its epoch is the nearest whole hour."""
    epoch = round(next_new_moon(days) * 24) / 24
    if delta_t is None:
        delta_t = usual_delta_t(epoch)
    return Shadow(epoch, delta_t)


def _neighbour(shadow: Shadow, step: float, delta_t: float | None) -> Shadow:
    """The shadow of the new moon that is due `step` days from this one."""
    return _shadow_after(shadow.epoch + step - HEAD_START, delta_t)


def _first_eclipse(shadow: Shadow, step: float, delta_t: float | None) -> Shadow:
    """The first shadow that touches the Earth, going from this one by steps of a lunation, forward or back."""
    while not shadow.touches_earth:
        shadow = _neighbour(shadow, step, delta_t)
    return shadow


def _in_progress_on(day: date, shadow: Shadow) -> bool:
    if not shadow.touches_earth:
        return False
    return any(shadow.moment(hour).date() == day for hour in shadow.duration)


def _described(shadow: Shadow) -> str:
    return f"{shadow.moment(shadow.greatest):%Y-%m-%d} ({kind_of(shadow)})"


def eclipse_on(day: date, delta_t: float | None, notes: list[str]) -> Shadow:
    """The eclipse that is in progress at some time of a day of universal time. A doubtful ΔT adds a note."""
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise InputError(f"eclipses are computed for {FIRST_YEAR} to {LAST_YEAR}, not for {day.year}")
    if isinstance(day, datetime):
        day = day.date()
    noon_before = (day - J2000.date()).days - 1
    shadow = _shadow_after(noon_before, delta_t)
    if _in_progress_on(day, shadow):
        if delta_t is None and (doubt := doubt_about(shadow.epoch)):
            notes.append(doubt)
        return shadow

    earlier = _first_eclipse(_neighbour(shadow, -LUNATION, delta_t), -LUNATION, delta_t)
    later = _first_eclipse(shadow, LUNATION, delta_t)
    raise InputError(
        f"there is no solar eclipse on {day} (universal time): "
        f"the nearest are on {_described(earlier)} and {_described(later)}"
    )
