"""An eclipse's day and times, as they are lettered."""

from datetime import datetime, timedelta

from plateplot.sky.words import months


def day_in_words(moment: datetime) -> str:
    return f"{moment.day} {months('en')[moment.month - 1]} {moment.year}"


def to_the_minute(moment: datetime) -> str:
    """The nearest, such as 17:46."""
    return f"{moment + timedelta(seconds=30):%H:%M}"
