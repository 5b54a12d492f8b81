"""Changing and erasing stored contracts."""

import asyncio
from decimal import Decimal

import pytest

from calculators.answer import Refusal
from calculators.rulebook import AnyContract
from reminders import register
from reminders.register import records
from reminders.register.batch import Batch
from reminders.storage import schema
from reminders.storage.database import Actor, Repeated
from tests.support.helpers import dump


async def test_money_and_hostile_text_come_back_exactly(store, do):
    await do(
        "/contract add %_ cable fee=99999999,99 start=1.1.2020 customer=\"'; DROP TABLE "
        'contracts; --"'
    )
    contract = await register.get(store, "%_")
    assert (contract.fee, contract.customer) == (
        Decimal("99999999.99"),
        "'; DROP TABLE contracts; --",
    )


async def test_edits_at_the_same_moment_all_count(store, portfolio, do):
    await asyncio.gather(*(do(f"/contract isp G-102 unit=T{n} start=1.12.2026") for n in range(8)))
    assert len((await register.get(store, "G-102")).services) == 8


async def test_a_request_has_its_effect_once_but_a_refused_one_is_not_used_up(store, portfolio):
    async def set_units(units):
        before = await register.get(store, "G-102")
        after = store.rulebook.checked(before.changed({"units": units}), store.context())
        await register.save(store, before, after, Actor("U1", ("request-1",)))

    with pytest.raises(Refusal, match="no list price"):
        await set_units(99)
    await set_units(13)
    with pytest.raises(Repeated):
        await set_units(14)
    assert (await register.get(store, "G-102")).units == 13


async def test_a_batch_does_not_overwrite_an_edit_made_meanwhile(store, portfolio, do):
    batch = Batch(store)
    for record in (await batch.stored(["g-101", "g-102"])).values():
        batch.put(record, record.contract.changed({"units": 20}))
    await do("/contract edit G-102 units=9")
    with pytest.raises(Refusal, match="changed meanwhile"):
        await batch.commit(Actor("import"))
    assert [(await register.get(store, ref)).units for ref in ("G-101", "G-102")] == [6, 9]


async def test_erasing_leaves_no_trace_of_a_customer(
    store, portfolio, scheduler, do, ask, tmp_path
):
    await do('/contract add G-109 gresten units=6 customer="Wohnanlage Mühlbach"')
    await do("/deadlines snooze G-101")
    await scheduler.run_pass()
    assert "confirm=yes" in (await ask("/contract erase G-101"))["error"]
    assert (await do("/contract erase G-101 customer=yes confirm=yes"))["values"] == {"count": 2}
    everything = str(await dump(store.database, *schema.metadata.sorted_tables)).lower()
    everything += "".join(
        path.read_bytes().decode("latin-1").lower() for path in tmp_path.glob("register.db*")
    )
    assert "g-102" in everything
    assert [word for word in ("hlbach", "g-101", "g-109") if word in everything] == []


async def test_a_contract_whose_family_is_gone_can_be_handed_over(store, do):
    gone = AnyContract.of(ref="X", family="vanished", owner="U1")
    async with store.database.write() as connection:
        await records.save(
            connection, [records.revision(store, None, gone)], Actor("test"), change_set_id="1"
        )
    assert (await do("/contract handover U1 U2"))["values"] == {"count": 1}
