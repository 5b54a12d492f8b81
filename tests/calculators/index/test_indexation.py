"""Index values after October 2026 are synthetic."""

from decimal import Decimal

import pytest

from calculators.base.periods import Period
from calculators.index.table import IndexTable, IndexValue, shipped_index


@pytest.fixture
def publish(store):
    def publish(series, values):
        new = [IndexValue(series, Period.from_iso(p), Decimal(v)) for p, v in values.items()]
        store.index = IndexTable([*store.index, *new])

    return publish


async def fee(do, arguments):
    return (await do(f"/valuation magenta start=2027-06-01 fee=100 {arguments}"))["values"]["fee"]


async def test_a_reduction_is_lessened_by_increases_not_taken_but_only_once(publish, do):
    publish("VPI2010", {"2026": "160", "2027": "168", "2028": "151.2", "2029": "136.08"})
    assert await fee(do, "year=2029") == "94.50"
    assert await fee(do, "year=2029 billed-2028=0") == "95.00"
    assert await fee(do, "year=2030 billed-2028=0") == "85.50"


async def test_an_offset_never_turns_a_reduction_into_an_increase(publish, do):
    publish("VPI2010", {"2026": "160", "2027": "176", "2028": "172.48"})
    assert await fee(do, "year=2029 billed-2028=0") == "100.00"


async def test_a_change_inside_the_band_is_carried_forward(publish, do):
    publish("VPI2010", {"2026": "160", "2027": "159", "2028": "158.4"})
    assert [await fee(do, f"year={year}") for year in (2028, 2029)] == ["100.00", "99.00"]


async def test_the_sorglospaket_follows_the_index_down(publish, do):
    publish("VPI2015", {"2027-10": "150.0", "2028-10": "148.4"})
    values = (await do("/valuation sorglos fee=1000 ended=2028-06-30"))["values"]
    assert (values["percent"], values["fee"]) == ("-1.10", "989.00")


async def test_both_clauses_move_to_the_successor_series(publish, do):
    publish(
        "VPI2025",
        {f"{year}-{month:02}": "110.0" for year in (2027, 2028) for month in range(1, 13)},
    )
    publish("VPI2025", {"2028-10": "113.3", "2028": "999"})
    sorglos = await do("/valuation sorglos fee=1000 ended=2028-06-30")
    assert "152.6" in sorglos["steps"][1]["text"]
    assert "157.1" in sorglos["steps"][1]["text"]
    assert "chained" in sorglos["notes"][0]
    magenta = await do("/valuation magenta fee=100 start=2028-06-01 year=2029")
    assert "168.9 (2027) → 169.3 (2028)" in magenta["steps"][0]["text"]


def test_each_shipped_annual_average_is_the_mean_of_its_months():
    index = shipped_index()
    for value in (v for v in index if not v.period.month and v.value != 100):
        months = [
            index.published(value.series, Period(value.period.year, m)).value for m in range(1, 13)
        ]
        assert abs(sum(months) / 12 - value.value) <= Decimal("0.1"), value


async def test_a_stored_increase_that_lapsed_unrecorded_counts_as_not_taken(do):
    await do("/contract add C cable fee=50 fee-year=2023 start=2018-03-01")
    answer = await do("/valuation C")
    assert answer["values"]["fee"] == "51.75"
    assert "2024, 2025" in answer["notes"][0]
    assert (
        "€ 50,00 inkl. 20 % USt.\nMonatsentgelt ab 01.12.2026: € 51,75"
        in (await do("/contract apply C on=2026-12-01"))["values"]["customer_notice"]
    )


async def test_without_a_fee_year_every_increase_is_assumed_billed(do):
    await do("/contract add C cable fee=35 start=2024-06-01")
    answer = await do("/valuation C")
    assert answer["values"]["fee"] == "37.28"
    assert "Assumed" in answer["notes"][0]
