import re
from datetime import date, time
from zoneinfo import ZoneInfo

import pytest

from plateplot import InputError
from plateplot.sky.clock import clock_for, zone_name
from plateplot.specs.moments import MOMENT


@pytest.mark.parametrize(("hours", "name"), [(0, "UTC"), (-5, "UTC−5"), (5.75, "UTC+5:45"), (-0.5, "UTC−0:30")])
def test_a_zone_is_named_by_its_offset(hours, name):
    assert zone_name(hours) == name


def test_a_southern_zone_has_its_standard_time_in_july():
    clock = clock_for(151.2, ZoneInfo("Australia/Sydney"), 2020, [])
    assert clock.standard == 10
    assert clock.summer == 1


def test_the_hour_that_summer_time_skips_is_refused():
    clock = clock_for(16.4, ZoneInfo("Europe/Vienna"), 2020, [])
    with pytest.raises(InputError, match="skip 2020-03-29 02:30"):
        clock.moment(date(2020, 3, 29), time(2, 30), [])


def test_the_hour_that_comes_twice_is_warned_of_and_the_cure_gives_the_other():
    clock = clock_for(13.4, ZoneInfo("Europe/Berlin"), 2027, [])
    warnings = []
    first = clock.moment(date(2027, 10, 31), time(2, 30), warnings)
    (warning,) = warnings
    second = clock.moment(MOMENT(re.search(r"--date (\S+)", warning)[1]), None, warnings)
    assert second.timestamp() - first.timestamp() == 3600
    clock.moment(date(2027, 10, 31), time(3, 30), warnings)
    assert warnings == [warning]
