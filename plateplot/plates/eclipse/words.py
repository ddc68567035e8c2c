"""What the plate says of the eclipse."""

from datetime import datetime, timedelta

from plateplot.lettering import notation
from plateplot.plates.eclipse.observer import Observer
from plateplot.sky.eclipses.local import AT_THE_HORIZON, MAGNITUDE_DECIMALS, Event, rounded_magnitude
from plateplot.sky.shadow import Shadow
from plateplot.sky.words import day_in_words, to_the_minute

USUAL_DECIMALS = 2

Row = tuple[str, ...]


def magnitude_in_words(magnitude: float) -> str:
    """With two decimals, or as many more as keep it from reading 0 or 1."""
    for decimals in range(USUAL_DECIMALS, MAGNITUDE_DECIMALS):
        if round(magnitude, decimals) not in (0, 1):
            return f"{magnitude:.{decimals}f}"
    return f"{rounded_magnitude(magnitude):.{MAGNITUDE_DECIMALS}f}"


def title_of(observer: Observer, kind: str) -> str:
    """A named place has its own day. It may see less than the whole Earth does, so its title names no kind."""
    shadow = observer.local.shadow
    if observer.is_known_by_name:
        return f"{observer.name} · Solar eclipse · {day_in_words(_local_moment(observer))}".upper()
    return f"{kind} eclipse of the Sun, {day_in_words(shadow.moment(shadow.greatest))}".upper()


def view_of(shadow: Shadow, kind: str, projection: str) -> str:
    view = f"the Earth from the Sun at {to_the_minute(shadow.moment(shadow.greatest))} UT, {projection}"
    return f"{kind.capitalize()} eclipse: {view} · ΔT = {shadow.delta_t:.0f} s"


def sight_of(observer: Observer) -> str:
    """What the place sees, by its own clock."""
    local = observer.local
    if not local.events:
        return f"{observer.name}: no eclipse"

    def time_of(event: Event) -> str:
        return to_the_minute(observer.moment(local.events[event]))

    span = f"{time_of('begins')} to {time_of('ends')} {observer.clock_name}"
    moment = _local_moment(observer)
    if moment.date() != local.shadow.moment(local.shadow.greatest).date():
        span += f" on {day_in_words(moment)}"
    best = local.best_seen
    magnitude = magnitude_in_words(local.magnitude_at(local.events[best]))
    when = time_of(best) if best == "maximum" else f"{best}, {time_of(best)}"
    items = [local.kind, span, f"magnitude {magnitude} at {when}"]
    items += [f"{event} {time_of(event)}" for event in local.events if event in AT_THE_HORIZON and event != best]
    return f"{observer.name}: {', '.join(items)}"


def timetable_of(observer: Observer) -> list[Row]:
    """A heading, and a row for each event: its name, its time by each clock, and the Sun's altitude."""
    local = observer.local
    phase = "Totality" if local.kind == "total" else "Ring"
    names = {"central_begins": f"{phase} begins", "central_ends": f"{phase} ends"}
    clocks = ["UT"]
    if not observer.keeps_universal_time:
        clocks.append(observer.clock_name.removesuffix(" mean time"))
    rows: list[Row] = [("", *clocks, "Sun")]
    for event, hour in local.events.items():
        moments = [local.shadow.moment(hour), observer.moment(hour)][: len(clocks)]
        name = names.get(event, event.capitalize())
        if event in AT_THE_HORIZON:
            # The air shifts a sunset by more than seconds.
            rows.append((name, *map(to_the_minute, moments), ""))
        else:
            rows.append((name, *map(_to_the_second, moments), notation.degrees(round(float(local.sun_altitude(hour))))))
    return rows


def central_phase_of(observer: Observer) -> str:
    """How long it lasts and how large the Moon looks; nothing for a partial eclipse."""
    local = observer.local
    if local.central_seconds is None:
        return ""
    minutes, seconds = divmod(round(local.central_seconds), 60)
    return f"{local.kind.capitalize()} for {minutes} min {seconds} s; Moon : Sun = {local.diameter_ratio:.3f}"


def _local_moment(observer: Observer) -> datetime:
    """That of the place's maximum, or of greatest eclipse if it sees none."""
    local = observer.local
    return observer.moment(local.events.get("maximum", local.shadow.greatest))


def _to_the_second(moment: datetime) -> str:
    return f"{moment + timedelta(seconds=0.5):%H:%M:%S}"
