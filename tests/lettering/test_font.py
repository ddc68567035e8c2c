import itertools
import unicodedata
from typing import get_args

import numpy as np
import pytest
import shapely

from plateplot.lettering.accents import CLOSE_GAP, MARKS, TOUCHING, WIDE_GAP
from plateplot.lettering.faces import FaceName, load
from plateplot.lettering.font import base_and_marks, cleaned, glyph, letters_of, missing_from
from plateplot.lettering.text import SMALLEST_HEIGHT_IN_LINE_WIDTHS, Text

FACES = get_args(FaceName)
RUSSIAN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
CYRILLIC = RUSSIAN + "ґєіїўђјљњћџѓѕќѝ"
SPECIAL_LATIN = "øæœþðłđħŧə"
LATIN_GREEK_AND_CYRILLIC = [*range(0x41, 0x250), *range(0x370, 0x500), *range(0x1E00, 0x2000)]
SLACK = 0.005
"""Arcs are measured as chords, and slanted glyphs were refitted."""


def strokes_of(paths):
    return [
        shapely.LineString(np.column_stack([points.real, points.imag]))
        for points in (stroke.flattened(0.001).vertices().points for stroke in paths.each())
    ]


def gaps_between_pieces(paths):
    """The distances between those strokes that do not touch, even by way of others."""
    reach = 0.03
    pieces = shapely.get_parts(shapely.union_all(shapely.buffer(strokes_of(paths), reach)))
    return [one.distance(other) + 2 * reach for one, other in itertools.combinations(pieces, 2)]


def letters_with_free_marks():
    for letter in map(chr, LATIN_GREEK_AND_CYRILLIC):
        _, marks = base_and_marks(letter)
        if letter.isalpha() and marks and not set(marks) & set(TOUCHING) and glyph(letter) is not None:
            yield letter


def same_shape(one, other):
    return len(one) == len(other) and np.allclose(one.start, other.start)


@pytest.mark.parametrize("gap", [WIDE_GAP, CLOSE_GAP])
@pytest.mark.parametrize("face", FACES)
def test_every_dot_and_accent_keeps_its_gap_from_the_letter_and_from_other_marks(face, gap):
    too_near = []
    for letter in letters_with_free_marks():
        base, _ = base_and_marks(letter)
        bare = glyph(base, face).paths
        whole = glyph(letter, face, gap).paths
        marks = whole.where(np.arange(len(whole)) >= len(bare))
        from_letter = shapely.MultiLineString(strokes_of(bare)).distance(shapely.MultiLineString(strokes_of(marks)))
        if min([from_letter, *gaps_between_pieces(marks)]) < gap - SLACK:
            too_near.append(letter)
    assert too_near == []


@pytest.mark.parametrize("face", FACES)
@pytest.mark.parametrize("letter", "!?:;¡¿ờựįģḩ")
def test_points_and_the_marks_beside_a_horn_or_a_tail_stand_clear(face, letter):
    assert min(gaps_between_pieces(glyph(letter, face).paths)) > WIDE_GAP - SLACK


@pytest.mark.parametrize("face", FACES)
@pytest.mark.parametrize("letter", "çşąęųơư")
def test_a_cedilla_an_ogonek_and_a_horn_grow_from_the_letter(face, letter):
    assert gaps_between_pieces(glyph(letter, face).paths) == []


def test_even_the_close_gap_is_wider_than_the_widest_line():
    assert CLOSE_GAP > 1 / SMALLEST_HEIGHT_IN_LINE_WIDTHS


def test_accents_sit_closer_on_large_letters_and_the_width_stays():
    small = Text("Évora", 1.5).line.ink
    large = Text("Évora", 7).line.ink
    assert large.top < small.top
    assert large.width == small.width


@pytest.mark.parametrize("face", FACES)
def test_every_face_has_every_mark(face):
    assert set(load(face).marks) == set(MARKS)


@pytest.mark.parametrize("face", FACES)
def test_every_face_draws_cyrillic_and_the_special_latin_letters_itself(face):
    letters = CYRILLIC + CYRILLIC.upper() + SPECIAL_LATIN + "ØÆŒÞÐŁĐİıß"
    bases = {base_and_marks(letter)[0] for letter in letters}
    assert bases - set(load(face).strokes) == set()


@pytest.mark.parametrize("face", FACES)
def test_no_two_russian_letters_share_a_glyph(face):
    shapes = {glyph(letter, face).paths.start.tobytes() for letter in RUSSIAN + RUSSIAN.upper()}
    assert len(shapes) == 2 * len(RUSSIAN)


def test_the_roman_has_serifs_for_every_letter_of_the_plain_face():
    letters = [letter for letter in load("plain").advances if unicodedata.category(letter) in ("Lu", "Ll")]
    borrowed = [letter for letter in letters if same_shape(glyph(letter, "roman").paths, glyph(letter).paths)]
    assert borrowed == []


@pytest.mark.parametrize("face", FACES)
def test_every_face_can_draw_what_the_plain_one_can(face):
    assert [character for character in load("plain").advances if glyph(character, face) is None] == []


@pytest.mark.parametrize("stranger", "♥★中")
def test_a_title_keeps_its_serifs_beside_a_borrowed_glyph(stranger):
    edges = len(Text("Oslo", 7, face="roman").line.paths) + len(Text(stranger, 7).line.paths)
    assert len(Text("Oslo" + stranger, 7, face="roman").line.paths) == edges


@pytest.mark.parametrize(("face", "stand_in"), [("roman", "plain"), ("script", "italic")])
def test_an_ornate_face_gives_way_to_a_simple_one_when_small(face, stand_in):
    assert Text("Sirius", 2, face=face).line is Text("Sirius", 2, face=stand_in).line
    assert Text("Sirius", 5, face=face).line is not Text("Sirius", 5, face=stand_in).line


def test_no_small_italic_letter_takes_more_than_two_strokes():
    assert max(len(glyph(letter, "italic").paths.heads) for letter in "abcdefghijklmnopqrstuvwxyz") == 2


@pytest.mark.parametrize("letter", "abcdefghijklmnopqrstuvwxyzæøßłďơ" + CYRILLIC)
def test_a_small_script_letter_reaches_the_next(letter):
    written = glyph(letter, "script")
    handed_on = shapely.Point(written.advance, 5 / 21)
    assert shapely.MultiLineString(strokes_of(written.paths)).distance(handed_on) < 0.02


@pytest.mark.parametrize(("face", "width"), [("plain", 11.1104), ("roman", 13.2513)])
def test_widths_stay_as_plates_were_laid_out_with_them(face, width):
    assert sum(glyph(letter, face).advance for letter in "Sirius, l’Été: 12°!") == pytest.approx(width, abs=1e-3)


@pytest.mark.parametrize(
    "name", ["Buôn Ma Thuột", "Mỹ Tho", "Hải Dương", "Şəki", "Ħamrun", "Brașov", "Ḩalab", "Ẕefat", "ʿAjmān", "Hawaiʻi"]
)
def test_the_names_of_places_can_be_drawn(name):
    assert missing_from(name) == []


def test_an_accent_that_unicode_cannot_compose_is_set_on_its_letter():
    underlined = "H\N{COMBINING MACRON BELOW}"
    assert letters_of(underlined + "olon") == [underlined, "o", "l", "o", "n"]
    assert glyph(underlined).advance == glyph("H").advance
    assert glyph(underlined).paths.bounds().bottom < 0


def test_a_ligature_that_the_font_lacks_is_spelled_out():
    assert glyph("Ĳ").advance == pytest.approx(glyph("I").advance + glyph("J").advance)


def test_a_letter_that_the_font_lacks_is_composed_of_its_base_and_accents():
    base = glyph("ε")
    accented = glyph("έ")
    assert accented.advance == base.advance
    assert accented.paths.bounds().top > base.paths.bounds().top


def test_only_what_cannot_be_drawn_is_missing():
    assert missing_from("Việt\tNam 中") == ["中"]


def test_cleaning_composes_accents_and_drops_what_only_steers_a_display():
    assert cleaned("e\N{COMBINING ACUTE ACCENT}\N{NO-BREAK SPACE}♈\N{VARIATION SELECTOR-16}") == "é ♈"
