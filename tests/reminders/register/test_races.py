"""Two things at once. Each test holds one of them at the worst moment, and lets the other run."""

import asyncio
import json
from io import BytesIO

import pytest
from sqlalchemy import text

from bot.commands.dispatch import dispatch
from bot.files.exporting.export import export
from bot.files.exporting.formats import Format
from bot.operations.base.request import Request
from calculators.answer import Refusal
from calculators.rulebook import AnyContract
from reminders import register
from reminders.register import records
from reminders.storage.database import Actor
from tests.support.helpers import everything_in, import_files, rows_of
from tests.support.processes import eventually


def lines(number, fee=40, order=1):
    rows = [f"K-{n:03},cable,U1,{fee},2025,2020-01-01" for n in range(number)][::order]
    return "\n".join(["ref,family,owner,fee,fee_year,start", *rows])


@pytest.mark.parametrize("format_", ["csv", "json", "xlsx", "workbook"])
async def test_an_export_shows_one_moment_although_a_run_is_stored_in_its_middle(
    store, do, travel, monkeypatch, format_
):
    travel("2026-03-10 10:00")
    await import_files(store, lines(230))
    paced, runs = register.contracts.paced, []

    async def with_a_run_after_each_chunk(items):
        async for item in paced(items):
            yield item
        if not runs:
            runs.append("started")
            runs.append(await do("/valuation run confirm=yes"))

    monkeypatch.setattr("reminders.register.contracts.paced", with_a_run_after_each_chunk)
    target = BytesIO()
    await export(store, Format(format_), target, "en")
    assert runs[1]["values"]["contracts"] == 230
    content = target.getvalue()
    content = (
        json.dumps(rows_of(content), default=str) if content[:2] == b"PK" else content.decode()
    )
    assert ("K-229" in content, "41.4" in content) == (True, False)


async def test_a_batch_does_not_overwrite_a_contract_that_was_erased_and_added_again(store, do):
    await do("/contract add A gresten units=6")
    async with store.database.read() as connection:
        [record] = (await records.load(connection, ["a"])).values()
    revision = records.revision(store, record, record.contract.changed({"units": 7}))
    await do("/contract erase A confirm=yes")
    await do("/contract add A gresten units=9")
    with pytest.raises(Refusal, match="was changed meanwhile"):
        async with store.database.write() as connection:
            await records.save(connection, [revision], Actor("import"), change_set_id="1")


class TestOnPostgres:
    @pytest.fixture
    def database_url(self, postgres_url):
        return postgres_url

    @pytest.fixture
    def race(self, store, monkeypatch):
        """Hold the first with its first rows written, until the second waits for it or is done."""

        async def is_waiting():
            query = "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock'"
            async with store.database.read() as connection:
                return await connection.scalar(text(f"{query} AND datname = current_database()"))

        async def race(first, second):
            save, other = records.save, []

            async def is_held_up():
                return other[0].done() or await is_waiting()

            async def saving(*arguments, **options):
                await save(*arguments, **options)
                if not other:
                    other.append(asyncio.ensure_future(second))
                    await eventually(is_held_up)

            monkeypatch.setattr(records, "save", saving)
            [result] = await asyncio.gather(first, return_exceptions=True)
            return result, *await asyncio.gather(*other, return_exceptions=True)

        return race

    async def test_a_contract_that_is_taken_during_a_hand_over_stays_taken(self, store, do, race):
        await import_files(store, lines(3))
        _taken, handed = await race(
            do("/contract take K-001", me="U3"), do("/contract handover U1 U2")
        )
        assert handed["values"] == {"count": 2}
        assert [each.owner for each in await everything_in(store)] == ["U2", "U3", "U2"]

    async def test_the_second_of_two_imports_says_what_came_between(self, store, race):
        first, second = await race(import_files(store, lines(3)), import_files(store, lines(3, 50)))
        assert first.stored
        assert "K-000 was changed meanwhile" in second.reason.render("en")
        assert {each.fee for each in await everything_in(store)} == {40}

    async def test_two_imports_in_opposite_orders_do_not_deadlock(self, store, race, monkeypatch):
        await import_files(store, lines(2))
        monkeypatch.setattr("reminders.register.batch.CHUNK", 1)
        first, second = await race(
            import_files(store, lines(2, 50)), import_files(store, lines(2, 60, order=-1))
        )
        assert first.stored
        assert "K-001 was changed meanwhile" in second.reason.render("en")

    async def test_the_second_of_two_additions_finds_the_first(self, ask, race):
        adding = "/contract add A gresten units=6"
        first, second = await race(ask(adding), ask(adding, me="U2"))
        assert first["ok"]
        assert "There is a contract A already" in second["error"]

    @pytest.mark.parametrize("first", ["/fristbot undo confirm=yes", "/contract undo K-001"])
    async def test_two_undos_take_a_change_back_once(self, store, ask, do, race, first):
        await import_files(store, lines(3))
        await do("/contract handover U1 U2")
        answers = await race(ask(first), ask("/fristbot undo confirm=yes"))
        assert "went wrong" not in json.dumps(answers)
        assert "at the same moment" in answers[1]["error"]
        assert (await register.get(store, "K-001")).owner == "U1"
        assert (await do("/contract history K-001"))["values"]["count"] == 3

    async def test_a_button_that_is_overtaken_in_its_transaction_shows_the_new_preview(
        self, store, ask, do, race
    ):
        def pressing(command):
            return dispatch(command, Request(store, Actor("U1"), "en", "U1"))

        await do("/contract add A gresten Huber units=6")
        erase = (await pressing("/contract erase A")).buttons[0].command
        _corrected, again = await race(ask("/contract edit A customer=Gruber"), pressing(erase))
        assert again.asks_back
        assert again.understood[0].render("en") == "A · Gruber"

    async def test_an_erasure_does_not_take_a_contract_that_is_being_corrected(
        self, store, ask, do, race
    ):
        await do("/contract add A gresten Huber units=6")
        await ask("/contract erase A")
        _corrected, erased = await race(
            ask("/contract edit A customer=Gruber", me="U2"), ask("/contract erase A confirm=yes")
        )
        assert "A was changed meanwhile" in erased["error"]
        assert await register.count(store) == 1

    async def test_a_deadlock_is_told_in_plain_words(self, store):
        async def lock(keys, both):
            async with store.database.write(Actor("U1")) as connection:
                await records.locked(connection, keys[0])
                await both.wait()
                await records.locked(connection, keys[1])

        for ref in "AB":
            await register.add(
                store, AnyContract.of(ref=ref, family="gresten", units=6), Actor("U1")
            )
        both = asyncio.Barrier(2)
        results = await asyncio.gather(lock("AB", both), lock("BA", both), return_exceptions=True)
        [refusal] = filter(None, results)
        assert "at the same moment" in refusal.reason.render("en")
