"""For any life of a contract, the charges agree with themselves, the fee and the money due."""

from collections import Counter
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculators.base.periods import DAY, month_end
from calculators.contracts.charges import ChargeKind
from calculators.contracts.claims import Waived
from calculators.fees.revenue import FeeHistory
from calculators.rulebook import Rulebook, load_terms
from reminders import register
from tests.support.helpers import ROOT, TODAY, asked_on

FIRST = date(2022, 1, 1)
LAST = date(2028, 12, 31)
FEES = st.decimals("0.01", "999.99", places=2)
DAYS = st.dates(FIRST, LAST)
STARTS = st.one_of(
    st.dates(date(2023, 1, 1), date(2026, 6, 30)),
    st.sampled_from([date(2024, 2, 29), date(2023, 8, 31), date(2025, 1, 1)]),
)
FACTS = [
    "ftth fee={fee} start={day} months=24",
    "cable fee={fee} start={day} months=0",
    "talnetz fee={fee} start={day}",
    "firmenlink fee={fee} start={day} consumer=no",
    "sorglos fee={fee} activated={day} months=36 billing=monthly clause=VPI2020",
    "sorglos fee={fee} activated={day} months=36 billing=quarterly",
    "sorglos fee={fee} activated={day} months=36 billing=yearly",
    "gresten units=6 accepted={day} connected={day} wired={day}",
]
EVENTS = [
    "apply K",
    "skip K",
    "tariff K tariff=250 fee={fee} on={day}",
    "tariff K tariff=150 fee={fee} on={day}",
    "renew K start={day}",
    "renew K start={day} fee={fee}",
    "notice K given={day}",
    "close K ended={day}",
    "close K ended={day} cause=none",
    "waive K amount={fee}",
    "invoiced K amount={fee}",
]
LIVES = st.tuples(
    STARTS,
    st.tuples(st.sampled_from(FACTS), FEES),
    st.lists(st.tuples(st.integers(1, 450), st.sampled_from(EVENTS), FEES), max_size=4),
)


@pytest.fixture(scope="module")
def rulebook():
    return Rulebook(load_terms(ROOT / "docs/examples/own-terms"))


@pytest.fixture
def lived(blocking_store):
    """Enter a life, each step on its own day. A step that does not fit the life is refused."""
    run, store = blocking_store
    numbers = count()

    async def enter(day, first, steps):
        ref = f"K-{next(numbers)}"
        facts = first[0].format(fee=first[1], day=day)
        assert (await asked_on(store, day, f"/contract add {ref} {facts}", "U1"))["ok"]
        for later, event, fee in steps:
            day = min(day + later * DAY, TODAY)
            words = event.replace("K", f"ref={ref}").format(fee=fee, day=day)
            await asked_on(store, day, f"/contract {words}", "U1")
        contract = await register.get(store, ref)
        return store.rulebook.family(contract.family), contract, store.context()

    return lambda life: run(enter(*life))


def every_day(first, last):
    return (first + number * DAY for number in range((last - first).days + 1))


@settings(max_examples=max(settings().max_examples // 3, 1))
@given(LIVES, st.lists(DAYS, min_size=1, max_size=3), DAYS)
def test_the_charges_add_up(lived, life, cuts, day):
    family, contract, context = lived(life)
    lines = family.charges(contract, context, FIRST, LAST)

    ends = sorted({*cuts, LAST})
    starts = [FIRST, *(end + DAY for end in ends[:-1])]
    parts = [family.charges(contract, context, *span) for span in zip(starts, ends, strict=True)]
    assert [line for part in parts for line in part] == lines

    account = family.account(contract, context)
    claimed = [line.amount for line in lines if line.kind == "claim" and not line.is_expected]
    assert sum(claimed) == account.fallen_due - account.total(Waived)

    if fees := family.fees(contract, context):
        check_against_the_fee_of_each_day(fees, lines, cuts)
        check_the_revenue(FeeHistory.of(fees, family.prices(contract), day), lines)


def check_against_the_fee_of_each_day(fees, lines, some_days):
    fee_lines = [line for line in lines if line.kind is ChargeKind.FEE]
    billed = [day for line in fee_lines for day in every_day(line.first, line.last)]
    assert billed == list(every_day(fees.first_billed_day, min(fees.last_day or LAST, LAST)))
    days = [*some_days, *billed[:1], *billed[-1:], *(event.on for event in fees.contract.events)]
    for line in (line for line in fee_lines if any(line.first <= d <= line.last for d in days)):
        runs = Counter((month_end(d), fees.on(d).amount) for d in every_day(line.first, line.last))
        exact = [Fraction(fee) * n / end.day for (end, fee), n in runs.items()]
        assert line.amount * 100 == sum(int(each * 100 + Fraction(1, 2)) for each in exact)
    fee_from = {line.first: line.amount for line in fee_lines}
    credits = [line for line in lines if line.kind is ChargeKind.FREE_MONTHS]
    assert all(0 <= -line.amount <= fee_from[line.first] for line in credits)


def check_the_revenue(history, lines):
    before, now = (
        fee.net if (fee := history.on(day)) else Decimal(0) for day in (history.since, history.day)
    )
    assert before + sum(amount for _movement, amount in history.movements()) == now
    is_billed = any(line.first <= history.day <= line.last for line in lines if line.kind == "fee")
    assert (history.on(history.day) is not None) == is_billed
