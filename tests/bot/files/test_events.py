"""Events and fees in exports and imports."""

import json

import pytest

import calculators
from tests.support.helpers import TODAY, exported, faults_of, import_files

LIST = "ref,family,fee,start\nX,cable,44.85,2016-05-01"


@pytest.fixture
async def lived(do):
    for command in (
        "add X ftth tariff=250 fee=42 fee-year=2025 start=2024-03-15",
        "apply X on=2026-05-01",
        "renew X start=2026-06-01 tariff=500",
        "close X ended=2026-10-31 cause=none",
        'invoiced X amount=100 number="=1+1"',
    ):
        await do(f"/contract {command}")


@pytest.mark.parametrize(
    ("fees", "expected"),
    [(None, ("44.85", False)), ("today", ("44.85", True)), ("signing", ("62.19", True))],
)
async def test_an_import_says_which_its_fees_are_and_a_second_changes_nothing(
    fristbot, do, tmp_path, fees, expected
):
    (tmp_path / "list.csv").write_text(LIST)
    command = ("import", "list.csv", *(("--fees", fees) if fees else ()))
    assert ("1 fee is unsure" in (await fristbot.run(*command)).out) == (fees is None)
    assert tuple((await do("/price X"))["values"].values()) == expected
    assert "1 unchanged" in (await fristbot.run(*command)).out


@pytest.mark.parametrize("format_", ["csv", "json", "xlsx"])
async def test_a_contracts_events_survive_an_export_and_an_import(store, do, lived, format_):
    file, before = await exported(store, format_), await exported(store, "json")
    await do("/contract erase X confirm=yes")
    assert faults_of(await import_files(store, file, add_erased=True)) == []
    assert await exported(store, "json") == before


async def test_an_export_shows_the_latest_values_and_is_a_contract_for_the_library(store, lived):
    [row] = json.loads(await exported(store, "json"))["contracts"]
    assert (row["fee"], row["fee_year"], row["start"]) == ("49.00", 2026, "2026-06-01")
    price = calculators.calculate("price", "ftth", {"on": "2026-05-15"}, contract=row, today=TODAY)
    assert str(price.values["fee"]) == "43.47"


async def test_an_older_export_does_not_make_an_invoice_due_again(store, do):
    await do("/contract add X gresten units=6 connected=2024-08-31")
    older = await exported(store, "csv")
    await do("/contract invoiced X")
    assert (await import_files(store, older)).unchanged == 1


@pytest.mark.parametrize(
    ("events", "cause"),
    [
        ("5", "must be a list of objects"),
        ([{"event": "party", "on": "2026-01-01"}], "Choose from: adjustment"),
        ([{"event": "invoiced", "on": "2026-01-01"}], "`amount` is missing"),
        ([{"event": "waived", "on": "2026-01-01", "amount": "1.005"}], "`amount` cannot be"),
        ([{"event": "missed", "on": "2026-01-01"}], "does not apply to Magenta"),
    ],
)
async def test_a_faulty_event_is_refused_with_its_cause(store, events, cause):
    row = {"ref": "X", "family": "cable", "fee": "40", "start": "2020-01-01", "events": events}
    [fault] = faults_of(await import_files(store, json.dumps({"contracts": [row]})))
    assert cause in fault


async def test_a_units_stored_spelling_stays_and_two_that_were_stored_apart_stay_two(store, do):
    await do("/contract add X gresten units=6 connected=2026-01-10")
    await import_files(
        store, "ref,unit,start\nX,Top 4,2026-02-01\nX,4,2026-02-01\nX,Top 5,2026-02-01"
    )
    await import_files(store, "ref,unit,start,live\nX,Tür 05,2026-02-01,2026-03-01")
    services = json.loads(await exported(store, "json"))["isp_services"]
    assert [(s["unit"], s["live"]) for s in services] == [
        ("4", None),
        ("Top 4", None),
        ("Top 5", "2026-03-01"),
    ]
    assert (await do("/surcharge X"))["values"]["kept"] == 2
