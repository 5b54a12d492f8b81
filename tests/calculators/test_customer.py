import pytest

from calculators.contracts.customer import is_elsewhere


@pytest.mark.parametrize(
    ("address", "other", "expected"),
    [
        ("Hauptstr. 9, 3264 Gresten", "Hauptstraße 9, 3264 Gresten", False),
        ("Hauptstraße 9", "Hauptstr. 9/3, 3264 Gresten", False),
        ("Hauptstraße 9/2", "Hauptstraße 9/3", True),
        ("Hauptstraße 9, 3264 Gresten", "Hauptstraße 9, 3270 Scheibbs", True),
        ("Feldgasse 9", "Feldstraße 9", True),
        ("Postfach 12", "Postfach 12, 3264 Gresten", False),
        (None, "Feldgasse 9", False),
    ],
)
def test_an_address_that_is_only_respelt_or_completed_is_the_same_place(address, other, expected):
    assert is_elsewhere(address, other) is expected
