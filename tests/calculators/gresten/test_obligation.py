from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculators.base.periods import DAY, term_end
from calculators.calculation import Context
from calculators.families.gresten.obligation import standing
from calculators.families.gresten.services import IspService
from calculators.index.table import shipped_index
from calculators.rulebook import AnyContract
from tests.support.helpers import TODAY

LAST_DAY_TO_SIGN = date(2027, 2, 1)  # 30 January is a Saturday.


def site(rulebook, *services):
    services = tuple(IspService(unit=unit, start=start, end=end) for unit, start, end in services)
    contract = AnyContract.of(
        ref="G", family="gresten", units=6, connected=date(2026, 1, 30), services=services
    )
    return standing(contract, Context(TODAY, shipped_index(), rulebook.terms))


@pytest.mark.parametrize(
    ("spans", "counts"),
    [
        ([("2026-05-11", None)], True),
        ([("2027-02-01", None)], True),
        ([("2027-02-02", None)], False),
        ([("2026-05-11", "2028-05-10")], True),
        ([("2026-05-11", "2028-05-09")], False),
        ([("2026-05-11", "2027-09-30"), ("2027-10-01", None)], True),
        ([("2026-05-11", "2027-09-30"), ("2027-10-02", None)], False),
        ([("2026-05-11", "2026-09-30"), ("2026-12-01", None)], True),
        ([("2026-05-11", "2028-06-30"), ("2026-06-01", "2026-07-31")], True),
    ],
)
def test_whether_a_unit_counts(rulebook, spans, counts):
    assert site(rulebook, *(("Top 1", *span) for span in spans)).kept == counts


def test_a_unit_counts_once_however_it_is_spelt(rulebook):
    assert site(rulebook, ("Top 1", "2026-05-11", None), ("top01", "2026-06-11", None)).kept == 1


@given(
    st.lists(
        st.tuples(st.dates(date(2026, 6, 1), date(2027, 9, 1)), st.integers(0, 800)), max_size=5
    )
)
def test_counting_agrees_with_a_day_by_day_check(rulebook, spans):
    covered = {start + n * DAY for start, length in spans for n in range(length + 1)}
    expected = any(
        all(start + n * DAY in covered for n in range((term_end(start, 24) - start).days + 1))
        for start in covered
        if start - DAY not in covered and start <= LAST_DAY_TO_SIGN
    )
    assert (
        site(rulebook, *(("A", start, start + length * DAY) for start, length in spans)).kept
        == expected
    )


async def test_a_stored_site_is_counted_from_its_services(portfolio, do):
    answer = await do("/surcharge G-101")
    assert answer["values"] == {
        "kept": 2,
        "required_isps": 3,
        "surcharge": "466.67",
        "total": "966.67",
    }
    assert ["Top 2", "11 May 2026", "10 May 2028", "counts"] in answer["table"]
    assert "signed by 30 January 2027, saves € 466.67" in answer["notes"][0]


async def test_a_restarted_unit_shows_the_other_reading(portfolio, do):
    await do('/contract isp G-101 unit="Top 3" start=2026-12-15')
    answer = await do("/surcharge G-101")
    assert answer["values"]["surcharge"] == "0.00"
    assert "€ 466.67" in answer["notes"][0]


async def test_only_a_recorded_miss_charges_the_regular_price(do):
    await do("/contract add G gresten units=6 connected=2026-01-30")
    late = await do("/surcharge G")
    assert late["values"]["total"] == "1900.00"
    assert "missed=wiring" in late["notes"][-1]
    await do("/contract edit G missed=wiring")
    assert (await do("/surcharge G"))["values"]["total"] == "3500.00"


@pytest.mark.parametrize(
    ("typed", "kept"),
    [("gresten units=12 missing=2", 3), ("G-101 more=1", 3), ("G-101 fewer=2", 0)],
)
async def test_the_count_may_be_given_as_a_difference(do, portfolio, typed, kept):
    assert (await do(f"/surcharge {typed}"))["values"]["kept"] == kept


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("gresten units=6 missing=4", "needs 3 in all"),
        ("gresten units=6 kept=1 missing=1", "does not fit"),
        ("G-101 fewer=3", "would leave"),
        ("G-101 more=5", "only 6 units"),
    ],
)
async def test_a_difference_that_cannot_be_is_refused(ask, portfolio, typed, cause):
    assert cause in (await ask(f"/surcharge {typed}"))["error"]
