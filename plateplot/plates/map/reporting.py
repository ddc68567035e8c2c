"""What the report says of a map by name, and of a key."""

from dataclasses import replace

import numpy as np

from plateplot.drafting.remarks import Remarks
from plateplot.earth.territory import middles_of, true_areas
from plateplot.geometry.arrays import Shapes
from plateplot.lettering import notation
from plateplot.plates.map.data import Data
from plateplot.plates.map.framing import places_of
from plateplot.plates.map.legend import MOST_BRANCH_ENTRIES
from plateplot.plates.map.setting import Setting
from plateplot.plates.map.subject import Subject
from plateplot.specs.earth import EARTH_RADIUS_KM

KM_A_DEGREE = float(np.radians(EARTH_RADIUS_KM))
LEAST_MISSED_KM2 = 10
COARSE_FROM = 1.3
"""In mm for a km, which is about 1:750,000."""
LARGEST_SPECK = 0.06
"""Of the map's shorter side."""
FEW_POINTS = 5


def remark_on_subject(subject: Subject, setting: Setting, remarks: Remarks) -> None:
    """Says what of its outlying land is not on the plate, and whether the scale shows how coarse the lines are."""
    every = np.concatenate([subject.polygons, subject.remote, *(outlier.polygons for outlier in subject.outliers)])
    holds_its_main_part = len(setting.views[0].points(subject.places)[0]) == len(subject.places)
    if subject.place.kind == "country" and holds_its_main_part and len(missed := _not_shown(every, setting)):
        areas = true_areas(missed) * KM_A_DEGREE**2
        largest = middles_of(missed)[np.argmax(areas)]
        if areas.sum() > LEAST_MISSED_KM2:
            area = float(f"{areas.sum():.2g}")
            place = notation.place(round(largest.imag), round(largest.real))
            remarks.note(f"about {area:,.0f} km² of its land lie off the plate, the largest part near {place}")
    if setting.views[0].mm_per_km > COARSE_FROM and setting.spec.detail != "none":
        remarks.note("the shipped coasts and borders are coarse at this scale: for finer ones, give your own --data")


def warn_of_a_speck(data: Data, subject: Subject, setting: Setting, remarks: Remarks) -> None:
    """For data that all but vanishes on the map of a place. A few points are meant only to mark where they are."""
    has_lines = any(len(features.lines) or len(features.rings) for features in data.layers.values())
    if not has_lines and sum(len(features.points) for features in data.layers.values()) <= FEW_POINTS:
        return
    view = setting.views[0]
    points, _ = view.points(places_of(replace(data, legs=[], rings=[])))
    if not len(points):
        return
    across = max(np.ptp(points.real), np.ptp(points.imag))
    if across < LARGEST_SPECK * 2 * view.frame.inradius:
        name = subject.place.names[setting.spec.language]
        remarks.warn(
            f"the data is only {across:.1f} mm across on this map of {name}: "
            f'to fill the plate with it, leave out the name and give --title "{name}"'
        )


def remark_on_key(data: Data, setting: Setting, remarks: Remarks) -> None:
    """Says what the key leaves unexplained of the user's layers and marks."""
    if data.size_fields and not setting.style.theme.key:
        remarks.note("this theme has no key to the sizes: --theme atlas has one")
    if setting.has_key and len(data.branches) > MOST_BRANCH_ENTRIES:
        remarks.note(f"the key has only the first {MOST_BRANCH_ENTRIES} of the {len(data.branches)} layers by field")


def _not_shown(polygons: Shapes, setting: Setting) -> Shapes:
    is_shown = np.zeros(len(polygons), bool)
    for view in setting.views:
        _, shown = view.points(middles_of(polygons))
        is_shown[shown] = True
    return polygons[~is_shown]
