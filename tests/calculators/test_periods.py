from datetime import date
from fractions import Fraction
from itertools import count

import pytest
from dateutil.relativedelta import relativedelta
from hypothesis import given
from hypothesis import strategies as st

from calculators.base.periods import DAY, month_end, months_after, months_covered, term_end
from calculators.base.workdays import extended, is_working_day, working_day_by
from calculators.contracts.notice import CalendarPeriods, NoticeRule, Renewals
from calculators.terms.sections import UNITS, Months, Span

any_day = st.dates(date(1990, 1, 1), date(2090, 12, 31))
days = any_day | any_day.map(month_end) | any_day.map(lambda day: day.replace(day=1))
months = st.integers(1, 120)


@given(days, months)
def test_a_period_after_an_event_agrees_with_dateutil(event, length):
    assert months_after(event, length) == event + relativedelta(months=length)


@given(days, months)
def test_a_term_ends_before_the_same_numbered_day_or_with_a_shorter_month(start, length):
    end = term_end(start, length)
    assert (end + DAY).day == start.day or (end == month_end(end) and end.day < start.day)
    assert 0 <= (start + relativedelta(months=length) - end).days <= 1


@given(days, st.integers(0, 900), st.integers(0, 900))
def test_part_months_add_up(first, a, b):
    middle, last = first + a * DAY, first + (a + b) * DAY
    assert months_covered(first, middle) + months_covered(middle + DAY, last) == months_covered(
        first, last
    )
    assert months_covered(first, first) == Fraction(1, month_end(first).day)


@given(days, days, st.sampled_from([1, 3, 12]), st.integers(1, 6))
def test_the_cut_off_is_the_very_last_day_for_an_end(not_before, notice, period, length):
    rule = NoticeRule(Months(months=length, clause="x"), CalendarPeriods(period), not_before)
    end = rule.earliest_end(notice)
    cut_off = rule.notice_by(end)
    assert end >= not_before
    assert (end, end.month % period) == (month_end(end), 0)
    assert notice <= cut_off
    assert rule.earliest_end(cut_off) == end < rule.earliest_end(cut_off + DAY)


@given(days)
def test_moving_to_a_working_day_skips_only_days_off(day):
    before, after = working_day_by(day), extended(day)
    between = [before + n * DAY for n in range((after - before).days + 1)]
    assert {d for d in between if is_working_day(d)} == {before, after}
    assert (before == after) == is_working_day(day)


@pytest.mark.parametrize(
    ("day", "works"),
    [("2026-04-03", False), ("2026-12-08", False), ("2026-12-24", True), ("2026-12-31", True)],
)
def test_good_friday_is_off_and_the_eves_are_not(day, works):
    assert is_working_day(date.fromisoformat(day)) is works


@given(
    days, days, st.integers(0, 36), st.integers(1, 24), st.sampled_from(UNITS), st.integers(1, 9)
)
def test_a_renewing_contract_ends_with_the_first_period_that_notice_reaches(
    start, notice, term, renewal, unit, length
):
    span = Span(**{unit: length}, clause="x")
    rule = NoticeRule(span, Renewals(start, term, renewal, "x"), start)
    ends = (term_end(start, months) for months in count(term or renewal, renewal))
    assert rule.earliest_end(notice) == next(end for end in ends if span.before(end) >= notice)
