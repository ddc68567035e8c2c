import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plateplot.gazetteer.folding import folded, keys_of

NAMES = st.text("abehnorstuzABSTÉéèñçøØæłŁßüÖåşžяЖй -.'", max_size=20)


@given(NAMES)
def test_case_makes_no_difference(name):
    assert folded(name.upper()) == folded(name.lower())


@given(NAMES)
def test_accents_may_be_composed_or_left_out(name):
    parted = unicodedata.normalize("NFD", name)
    bare = "".join(letter for letter in parted if unicodedata.category(letter) != "Mn")
    assert folded(parted) == folded(name)
    assert folded(bare) == folded(name)


@given(NAMES)
def test_hyphens_are_spaces(name):
    assert folded(name.replace(" ", "-")) == folded(name)


@given(st.text())
def test_any_text_folds_to_letters_and_digits(text):
    assert all(letter.isalnum() for letter in folded(text))


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("st johns", "Saint John’s"),
        ("Giessen", "Gießen"),
        ("Tromso", "Tromsø"),
        ("Tromsoe", "Tromsø"),
        ("Lodz", "Łódź"),
        ("Naestved", "Næstved"),
        ("Duesseldorf", "Düsseldorf"),
        ("the gambia", "Gambia"),
        ("U.S.A.", "USA"),
        ("Trinidad & Tobago", "Trinidad and Tobago"),
    ],
)
def test_a_spelling_has_a_key_of_the_name(typed, name):
    assert folded(typed) in keys_of(name)


def test_two_vowels_that_were_never_an_umlaut_stay_two():
    assert folded("UAE") != folded("UA")
