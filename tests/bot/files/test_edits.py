"""An old list must not undo what has been done since."""

import pytest

from calculators.vocabulary import WhichFee
from reminders import register
from tests.support.helpers import (
    everything_in,
    exported,
    faults_of,
    import_files,
    rows_of,
    workbook,
)

HEADER = "ref,family,customer,fee,start,notice_given\n"
LIST = HEADER + "X,cable,Huber,50,2020-05-01,\nY,cable,Maier,40,2021-05-01,"


def lines_of(report):
    return [line.render("en").replace("\xa0", " ") for line in report.as_reply().lines]


@pytest.fixture
async def listed(store):
    await import_files(store, LIST, fees=WhichFee.TODAY)


async def again(store, content=LIST, **options):
    report = await import_files(
        store, content, **{"keep_edits": True, "fees": WhichFee.TODAY} | options
    )
    assert faults_of(report) == []
    return report


@pytest.mark.parametrize(
    "work",
    [
        "/contract notice X 2026-12-10",
        "/contract edit X fee=55 fee-year=2026",
        "/contract edit X customer=Gruber",
        "/contract edit X start=2020-06-01",
        "/contract renew X on=2026-12-01 fee=45",
    ],
)
async def test_edits_stay_however_often_the_list_is_imported(store, listed, do, work):
    await do(work)
    before = await everything_in(store)
    for _time in range(2):
        report = await again(store)
        assert report.conflicts
        assert await everything_in(store) == before


async def test_the_files_new_values_are_taken_beside_the_kept_edits(store, listed, do):
    await do("/contract notice X 2026-12-10")
    report = await again(store, LIST.replace("Huber", "Huber GmbH"))
    contract = await register.get(store, "X")
    assert (contract.customer, str(contract.notice_given)) == ("Huber GmbH", "2026-12-10")
    conflict, change = lines_of(report)
    assert "(kept): Notice given was set to 10 December 2026" in conflict
    assert "Huber → Huber GmbH" in change


async def test_without_keep_edits_each_overwritten_value_is_named(store, listed, do):
    await do("/contract notice X 2026-12-10")
    await do("/contract edit Y customer=Gruber")
    report = await again(store, keep_edits=False)
    assert [line.split(":")[0] for line in lines_of(report)[:2]] == [
        "X · Huber (overwritten)",
        "Y · Maier (overwritten)",
    ]
    assert (await register.get(store, "X")).notice_given is None


async def test_a_value_that_a_list_has_confirmed_is_the_lists_again(store, listed, do):
    await do("/contract edit X customer=Gruber")
    assert not (await again(store, LIST.replace("Huber", "Gruber"))).conflicts
    assert not (await again(store, LIST.replace("Huber", "Gruber KG"))).conflicts
    assert (await register.get(store, "X")).customer == "Gruber KG"


async def test_an_older_list_does_not_undo_a_newer_one(store, listed):
    assert not (await again(store, LIST.replace("50", "52"))).conflicts
    assert (await again(store)).conflicts == 1
    assert (await register.get(store, "X")).fee == 52


async def test_an_edit_that_was_undone_is_no_conflict(store, listed, do):
    await do("/contract edit X customer=Gruber")
    await do("/contract undo X")
    assert not (await again(store, LIST.replace("Huber", "Huber KG"))).conflicts


@pytest.mark.parametrize("format_", ["csv", "xlsx", "json", "workbook"])
async def test_an_old_export_changes_nothing(store, portfolio, do, format_):
    old = await exported(store, format_)
    await do("/contract notice C-401 2026-12-10")
    await do("/contract renew F-301 on=2026-12-01 fee=45")
    await do('/contract isp G-101 "Top 3" start=2026-06-01 end=2026-12-15')
    await do('/contract note S-201 "ruft zurück"')
    before = await everything_in(store)
    await again(store, old, fees=None)
    assert await everything_in(store) == before


async def test_only_what_was_previewed_is_stored(store, listed, do):
    news = LIST.replace("Huber", "Huber KG")
    previewed = (await again(store, news, preview=True)).fingerprint
    await do("/contract edit X fee=51")
    report = await again(store, news, previewed=previewed)
    assert (report.is_outdated, report.stored) == (True, False)
    assert (await again(store, news, previewed=report.fingerprint)).stored


async def test_a_fee_at_signing_does_not_come_back_as_todays(store):
    await again(store, fees=WhichFee.SIGNING)
    before = await everything_in(store)
    assert (await again(store)).conflicts == 2
    assert await everything_in(store) == before


async def test_a_row_that_is_copied_in_the_workbook_brings_no_events(store):
    await again(store, fees=WhichFee.SIGNING)
    header, row, _other = rows_of(await exported(store, "workbook"))
    await again(store, workbook(header, ["Z", *row[1:]]))
    assert (await register.get(store, "X")).events
    assert (await register.get(store, "Z")).events == ()
