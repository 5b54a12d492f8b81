"""A consumer is bound for 24 months at most, whatever the stored contract says."""

from datetime import date, timedelta

import pytest

from calculators import calculate, deadlines
from tests.support.helpers import ROOT, import_files

DAY = "2027-02-10"
LONG = "ftth fee=50 fee-year=2026 start=2026-05-20 months=48"


@pytest.mark.parametrize(
    "steps",
    [
        [f"add X {LONG}"],
        [f"add X {LONG} consumer=no", "edit X consumer=yes"],
        ["add X cable fee=50 fee-year=2026 start=2026-05-20", "edit X months=30"],
        ["add X ftth fee=50 fee-year=2026 start=2022-01-01", "renew X start=2026-05-20 months=36"],
        [],
    ],
    ids=["added", "made a consumer", "edited", "renewed", "imported"],
)
async def test_every_day_and_claim_goes_by_24_months(values, store, steps):
    if not steps:
        await import_files(
            store, "ref,family,fee,fee_year,start,months\nX,ftth,50,2026,2026-05-20,48"
        )
    for step in steps:
        await values(DAY, f"/contract {step}")
    assert (await values(DAY, "/contract X"))["bound_until"] == "2028-05-19"
    assert (await values(DAY, "/term X"))["earliest_end"] == "2028-05-31"
    assert (await values(DAY, "/term X move"))["as_written"] == "2028-05-31"
    assert (await values(DAY, "/surcharge X exit leave=2027-05-31"))["residual"] == "600.00"
    assert (await values(DAY, f"/contract notice X given={DAY}"))["last_day"] == "2028-05-31"
    await values("2027-06-01", "/contract close X ended=2027-05-31 cause=none")
    assert (await values("2027-06-01", "/surcharge due"))["due_gross"] == "600.00"


@pytest.mark.parametrize("kind", ["claim", "notice"])
async def test_the_agreed_figure_stands_beside_the_letter(on, values, kind):
    await values(DAY, f"/contract add X {LONG}")
    await values("2027-06-01", "/contract close X ended=2027-05-31 cause=none")
    letter = await on("2027-06-01", f"/contract letter X {kind}")
    text = letter["values"]["text"]
    assert ("€ 600,00" in text, "§ 135" in text, "1.800" in text) == (True, True, False)
    assert "€ 1,800.00" in " ".join(letter["notes"])


@pytest.mark.parametrize(
    ("facts", "question", "expected"),
    [
        (f"{LONG} consumer=no", "", "1800.00"),
        (LONG, "consumer=no", "1800.00"),
        (LONG, "months=48", "1800.00"),
        (LONG, "fee=10", "120.00"),
        (LONG, "cause=provider", "580.65"),
    ],
)
async def test_firms_and_typed_terms_keep_their_length(values, facts, question, expected):
    await values(DAY, f"/contract add X {facts}")
    answer = await values(DAY, f"/surcharge X exit leave=2027-05-31 {question}")
    assert answer["residual"] == expected


@pytest.mark.parametrize(("family", "cut_off"), [("ftth", "04-30"), ("beispielnetz", "03-31")])
def test_reminders_go_by_24_months_under_own_terms_too(family, cut_off):
    contract = {"ref": "X", "family": family, "fee": 50, "start": "2026-05-20", "months": 48}
    options = {"today": date(2026, 6, 1), "own_terms": ROOT / "docs" / "examples" / "own-terms"}
    found = {each.kind: each for each in deadlines(contract, days=2000, **options)}
    assert found["notice"].due == date.fromisoformat(f"2028-{cut_off}")
    assert "48 months" in " ".join(found["term-end"].notes)
    term = calculate("term", family, contract=contract, **options)
    assert term.values["term_end"] == found["term-end"].due == date(2028, 5, 20) - timedelta(1)
