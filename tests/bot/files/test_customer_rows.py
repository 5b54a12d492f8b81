"""Rows with one customer number are one customer."""

import pytest

from bot.replies.as_json import reply_as_json
from reminders import register
from tests.support.helpers import everything_in, exported, faults_of, import_files

OLD = "Au 1, 3264 Gresten"
NEW = "Ring 2, 1010 Wien"
LINE = "start=1.1.2020 fee=30"


def listed(header, *rows):
    return "\n".join(
        [
            f"ref;family;start;fee;{header}",
            *(row.replace(";", ";cable;1.1.2020;30;", 1) for row in rows),
        ]
    )


@pytest.fixture
async def huber(store):
    rows = ("A;7;;;", f"B;7;Huber;{OLD};", "C;7;;;h@example.at")
    await import_files(store, listed("customer_no;customer;address;email", *rows))


@pytest.fixture
def values(store):
    async def values(name):
        return [getattr(each, name) for each in await everything_in(store)]

    return values


@pytest.fixture
def twice(store):
    """Import a list, show that it changes nothing a second time, and return the first report."""

    async def twice(text, **options):
        report = await import_files(store, text, **options)
        assert not faults_of(report)
        again = await import_files(store, text, **options)
        assert (again.added, again.changed) == (0, 0)
        return report

    return twice


def notes_of(report):
    return " ".join(reply_as_json(report.as_reply(), "en")["notes"])


async def test_blank_cells_take_the_values_of_any_other_row(huber, values):
    assert await values("customer") == ["Huber"] * 3
    assert await values("email") == ["h@example.at"] * 3


async def test_an_empty_cell_clears_only_if_all_the_customers_contracts_have_one(
    huber, twice, values
):
    await twice(listed("email", "A;", "B;"))
    assert await values("email") == ["h@example.at"] * 3
    await twice(listed("email", "A;", "B;", "C;"))
    assert await values("email") == [None] * 3


async def test_the_preview_covers_contracts_that_are_not_in_the_file(huber, store, do, values):
    text = listed("customer", "A;Gruber")
    preview = await import_files(store, text, preview=True)
    assert (preview.changed, preview.unchanged) == (3, 0)
    await do(f"/contract add D cable {LINE} customer-no=7")
    outdated = await import_files(store, text, previewed=preview.fingerprint)
    assert (outdated.stored, outdated.changed) == (False, 4)
    await import_files(store, text, previewed=outdated.fingerprint)
    assert await values("customer") == ["Gruber"] * 4


@pytest.mark.parametrize("is_stored", [False, True])
async def test_rows_that_disagree_are_named_and_lose_no_address(store, twice, values, is_stored):
    rows = (f"A;Huber;{OLD};", f"B;Hubert;{NEW};", "C;Huber;Weg 3;Hof 4")
    if is_stored:
        await import_files(store, listed("customer;address;site", *rows))
    report = await twice(listed("customer;address;site;customer_no", *(f"{r};7" for r in rows)))
    assert "Check B: Customer is Hubert here, but the customer number has Huber" in notes_of(report)
    assert await values("address") == [OLD] * 3
    assert await values("site") == [None, NEW, "Hof 4"]
    assert await values("remark") == [None, None, "Weg 3"]


async def test_a_second_list_adds_its_address_as_a_site(huber, twice, values):
    await twice(listed("customer_no;address", f"D;7;{NEW}"))
    assert (await values("address"), await values("site")) == ([OLD] * 4, [None] * 3 + [NEW])


async def test_a_shorter_spelling_of_the_address_is_no_site(huber, twice, values):
    await twice(listed("customer_no;address", "C;7;" + OLD, "D;7;Au 1"))
    assert (await values("address"), await values("site")) == ([OLD] * 4, [None] * 4)


async def test_a_stored_address_is_kept_where_the_file_leaves_room(huber, do, twice, values):
    await do(f'/contract add D cable {LINE} address="{NEW}"')
    await twice(listed("customer_no;site", "D;7;"))
    assert ((await values("site"))[3], (await values("remark"))[3]) == (None, NEW)


async def test_a_new_row_that_renames_a_customer_is_pointed_out(huber, twice):
    report = await twice(listed("customer_no;customer", "D;7;Gruber"))
    assert "Check D: Its customer number is that of Huber, who is renamed" in notes_of(report)


async def test_a_house_connection_outside_the_file_stays_where_it_is(huber, do, twice, store):
    await do("/contract add G gresten units=6 customer-no=7")
    await twice(listed("address", f"A;{NEW}"))
    house = await register.get(store, "G")
    assert (house.address, house.site) == (NEW, OLD)


@pytest.mark.parametrize(("keep_edits", "name"), [(True, "Gruber"), (False, "Huber")])
async def test_an_edit_through_another_contract_is_one_conflict(
    huber, do, twice, values, keep_edits, name
):
    await do("/contract edit C customer=Gruber")
    text = listed("customer_no;customer", "A;7;Huber", "B;7;Huber", "D;7;Huber")
    report = await twice(text, keep_edits=keep_edits)
    assert (report.conflicts, report.kept) == (1, keep_edits)
    assert await values("customer") == [name] * 4


async def test_an_edit_from_before_the_numbers_is_kept(store, do, twice, values):
    await import_files(store, listed("customer", "A;Huber", "B;Huber"))
    await do("/contract edit B customer=Gruber")
    await twice(listed("customer;customer_no", "A;Huber;7", "B;Huber;7"), keep_edits=True)
    assert await values("customer") == ["Gruber"] * 2


async def test_a_corrected_number_is_kept_with_its_customer(huber, do, twice, values):
    await do(f"/contract add D cable Gruber {LINE} customer-no=8")
    await do("/contract edit B customer-no=8")
    await twice(listed("customer_no;customer", "B;7;Huber"), keep_edits=True)
    assert await values("customer") == ["Huber", "Gruber", "Huber", "Gruber"]


async def test_an_export_gives_an_equal_register(huber, do, store, twice):
    await do(f'/contract edit B site="{NEW}"')
    before = await everything_in(store)
    export = await exported(store, "csv")
    await do("/contract edit A contact=Eva email=")
    await twice(export)
    assert await everything_in(store) == before
    await do("/fristbot undo confirm=yes", me="test")
    await do("/contract edit C customer-no=")
    await twice(export)
    assert await everything_in(store) == before


async def test_a_correction_in_one_row_of_an_export_shows_on_all(huber, store, twice, values):
    export = (await exported(store, "csv")).replace(b"Huber", b"Gruber", 1)
    await twice(export)
    assert await values("customer") == ["Gruber"] * 3
    unclear = export.replace(b"Gruber", b"Maier").replace(b"Huber", b"Mayer", 1)
    [fault] = faults_of(await import_files(store, unclear))
    assert "customer number 7 have different values for Customer" in fault
