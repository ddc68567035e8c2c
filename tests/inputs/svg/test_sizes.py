import pytest

from plateplot import InputError, Plot
from tests.support.reading import length
from tests.support.svg import THIN, plotted_file, svg_file

ILLUSTRATOR = "<!-- Generator: Adobe Illustrator 16.0.0, SVG Export Plug-In -->"
IN_PIXELS = 'width="200" height="100"'


@pytest.mark.parametrize(
    ("prolog", "root", "options", "mm_per_unit"),
    [
        ("", IN_PIXELS, {}, 25.4 / 96),
        ("", IN_PIXELS, {"dpi": 254}, 0.1),
        ("", IN_PIXELS, {"width": 100}, 0.5),
        ("", 'width="200pt" height="100pt" viewBox="0 0 200 100"', {}, 25.4 / 72),
        ("", 'width="200mm" height="100mm" viewBox="0 0 200 100"', {"dpi": 300}, 1),
        ("", 'height="5cm" viewBox="0 0 200 100"', {}, 0.5),
        ("", 'style="width: 50mm" viewBox="0 0 200 100"', {}, 0.25),
        ("", "", {"width": 30}, 0.3),
        ("", f'{IN_PIXELS} inkscape:version="0.91 r13725"', {}, 25.4 / 90),
        ("", 'width="210mm" height="297mm" inkscape:version="0.48.4"', {}, 25.4 / 90),
        (ILLUSTRATOR, IN_PIXELS, {}, 25.4 / 72),
        (ILLUSTRATOR, f'{IN_PIXELS} inkscape:version="1.3"', {}, 25.4 / 96),
        (ILLUSTRATOR, 'width="100mm" height="50mm" viewBox="0 0 200 100"', {}, 0.5),
    ],
)
def test_the_size_of_a_unit(prolog, root, options, mm_per_unit):
    path = svg_file('<path d="M10 10h100"/>', f"{root} {THIN}", prolog)
    assert length(plotted_file(path, **options).ink) == pytest.approx(100 * mm_per_unit, abs=0.002)


def test_openscad_means_millimetres():
    path = svg_file('<title>OpenSCAD Model</title><path d="M10 10h100"/>', f"{IN_PIXELS} {THIN}")
    ink, report = plotted_file(path)
    assert length(ink) == pytest.approx(100)
    assert "OpenSCAD" in report.warnings[0]


@pytest.mark.parametrize("options", [{"dpi": 72, "width": 100}, {"fit": True, "width": 100}])
def test_the_size_is_settled_once(options):
    with pytest.raises(InputError, match="give only one"):
        Plot(file="in.svg", **options)
