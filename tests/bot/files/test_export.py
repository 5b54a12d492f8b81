import csv
import io
import json
from zipfile import ZipFile

import pytest

from tests.support.helpers import everything_in, exported, faults_of, import_files, rows_of

HOSTILE = ["=1+1", "+43 1", "-x", "@a", "'=1", "'a", "<!channel>", 'a;b,"c"\\n', "<r>x</r>", "007"]


@pytest.fixture
async def hostile(store, portfolio, do):
    contracts = [
        {"ref": name, "customer": name, "family": "gresten", "units": 4} for name in HOSTILE
    ]
    services = [{"ref": name, "unit": name, "isp": name, "start": "2026-01-01"} for name in HOSTILE]
    assert (await import_files(store, json.dumps({"contracts": contracts, "x": services}))).stored
    await do("/contract edit C-401 billed-2025=0.125 billed-2024=7.8 watch=yes kanal=#vertrieb")
    await do('/contract edit S-201 clause="VPI2020 5%" ended=2029-06-30')


@pytest.mark.parametrize("format_", ["csv", "xlsx", "json"])
async def test_an_export_imports_again_without_loss(store, hostile, another_store, format_):
    other = await another_store()
    report = await import_files(other, await exported(store, format_))
    assert (faults_of(report), report.notes) == ([], [])
    assert await everything_in(other) == await everything_in(store)


@pytest.mark.parametrize("format_", ["csv", "xlsx", "json"])
async def test_an_empty_export_imports_too(store, format_):
    assert (await import_files(store, await exported(store, format_))).stored


async def test_json_is_sorted_and_has_the_public_names(store, portfolio):
    document = json.loads(await exported(store, "json"))
    assert [c["ref"] for c in document["contracts"]] == [
        "C-401",
        "F-301",
        "G-101",
        "G-102",
        "S-201",
    ]
    assert document["contracts"][0]["fee"] == "62.80"
    assert list(document["isp_services"][0]) == ["ref", "unit", "isp", "start", "end", "live"]


async def test_no_csv_cell_is_a_formula(store, hostile):
    rows = csv.reader(io.StringIO((await exported(store, "csv")).decode()))
    assert [cell for row in rows for cell in row if cell.startswith(("=", "+", "-", "@"))] == []


async def test_no_xlsx_cell_is_a_formula(store, hostile):
    data = await exported(store, "xlsx")
    assert set(HOSTILE) <= {row[1] for row in rows_of(data)}
    assert b"<f>" not in ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")
