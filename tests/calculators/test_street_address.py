import random

import pytest

from calculators.base.street_address import StreetAddress, read_address, read_inside


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("Feldgasse 9", ("feldgasse", "9")),
        ("Feldg. Nr. 09", ("feldgasse", "9")),
        ("Feldgasse, 9 A", ("feldgasse", "9a")),
        ("Feldgasse 9 – 11/4", ("feldgasse", "9-11", "", "4")),
        ("Feldgasse 9/3", ("feldgasse", "9", "", "3")),
        ("Feldgasse 9 / 2 / 14", ("feldgasse", "9", "2", "14")),
        ("Feldgasse 9/B/Top 14", ("feldgasse", "9", "B", "14")),
        ("Feldgasse 9/Stiege 2/14", ("feldgasse", "9", "2", "14")),
        ("Feldgasse 9, Stg. 2 Tür 14", ("feldgasse", "9", "2", "14")),
        ("Feldgasse 9, 2. Stiege, 1. Stock, Tür Nr. 4a", ("feldgasse", "9", "2", "4a")),
        ("Feldgasse 9 - Top3", ("feldgasse", "9", "", "3")),
        ("Feldgasse 9/Lokal 1", ("feldgasse", "9", "", "Lokal 1")),
        ("Haupt Str. 9a/Top 3", ("hauptstrasse", "9a", "", "3")),
        ("HAUPTSTR.9", ("hauptstrasse", "9")),
        ("Straße des 12. Februar 4", ("strassedes12februar", "4")),
        ("10.-Oktober-Straße 3/1", ("10oktoberstrasse", "3", "", "1")),
        ("Ybbsbachamt 12, 3264 Gresten", ("ybbsbachamt", "12", "", "", "3264")),
        ("3263 Randegg 12", ("randegg", "12", "", "", "3263")),
        ("A-3264 Gresten, Mühlweg 2", ("muehlweg", "2", "", "", "3264")),
        ("Mu\u0308hlweg\u00a02/5 3264 Gresten", ("muehlweg", "2", "", "5", "3264")),
        ("Mühlweg 2, 3264", ("muehlweg", "2", "", "", "3264")),
        ("Mühlweg 2 Gresten", ("muehlweg", "2")),
        ("WEG Au 1\nMühlweg 2\nTop 3\n3264 Gresten\nAT", ("muehlweg", "2", "", "3", "3264")),
        ("Bau 2000 GmbH, Mühlweg 2, Postfach 7, 3264 Gresten", ("muehlweg", "2", "", "", "3264")),
    ],
)
def test_an_address_is_read_into_its_parts(text, parts):
    assert read_address(text) == StreetAddress(*parts)


@pytest.mark.parametrize("text", ["", "Feldgasse", "9/3", "Top 3", "3264 Gresten", "Nr. 4"])
def test_without_street_and_number_there_is_no_address(text):
    assert read_address(text) is None


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("Wiener Straße 9", "wienerstrasse 9/3, 3264 Gresten", True),
        ("Dr.-Karl-Renner-Str 1", "Dr. Karl Renner Straße 1", True),
        ("Mühlweg 2", "MUEHLWEG 2", True),
        ("Feldgasse 9", "Feldstraße 9", False),
        ("Feldgasse 9", "Obere Feldgasse 9", False),
        ("Feldgasse 9", "Feldgasse 9a", False),
        ("Feldgasse 9", "Feldgasse 9-11", False),
        ("Auerweg 1", "Aurweg 1", False),
        ("Feldgasse 9, 3264 Gresten", "Feldgasse 9, 3250 Wieselburg", False),
    ],
)
def test_only_spelling_may_differ_within_one_house(one, other, same):
    assert read_address(one).same_house(read_address(other)) is same


@pytest.mark.parametrize(
    ("text", "parts"),
    [("14", ("", "14")), ("2/14", ("2", "14")), ("Stg. 2 Tür 14", ("2", "14")), ("1 2 3", None)],
)
def test_a_place_inside_a_house_is_read_alone(text, parts):
    assert read_inside(text) == parts


def test_any_text_gives_a_whole_address_or_none():
    chance = random.Random(1)
    pieces = ["Weg", "str.", "Top", "Stg.", "9", "3264", "a", "/", ",", " ", "-", "\n", "²", "."]
    found = [read_address("".join(chance.choices(pieces, k=8))) for _ in range(3000)]
    assert any(found)
    assert all(address.street and address.house[0].isdigit() for address in found if address)
