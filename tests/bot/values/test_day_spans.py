from datetime import date

import pytest

from bot.values.day_spans import day_span, first_and_last
from tests.support.helpers import TODAY


def days(since, until="", today=TODAY):
    spans = [day_span(text, today) if text else None for text in (since, until)]
    return " ".join(map(str, first_and_last(*spans, today)))


@pytest.mark.parametrize(
    "text", ["2026-07", "07/2026", "7.2026", "Juli", "Jul.", "Juli 2026", "July 26"]
)
def test_a_month_is_all_its_days(text):
    assert days(text) == days(text, text) == "2026-07-01 2026-07-31"


@pytest.mark.parametrize(
    ("since", "until", "expected"),
    [
        ("", "", "2026-12-01 2026-12-31"),
        ("2028-02", "", "2028-02-01 2028-02-29"),
        ("15.7.2026", "", "2026-07-15 2026-07-31"),
        ("heute", "morgen", "2026-12-21 2026-12-22"),
        ("Q3 2026", "", "2026-07-01 2026-09-30"),
        ("2026-Q4", "1. Quartal 2027", "2026-10-01 2027-03-31"),
        ("2027", "", "2027-01-01 2027-12-31"),
        ("", "2027-06", "2026-12-01 2027-06-30"),
        ("", "15.3.2026", "2026-03-01 2026-03-15"),
        ("Vormonat", "next month", "2026-11-01 2027-01-31"),
        ("Jänner", "", "2027-01-01 2027-01-31"),
        ("Q1", "", "2027-01-01 2027-03-31"),
        ("November", "März", "2026-11-01 2027-03-31"),
        ("2027-11", "Februar", "2027-11-01 2028-02-29"),
        ("November", "03/2025", "2024-11-01 2025-03-31"),
        ("2025-08", "Q3", "2025-08-01 2025-09-30"),
    ],
)
def test_from_and_to(since, until, expected):
    assert days(since, until) == expected


def test_december_in_january_is_the_one_just_over():
    assert days("Dezember", today=date(2027, 1, 4)) == "2026-12-01 2026-12-31"


@pytest.mark.parametrize("text", ["2026-13", "4711", "1989", "Q5", "Q1 0000", "Julius", "1.1.2101"])
def test_anything_else_is_not_read(text):
    assert day_span(text, TODAY) is None


@pytest.mark.parametrize("text", ["15.7.2026", "Juli 2026", "Q3 2026", "2026"])
def test_a_span_reads_back(text):
    span = day_span(text, TODAY)
    assert day_span(str(span), TODAY) == span
