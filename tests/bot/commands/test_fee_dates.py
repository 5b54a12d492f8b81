"""A fee cannot have been billed in the future."""

import json
from datetime import date

import pytest

from calculators.rulebook import AnyContract
from reminders import register
from reminders.storage.database import Actor
from tests.support.helpers import exported, faults_of, import_files

DAY = "2026-12-21"


@pytest.mark.parametrize(("field", "value"), [("fee_on", "2099-01-01"), ("fee_year", "2099")])
async def test_a_fee_billed_in_the_future_is_refused_however_it_arrives(
    on, values, store, field, value
):
    word = f"{field.replace('_', '-')}={value}"
    await values(DAY, "/contract add X cable fee=40 start=2020-01-01")
    for command in (f"add Y cable fee=40 start=2020-01-01 {word}", f"edit X {word}"):
        assert "still ahead" in (await on(DAY, f"/contract {command}"))["error"]
    for ref in "XY":
        file = f"ref,family,fee,start,{field}\n{ref},cable,40,2020-01-01,{value}"
        assert "still ahead" in faults_of(await import_files(store, file))[0]


async def test_a_stored_future_fee_stays_editable_and_is_pointed_out(on, values, store):
    facts = {"fee": 40, "start": date(2020, 1, 1), "fee_on": date(2099, 1, 1)}
    await register.add(store, AnyContract.of(ref="X", family="cable", **facts), Actor("test"))
    answer = await on(DAY, "/contract edit X customer=Hof fee=41")
    assert "still ahead" in " ".join(answer["notes"])
    for format_ in ("json", "csv", "xlsx"):
        file = await exported(store, format_)
        await values(DAY, "/contract erase X confirm=yes")
        assert (await import_files(store, file, add_erased=True)).stored
    assert "still ahead" not in str(await on(DAY, f"/contract edit X fee-on={DAY}"))


async def test_a_change_recorded_for_next_year_is_no_fee_billed_in_the_future(on, values, store):
    await values(DAY, "/contract add X cable tariff=150 fee=40 fee-year=2026 start=2020-01-01")
    answer = await on(DAY, "/contract tariff X tariff=300+tvl on=2027-02-01")
    assert "still ahead" not in str(answer)
    assert json.loads(await exported(store, "json"))["contracts"][0]["fee_year"] == 2027
