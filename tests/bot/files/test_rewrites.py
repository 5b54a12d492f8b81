"""A list that would rewrite a recorded event, or enter an ISP contract twice, is asked about."""

import pytest

from calculators.vocabulary import WhichFee
from reminders import register
from tests.support.helpers import everything_in, exported, faults_of, import_files

CABLE = "ref,family,tariff,fee,fee_year,start,months\nX,cable,250+tvm,62.80,2025,2016-10-03,0"
APPLY = "/contract apply X on=2026-05-01"


def said(report):
    reply = report.as_reply()
    texts = (*reply.lines, *reply.answer.notes)
    return "\n".join(text.render("en") for text in texts).replace("\xa0", " ")


async def confirmed_by_a_list(store):
    """After that, no value counts as changed by hand."""
    assert (await import_files(store, await exported(store, "csv"))).unchanged == 1


@pytest.mark.parametrize("fees", [None, *WhichFee])
async def test_a_new_fee_does_not_become_the_result_of_the_last_adjustment(store, do, fees):
    await import_files(store, CABLE)
    await do(APPLY)
    await confirmed_by_a_list(store)
    before = await everything_in(store)
    for _time in range(2):
        report = await import_files(store, "ref,fee\nX,70", keep_edits=True, fees=fees)
        assert report.conflicts == 1
        assert await everything_in(store) == before
    assert (
        "(kept): Monthly fee is € 70.00 in the file, which rewrites what is recorded: "
        "Index adjustment 2026: monthly fee € 62.80 → € 65.00 (1 May 2026)"
    ) in said(report)


async def test_overwriting_is_named_and_a_second_run_changes_nothing(store, do):
    await import_files(store, CABLE)
    await do(APPLY)
    await confirmed_by_a_list(store)
    report = await import_files(store, "ref,fee\nX,70", keep_events=False)
    assert "(overwritten): Monthly fee is" in said(report)
    again = await import_files(store, "ref,fee\nX,70")
    assert (again.unchanged, again.conflicts) == (1, 0)


@pytest.mark.parametrize(
    ("work", "row"),
    [
        (APPLY, "fee_year\nX,2024"),
        (APPLY, "fee\nX,"),
        (APPLY, "start\nX,2026-02-01"),
        (APPLY, "billed_2026\nX,1"),
        (APPLY, "events\nX,"),
        (APPLY, "tariff,fee\nX,300+tvl,60"),
        ("/contract skip X", "fee\nX,64"),
        ("/contract skip X", "billed_2026\nX,2"),
        ("/contract tariff X tariff=300+tvl on=2026-12-01", "tariff\nX,250+tvs"),
        ("/contract tariff X tariff=300+tvl on=2026-12-01", "fee\nX,58"),
        ("/contract renew X start=2026-12-01 months=24", "start\nX,2026-12-15"),
        ("/contract renew X start=2026-12-01 months=24", "months\nX,12"),
        ("/contract close X ended=2026-11-30 cause=death", "ended\nX,2026-12-15"),
    ],
)
async def test_each_value_that_an_event_rests_on_is_a_conflict(store, do, work, row):
    await import_files(store, CABLE)
    await do(work)
    await confirmed_by_a_list(store)
    before = await everything_in(store)
    report = await import_files(store, f"ref,{row}", keep_edits=True)
    assert (faults_of(report), bool(report.conflicts)) == ([], True)
    assert await everything_in(store) == before


@pytest.mark.parametrize(
    "row", ["customer\nX,Huber", "notice_given\nX,2026-12-10", "start\nX,2016-10-04", "fee\nX,65"]
)
async def test_what_leaves_the_events_alone_is_taken(store, do, row):
    await import_files(store, CABLE)
    await do(APPLY)
    report = await import_files(store, f"ref,{row}", keep_edits=True)
    assert (report.stored, report.conflicts) == (True, 0)


@pytest.mark.parametrize("row", ["start\nX,", "family\nX,sorglos", "family\nX,gresten"])
async def test_a_row_that_is_no_contract_stays_a_fault(store, do, row):
    await import_files(store, CABLE)
    await do(APPLY)
    assert "line 2" in faults_of(await import_files(store, f"ref,{row}"))[0]


async def test_a_later_export_brings_its_fee_with_its_event(store, another_store, do):
    other = await another_store()
    await import_files(store, CABLE)
    await do(APPLY)
    await import_files(other, await exported(store, "csv"))
    await do("/contract tariff X tariff=300+tvl on=2026-12-01")
    assert not (await import_files(other, await exported(store, "csv"), keep_edits=True)).conflicts
    assert await everything_in(other) == await everything_in(store)


@pytest.fixture
async def site(store):
    await import_files(
        store,
        "ref,family,units,connected\nG,gresten,6,2026-01-30",
        "ref,unit,isp,start,end\nG,Top 1,Netz A,2026-05-11,2026-11-30",
    )


async def days(store):
    services = (await register.get(store, "G")).services
    return [(str(service.start), service.end and str(service.end)) for service in services]


async def test_an_isp_row_nine_days_later_is_a_corrected_day_of_signing(store, site):
    row = "ref,unit,isp,start\nG,1,netz a,2026-05-20"
    kept = await import_files(store, row, keep_edits=True)
    assert "most likely a corrected day of signing" in said(kept)
    assert await days(store) == [("2026-05-11", "2026-11-30")]
    assert (await import_files(store, row)).conflicts == 1
    assert await days(store) == [("2026-05-20", "2026-11-30")]
    again = await import_files(store, row)
    assert (again.unchanged, again.conflicts) == (1, 0)


@pytest.mark.parametrize(
    "days_of_new", ["2026-05-01,2026-05-11,", "2026-05-20,,2026-12-01"], ids=["before", "after"]
)
async def test_a_predecessor_or_successor_is_no_corrected_day(store, site, days_of_new):
    report = await import_files(store, f"ref,unit,isp,start,end,live\nG,1,Netz A,{days_of_new}")
    assert report.conflicts == 0
    assert len(await days(store)) == 2


@pytest.mark.parametrize(
    ("rows", "is_named"),
    [
        ("G,Top 1,Netz A,2026-05-11\nG,Top 1,Netz A,2026-05-20", True),
        ("G,Top 1,Netz A,2026-09-01", True),
        ("G,Top 1,Netz A,2026-12-01", False),
        ("G,Top 1,Netz B,2026-05-20", False),
        ("G,Top 2,Netz A,2026-05-20", False),
    ],
)
async def test_any_other_row_is_a_second_contract_and_an_overlap_is_named(
    store, site, rows, is_named
):
    report = await import_files(store, f"ref,unit,isp,start\n{rows}", keep_edits=True)
    assert (report.conflicts, len(await days(store))) == (0, 2)
    assert ("Check G: Top 1" in said(report)) == is_named
