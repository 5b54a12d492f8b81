"""One stored row that cannot be read is named, blocks nothing else, and is never written over."""

import json

import pytest
from sqlalchemy import select, update

from reminders import register
from reminders.storage.schema import contracts
from tests.support.helpers import exported, faults_of, import_files
from tests.support.user import text_of

DAMAGED = ['{"ref":"F-301","fam', '{"ref":"F-301","family":"ftth","events":[{"event":"gone"}]}']


@pytest.fixture(autouse=True, params=DAMAGED, ids=["cut off", "unknown event"])
async def damaged(request, store, portfolio):
    ours = contracts.c.key == "f-301"
    async with store.database.write() as connection:
        await connection.execute(update(contracts).where(ours).values(facts=request.param))
    yield
    async with store.database.read() as connection:
        assert await connection.scalar(select(contracts.c.facts).where(ours)) in (
            request.param,
            None,
        )


async def test_lists_totals_and_the_run_go_on_and_name_it(do):
    for command in (
        "/contract list",
        "/contract list state=running",
        "/surcharge due",
        "/valuation run year=2026 on=2026-12-01",
        "/valuation portfolio",
        "/contract export csv",
    ):
        said = text_of(await do(command))
        assert ("F-301" in said, "cannot be read" in said) == (True, True), command
    assert (await do("/deadlines 900"))["values"]["count"]


async def test_a_question_or_a_change_is_refused_with_the_cause(ask):
    for command in (
        "/contract F-301",
        "/term F-301",
        "/contract take F-301",
        "/contract note F-301 x",
        "/contract edit F-301 customer=X",
    ):
        assert "cannot be read" in (await ask(command))["error"], command


async def test_the_others_are_exported_handed_over_and_reminded_of(store, do, scheduler, posted):
    assert len(json.loads(await exported(store, "json"))["contracts"]) == 4
    assert (await do("/contract handover U0000000002 U2"))["values"] == {"count": 1}
    assert faults_of(await import_files(store, "ref,customer\nF-301,X"))
    await scheduler.run_pass()
    assert posted()


async def test_an_unreadable_row_can_be_erased(store, do):
    await do("/contract erase F-301 confirm=yes")
    assert await register.count(store) == 4
