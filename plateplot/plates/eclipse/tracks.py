"""What moves across the disc: the shadow, and a place on the turning Earth."""

import math
from collections.abc import Iterator

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.fills import styled
from plateplot.geometry.paths import Paths, polyline
from plateplot.geometry.regions import round_region
from plateplot.geometry.shapes import circle, toward
from plateplot.geometry.steps import multiples
from plateplot.lettering.text import Label, Text
from plateplot.plates.eclipse.disc import Disc, ground_height
from plateplot.plates.eclipse.observer import Observer
from plateplot.plates.eclipse.timeline import LEFT, RIGHT, Hand, Timeline, text_height
from plateplot.sky.eclipses import Local, central_hours

TRACK_LAYERS = ("track", "major", "labels", "place", "penumbra")
TRACK_POINTS = 400
TRACK_OVERRUN = 0.1
"""Hours before the penumbra touches the Earth, and after it has left."""
DAY = np.linspace(-11.99, 11.99, 2400)
"""Hours from greatest eclipse. They stop short of a whole turn, so that a path does not run over itself."""
FEWEST_POINTS = 3
PLACE_RING = 0.45
"""Its radius, in heights of the lettering."""
AROUND = np.linspace(0, 360, 3601)
"""The directions in which the penumbra's edge is found, in degrees."""
AMPLE_ROOM = 4
"""In heights of the lettering. An edge's hour that lies so far from the other edges cannot be taken for theirs."""
HOUR_PLACES_APART = 15
"""Only one in so many points of the edge is tried."""

OF_THE_SHADOW = Hand("{}h UT", "plain")
OF_THE_PLACE = Hand("{}h", "italic")
OF_THE_PENUMBRA = Hand("({}h)", "plain")


def draw_tracks(canvas: Canvas, disc: Disc, frame: Frame, observer: Observer) -> None:
    """All ticks come before any number, and the numbers nearest to the place's maximum have the first choice."""
    track = _track(canvas, disc)
    paths = _daily_paths(canvas, disc, observer)
    timelines = [*track, *paths]
    for timeline in timelines:
        timeline.draw()
    if paths:
        _ring_the_place(canvas, disc, observer.local)

    field = frame.region(frame.label_band if disc.is_flat else 0)
    maximum = observer.local.events.get("maximum", disc.shadow.greatest)
    hours = [(timeline, hour) for timeline in timelines for hour in timeline.whole_hours]
    hours.sort(key=lambda each: abs(each[1] - maximum))
    crowded_out = [(timeline, hour) for timeline, hour in hours if not timeline.number(hour, field)]
    canvas.remarks.add_dropped(timeline.spelt(hour).text for timeline, hour in crowded_out)

    if not disc.is_flat and canvas.sheet.wants("penumbra"):
        _draw_penumbrae(canvas, disc)
    for timeline in track:
        timeline.write_name(["TRACK OF THE SHADOW", "SHADOW"], field, apart_from=paths)
    if paths:
        longest = max(paths, key=lambda path: len(path.hours))
        path_of = "PATH OF" if observer.name.isupper() else "Path of"
        longest.write_name([f"{path_of} {observer.name}", observer.name], field, apart_from=track)


def _track(canvas: Canvas, disc: Disc) -> list[Timeline]:
    """One, or none."""
    shadow = disc.shadow

    def point_at(hours: Floats) -> Points:
        return disc.point(shadow.center(hours))

    if not disc.has_track:
        canvas.remarks.warn("the shadow's axis misses the Earth, so the stereographic disc shows no track")
        return []
    if not canvas.sheet.wants("track"):
        return []
    hours: Floats
    if disc.is_flat:
        first, last = shadow.duration
        hours = np.linspace(first - TRACK_OVERRUN, last + TRACK_OVERRUN, TRACK_POINTS)
    else:
        hours = central_hours(shadow)
    return [Timeline(canvas, disc, "track", point_at, hours, LEFT, OF_THE_SHADOW)]


def _daily_paths(canvas: Canvas, disc: Disc, observer: Observer) -> list[Timeline]:
    """From sunrise to sunset. The disc's axes turn a little in the course of the day, and the path follows them."""
    local = observer.local

    def point_at(hours: Floats) -> Points:
        return disc.point(local.seen(hours).point)

    hours = disc.shadow.greatest + DAY
    daylight = np.flatnonzero(local.seen(hours).height >= 0)
    runs = np.split(daylight, np.flatnonzero(np.diff(daylight) > 1) + 1)
    days = [hours[run] for run in runs if len(run) >= FEWEST_POINTS]
    if not days:
        canvas.remarks.warn(f"the Sun does not rise at {observer.name} on that day, so it has no path on the disc")
    if not canvas.sheet.wants("place"):
        return []
    return [Timeline(canvas, disc, "place", point_at, day, RIGHT, OF_THE_PLACE) for day in days]


def _ring_the_place(canvas: Canvas, disc: Disc, local: Local) -> None:
    """Where it is at greatest eclipse, and so where the coasts have it."""
    at_greatest = local.seen(disc.shadow.greatest)
    if at_greatest.height >= 0:
        ring = circle(PLACE_RING * text_height(canvas, disc), complex(disc.point(at_greatest.point)))
        canvas.draw("major", ring, breaks=False)


def _draw_penumbrae(canvas: Canvas, disc: Disc) -> None:
    """No one overlay fits a stereographic disc, so the penumbra's edge is drawn for each hour."""
    shadow = disc.shadow
    edges = {hour: _penumbra_on_the_earth(disc, hour) for hour in multiples(1, *shadow.duration)}
    ecliptic = np.linspace(-disc.radius, disc.radius, len(AROUND), dtype=complex)
    for hour, edge in edges.items():
        canvas.draw("penumbra", styled(edge, "dashed", canvas.sheet.line_width))
        others = np.concatenate([ecliptic, *(other.start for other in edges.values() if other is not edge)])
        text = OF_THE_PENUMBRA.text(shadow.moment(hour).hour, text_height(canvas, disc))
        for stretch in edge.each():
            canvas.place("labels", _set_into(stretch, others, text), round_region(disc.radius))


def _set_into(stretch: Paths, others: Points, text: Text) -> Iterator[Label]:
    """The places for an edge's hour along it, first those that no other dashed line comes near."""
    points = stretch.start[::HOUR_PLACES_APART]
    headings = (stretch.end - stretch.start)[::HOUR_PLACES_APART]
    room = np.abs(points[:, None] - others[::HOUR_PLACES_APART]).min(axis=1)
    from_middle = np.abs(np.arange(len(points)) - len(points) / 2)
    for number in np.lexsort((from_middle, -np.minimum(room, AMPLE_ROOM * text.height))):
        yield text.upright_at(points[number], math.degrees(np.angle(headings[number])))


def _penumbra_on_the_earth(disc: Disc, hour: float) -> Paths:
    """The cone narrows toward the Sun, so its edge in the plane is corrected once for the height of the ground."""
    shadow = disc.shadow
    center = shadow.center(hour)
    outward = toward(AROUND)
    in_the_plane = center + outward * shadow.radii(hour).penumbra
    edge = center + outward * shadow.radii(hour, ground_height(in_the_plane)).penumbra
    on_earth = np.abs(edge) < 1
    return polyline(disc.point(edge)).where(on_earth[1:] & on_earth[:-1])
