"""The numbers in a frame's band. Lengths are in mm, and the proportions were chosen by eye."""

from collections.abc import Callable

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame, RectangularFrame
from plateplot.drafting.sides import Marks, Side
from plateplot.geometry.regions import Region
from plateplot.geometry.steps import is_multiple
from plateplot.lettering.text import Label, Text

CLEARANCE = 0.5
"""Round a number, in heights of the lettering."""
OUT_OF_A_CORNER = 0.4
"""In the same heights. The numbers of both sides then find room there."""
INSIDE_THE_BAND = 0.2
STRIDES = (1, 2, 3, 4, 6, 12)
"""Where numbers would crowd, only every so many lines have one."""
CROWDED_QUANTILE = 0.25
"""The stride suits all but this share of a side's lines."""


def number_in_frame(
    canvas: Canvas, frame: Frame, side: Side, marks: Marks, step: float, first: float, spelt: Callable[[float], str]
) -> set[str]:
    """Numbers a side's multiples of the step, at an even stride that takes in the value `first`.

    Returns the numbers that it wrote. One that has to move out of a corner comes last, and so displaces no other.
    """
    band = label_band(frame)
    texts = [Text(spelt(value), frame.text_height) for value in marks.values]
    feet = np.array([off_the_corners(frame, side, foot, text.width / 2) for foot, text in zip(marks.feet, texts)])
    is_in_stride = is_multiple(marks.values - first, step * _stride(marks, texts, frame))
    has_moved = np.abs(feet - marks.feet) > frame.line_width
    written = set()
    for number in np.lexsort((np.abs(marks.values - first), has_moved)):
        if is_in_stride[number] and write_in_band(canvas, frame, band, [frame.label(texts[number], feet[number])]):
            written.add(texts[number].text)
    return written


def off_the_corners(frame: Frame, side: Side, foot: complex, half_width: float) -> complex:
    """Where a number stands for a line that ends here. In a rectangle it keeps within its own side."""
    if not isinstance(frame, RectangularFrame):
        return foot
    start, end = side.course.points[[0, -1]]
    length = abs(end - start)
    from_the_end = half_width + OUT_OF_A_CORNER * frame.text_height
    along = min(max(abs(foot - start), from_the_end), length - from_the_end)
    return complex(start + (end - start) * along / length)


def label_band(frame: Frame) -> Region:
    return frame.region(frame.label_band).difference(frame.region())


def write_in_band(canvas: Canvas, frame: Frame, band: Region, pieces: list[Label]) -> bool:
    """Writes the pieces of one number if they keep within the band and clear of others. Returns whether they did."""
    for piece in pieces:
        if not band.contains(piece.region(INSIDE_THE_BAND)):
            return False
        if not canvas.is_free(band & piece.region(CLEARANCE * frame.text_height)):
            return False
    for piece in pieces:
        canvas.write("labels", piece)
    return True


def _stride(marks: Marks, texts: list[Text], frame: Frame) -> int:
    if len(texts) < 2:
        return 1
    apart = float(np.quantile(np.abs(np.diff(marks.feet)), CROWDED_QUANTILE))
    needed = max(text.width for text in texts) + 2 * CLEARANCE * frame.text_height
    return next((stride for stride in STRIDES if stride * apart >= needed), STRIDES[-1])
