"""Who belongs to a customer that is erased, and what is left of them in the database file."""

import sqlite3
from contextlib import closing

import pytest

from reminders import register
from reminders.storage import schema
from tests.support.customers import CUSTOMERS, HUBER, SITE, add_contracts
from tests.support.helpers import dump, everything_in
from tests.support.user import text_of

ADDRESS = "Hauptplatz 1, 3264 Gresten"


@pytest.mark.parametrize(
    ("name", "address", "is_erased"),
    [
        ("Anna Weiß-Bauer", ADDRESS, True),
        ("ANNA  weiß-bauer", ADDRESS.lower().replace(",", ""), True),
        ("AnnaWeiß-Bauer", "", True),
        ("Anna Weiß-Baur", ADDRESS, False),
        ("Anna Weiss-Bauer", ADDRESS, False),
        ("Anna Weiß Bauer", ADDRESS, False),
        ("Änna Weiß-Bauer", ADDRESS, False),
        ("Anna Weiß-Bauer KG", ADDRESS, False),
        ("Anna Weiß-Bauer", "Hauptplatz 11, 3264 Gresten", False),
    ],
)
async def test_a_customer_is_the_same_name_at_no_other_address(do, store, name, address, is_erased):
    await do(f'/contract add A gresten units=6 customer="Anna Weiß-Bauer" address="{ADDRESS}"')
    await do(f'/contract add B gresten units=6 customer="{name}" address="{address}"')
    await do("/contract erase A customer=yes confirm=yes")
    assert [contract.ref for contract in await everything_in(store)] == ([] if is_erased else ["B"])


async def test_a_namesake_with_an_address_of_its_own_is_named_and_left(do):
    await do("/contract add A gresten Huber units=6")
    await do(f'/contract add B gresten Huber units=6 address="{ADDRESS}"')
    answer = await do("/contract erase A customer=yes confirm=yes")
    assert answer["values"] == {"count": 1}
    assert f"another address: B · Huber · {ADDRESS}" in text_of(answer)


@pytest.mark.parametrize("verb", ["erase", "undo"])
@pytest.mark.parametrize("typed", ["Bauer", '"Anna Bauer"', "ref=Bauer", "A1"])
async def test_a_contract_found_by_a_likeness_is_shown_before_it_is_removed(
    ask, do, store, verb, typed
):
    await do('/contract add A-1 gresten units=6 customer="Anna Baur"')
    answer = await ask(f"/contract {verb} {typed} confirm=yes")
    assert "by a likeness only" in answer["error"]
    assert "A-1" in answer["error"]
    await do(f"/contract {verb} A-1 confirm=yes")
    assert await everything_in(store) == []


async def test_the_exact_name_needs_no_preview(do):
    await do('/contract add A-1 gresten units=6 customer="Anna Baur"')
    assert (await do('/contract erase "anna baur" confirm=yes'))["values"] == {"count": 1}


class TestOnSqlite:
    @pytest.fixture
    def database_url(self, sqlite_url):
        return sqlite_url

    async def test_another_reader_holds_up_no_writer_and_only_delays_the_overwriting(
        self, do, portfolio, scheduler, tmp_path
    ):
        def is_in_the_files():
            return any(b"hlbach" in path.read_bytes() for path in tmp_path.glob("register.db*"))

        with closing(sqlite3.connect(tmp_path / "register.db", isolation_level=None)) as other:
            other.execute("BEGIN")
            other.execute("SELECT * FROM contracts").fetchall()
            assert "not overwritten" in text_of(await do("/contract erase G-101 confirm=yes"))
            await do("/contract edit G-102 units=9")
            await scheduler.run_pass()
            other.execute("COMMIT")
            await scheduler.run_pass()
            assert not is_in_the_files()

    async def test_nothing_of_a_whole_customer_is_left_in_the_files(
        self, do, store, scheduler, tmp_path
    ):
        await add_contracts(store, CUSTOMERS)
        await do("/contract note C-1 Geheimnis")
        await do("/contract notice C-1 2026-12-21")
        await do("/contract edit C-2 customer=Berger")
        await do("/contract erase C-2 confirm=yes")
        await scheduler.run_pass()
        await do("/contract erase 10023 customer=yes confirm=yes")
        files = b"".join(path.read_bytes() for path in tmp_path.glob("register.db*")).lower()
        traces = (b"huber", b"10023", b"6641234567", b"hauptstr", b"geheimnis", b"c-1", b"s-1")
        assert [trace for trace in traces if trace in files] == []
        assert b"maier" in files


@pytest.mark.parametrize(
    ("typed", "erased"),
    [("10023 customer=yes", {"C-1", "S-1"}), ("S-1 kunde", {"C-1", "S-1"}), ("C-2 kunde", {"C-2"})],
)
async def test_a_number_decides_who_is_erased_and_a_name_never_crosses_it(do, store, typed, erased):
    at_the_same_address = {**CUSTOMERS["C-2"], "address": HUBER["address"]}
    others = {"C-2": at_the_same_address, "C-6": {**CUSTOMERS["C-1"], "customer_no": "7"}}
    await add_contracts(store, CUSTOMERS | others)
    answer = await do(f"/contract erase {typed} confirm=yes")
    assert {each.ref for each in await everything_in(store)} == {*CUSTOMERS, "C-6"} - erased
    assert "the customer number is not" in text_of(answer)


@pytest.mark.parametrize("words", ["", "customer=no"])
async def test_a_customers_number_does_not_pick_one_of_their_contracts(ask, store, words):
    await add_contracts(store, CUSTOMERS)
    assert "Which contract" in (await ask(f"/contract erase 10023 {words} confirm=yes"))["error"]


async def test_a_contract_that_went_to_somebody_else_forgets_the_erased_customer(do, store):
    await add_contracts(store, CUSTOMERS)
    new = 'customer=Neu address="Weg 1, 3264 Gresten" email=- phone=-'
    await do(f"/contract edit C-1 customer-no=777 {new}")
    await do("/contract erase C-2 confirm=yes")
    await do("/contract erase 10023 customer=yes confirm=yes")
    assert "huber" not in str(await dump(store.database, *schema.metadata.sorted_tables)).lower()
    await do("/contract undo C-1 confirm=yes")
    assert (await register.get(store, "C-1")).customer is None


async def test_a_reference_counts_as_erased_unless_it_is_stored_again(do, store):
    keys = ["a", "42", "0042", "b", "never"]
    await add_contracts(store, {"A": SITE, "0042": SITE, "B": SITE})
    await do("/contract erase A confirm=yes")
    await do("/contract erase 0042 confirm=yes")
    await do("/contract undo B confirm=yes")
    assert await register.erased_among(store, keys) == {"a", "42", "0042"}
    await do("/contract add a gresten units=6")
    assert await register.erased_among(store, keys) == {"42", "0042"}
    await do("/contract undo a confirm=yes")
    assert "a" in await register.erased_among(store, keys)
