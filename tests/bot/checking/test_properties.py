"""A correct list gives no finding in any layout, and one wrong amount gives exactly one."""

import random
from datetime import date, timedelta
from decimal import Decimal

import pytest

from bot.files.importing.invoices.lines import InvoiceLine
from calculators.base.periods import months_after
from reminders import register
from tests.bot.checking.conftest import found_in, run_check

FIRST = date(2026, 1, 1)
LAST = date(2026, 9, 30)


def _lives(rng, number):
    """Return the commands that make one contract and its events."""
    ref = f"K-{number}"
    day = FIRST + timedelta(rng.randrange(270))
    add = f"/contract add {ref} {{}} customer-no={9000 + number // 2}"
    old = add.format(
        f"cable fee={rng.randrange(2000, 9000) / 100} fee-year=2025 start={day.replace(year=2022)}"
    )
    billing = rng.choice(["monthly", "quarterly"])
    raised_on = f"2026-0{rng.randrange(4, 10)}-{rng.choice(['01', '16'])}"
    booking = f"months=36 billing={billing} activated={day.replace(year=2025)}"
    return rng.choice(
        [
            [old],
            [old, f"/contract apply {ref} year=2026 on={raised_on}"],
            [old, f"/contract close {ref} ended={day}"],
            [add.format(f"ftth tariff=500 months=24 start={day}")],
            [add.format(f"gresten units={rng.randrange(4, 30)} accepted={day}")],
            [add.format(f"sorglos fee={rng.randrange(300, 900)} {booking}")],
        ]
    )


async def _correct_lines(store):
    lines = []
    context = store.context()
    async for contract in register.scan(store):
        family = store.rulebook.family(contract.family)
        for charge in family.charges(contract, context, FIRST, LAST):
            net, gross = family.prices(contract).net_and_gross(charge.amount, Decimal(20))
            names = {"ref": contract.ref, "customer_no": contract.customer_no}
            days = {"issued": charge.first, "first": charge.first, "last": charge.last}
            lines.append(InvoiceLine("1", charge.text.render("de"), net, gross, **names, **days))
    return lines


def _a_month_ahead(line):
    return line._replace(first=None, last=None, issued=months_after(line.issued, -1))


LAYOUTS = {
    "net": lambda line: line._replace(gross=None),
    "gross, by customer": lambda line: line._replace(net=None, ref=None),
    "unlabelled": lambda line: line._replace(net=None, gross=None, unlabelled=line.gross),
    "dated": lambda line: line._replace(first=None, last=None),
    "dated ahead": _a_month_ahead,
    "without texts": lambda line: line._replace(text=""),
    "booked": lambda line: line._replace(net=None, ref=None, first=None, last=None, text="AR"),
}


@pytest.mark.parametrize("seed", range(3))
async def test_only_a_wrong_line_is_a_finding(store, do, seed):
    rng = random.Random(seed)
    for number in range(24):
        for command in _lives(rng, number):
            await do(command)
    lines = await _correct_lines(store)
    at = rng.choice(
        [at for at, line in enumerate(lines) if line.text == "Grundentgelt" and line.net > 20]
    )
    wrong = lines[at]._replace(net=lines[at].net + 5, gross=lines[at].gross + 6)
    for name, layout in LAYOUTS.items():
        result, _reply = await run_check(store, list(map(layout, lines)))
        assert (name, found_in(result)) == (name, [])
        result, _reply = await run_check(
            store, list(map(layout, [*lines[:at], wrong, *lines[at + 1 :]]))
        )
        [finding] = result.findings
        assert wrong.ref in finding.refs
        assert (name, finding.month) == (name, wrong.first.replace(day=1))
        assert abs(finding.net_difference - 5) <= Decimal("0.02")


@pytest.mark.parametrize("seed", range(2))
async def test_a_list_in_disorder_is_counted_whole(store, do, seed):
    rng = random.Random(seed)
    for number in range(24):
        for command in _lives(rng, number):
            await do(command)
    correct = await _correct_lines(store)
    lines = [_spoiled(rng, line, rng.choice(correct)) for line in rng.choices(correct, k=200)]
    for layout in LAYOUTS.values():
        result, _reply = await run_check(store, list(map(layout, lines)))
        assert result.lines == sum(each.lines for each in result.texts) == 200
        assert all(abs(finding.difference) > Decimal("0.01") for finding in result.findings)


def _spoiled(rng, line, other):
    return rng.choice(
        [
            line,
            line._replace(net=-line.net, gross=-line.gross),
            line._replace(net=other.net, gross=other.gross),
            line._replace(text=other.text),
            line._replace(ref=other.ref, customer_no=other.customer_no),
            line._replace(last=max(line.last, other.last)),
        ]
    )
