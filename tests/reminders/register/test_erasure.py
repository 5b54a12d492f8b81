"""Who belongs to a customer that is erased, and what is left of them in the database file."""

import sqlite3
from contextlib import closing

import pytest

from tests.support.helpers import everything_in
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
