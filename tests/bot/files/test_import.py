import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.files.exporting.template import template
from bot.files.importing.sheets.limits import SLACK, FileLimits
from reminders import register
from tests.support.helpers import (
    DATA,
    TODAY,
    everything_in,
    faults_of,
    import_files,
    many_contracts,
    rows_of,
    workbook,
)
from tests.support.workbooks import excel_xml, html, ods

CONTRACTS, SERVICES = ((DATA / name).read_bytes() for name in ("contracts.csv", "services.csv"))


async def test_a_second_run_changes_nothing(store, portfolio, do):
    report = await import_files(store, SERVICES, CONTRACTS)
    assert (report.added, report.changed, report.unchanged) == (0, 0, 5)
    assert (await do("/contract history G-101"))["values"] == {"count": 1}


async def test_every_bad_row_is_named_and_nothing_is_stored(store):
    rows = [
        "ref,family,units,connected",
        "A,gresten,6,2026-01-30",
        "B,gresten,3,",
        "C,gresten,6,2026-02-30",
        "A,gresten,7,",
        ",gresten,6,",
        "D,satellite,,",
    ]
    faults = faults_of(await import_files(store, "\n".join(rows)))
    assert [fault.split(":")[0].removeprefix("file, line ") for fault in faults] == [
        "3, cell C3",
        "4, cell D4",
        "5",
        "6, cell A6",
        "7, cell B7",
    ]
    assert await everything_in(store) == []


async def test_a_fault_in_one_file_holds_back_the_other(store):
    report = await import_files(store, CONTRACTS, SERVICES + b"G-999,Top 1,ISP A,2026-05-11,\n")
    assert faults_of(report) == ["file, line 6, cell A6: There is no contract “G-999”."]
    assert await everything_in(store) == []


async def test_a_missing_column_leaves_a_value_and_an_empty_cell_clears_it(store, portfolio):
    await import_files(
        store, "ref,wired,units\ng-101,,8", "ref,unit,start,isp\nG-101,Top 3,1.6.26,C"
    )
    site = await register.get(store, "G-101")
    assert (site.wired, site.units, site.customer) == (None, 8, "Wohnanlage Mühlbach")
    assert (site.services[-1].isp, str(site.services[-1].end)) == ("C", "2026-11-30")


async def test_a_preview_says_what_would_change(store, portfolio):
    before = await everything_in(store)
    report = await import_files(store, "ref,fee\nC-401,65", preview=True)
    assert [line.render("en") for line in report.as_reply().lines] == [
        "C-401 · Anschluss Baden 17: Monthly fee: € 62.80 → € 65.00"
    ]
    assert await everything_in(store) == before


@pytest.mark.parametrize("language", ["de", "en"])
async def test_the_template_can_be_filled_in(store, rulebook, language):
    empty = template(rulebook, language)
    report = await import_files(store, empty)
    assert (faults_of(report), report.notes) == ([], [])
    filled = await import_files(store, workbook(rows_of(empty)[0], ["X", "Kunde", "gresten"]))
    assert "`units` is missing" in faults_of(filled)[0]


@pytest.mark.parametrize(
    ("content", "limits", "cause"),
    [
        (lambda: many_contracts(30_000), FileLimits(10**6, 10**9, 10**9), "larger than 1 MB"),
        (lambda: many_contracts(200), FileLimits(10**6, 10**9, 100), "more than 100 rows"),
        (lambda: workbook(*[["ref"]] * 200), FileLimits(10**6, 10**9, 100), "more than 100 rows"),
        (
            lambda: workbook(*([f"{n}" + "x" * 30_000] for n in range(40))),
            FileLimits(10**6, 10**6, 100),
            "Unpacked",
        ),
        (lambda: "ref" + ",x" * 600, SLACK, "stray cells"),
    ],
)
async def test_limits(store, content, limits, cause):
    assert cause in faults_of(await import_files(store, content(), limits=limits))[0]


SPLICES = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.integers(0, 12),
        st.binary(max_size=4)
        | st.sampled_from([b'"', b",", b";", b"\n", b"\0", b"-", b"9" * 30, b"{", b"[", b"1e999"]),
    ),
    max_size=4,
)
ROWS = [["ref", "family", "units", "connected"], ["X", "gresten", 6, TODAY]]
SEEDS = [
    CONTRACTS,
    SERVICES,
    CONTRACTS.decode().encode("utf-16"),
    workbook(*ROWS),
    ods(ROWS),
    html(ROWS),
    excel_xml(ROWS),
    b'{"contracts": [{"ref": "X", "family": "cable", "fee": 1.5, "start": "2020-01-01", '
    b'"billed_2025": 2}], "isp_services": []}',
]


@given(st.sampled_from(SEEDS), SPLICES)
def test_a_damaged_file_gives_contracts_or_faults(blocking_store, seed, splices):
    run, store = blocking_store
    data = bytearray(seed)
    for where, length, put in splices:
        at = int(where * len(data))
        data[at : at + length] = put
    report = run(import_files(store, bytes(data), preview=True))
    assert report.as_reply().refused == bool(faults_of(report))
