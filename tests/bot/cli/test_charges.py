import csv
import json
from datetime import date

import pytest

from tests.support.helpers import rows_of

OCTOBER = ("--from", "2026-10", "--to", "Oktober")


@pytest.fixture
async def charges(fristbot, do):
    await do("/contract add F-1 ftth fee=31 start=2026-07-22 months=24")
    await do('/contract edit F-1 customer="=1+1" customer-no=0042')
    await do("/contract add C-9 cable fee=44.85 start=2016-05-01")
    return lambda *words, **settings: fristbot.run("charges", *words, **settings)


async def test_json_has_the_lines_and_stderr_those_left_out(charges):
    result = await charges(*OCTOBER, "--json")
    names = ("ref", "kind", "first", "last", "amount", "net", "vat", "gross")
    assert [" ".join(line[name] for name in names) for line in json.loads(result.out)] == [
        "F-1 fee 2026-10-01 2026-10-31 31.00 25.83 5.17 31.00",
        "F-1 free-months 2026-10-01 2026-10-21 -21.00 -17.50 -3.50 -21.00",
    ]
    assert (result.status, "Left out: C-9. The fee is unsure" in result.error) == (0, True)
    assert json.loads((await charges("--json", "--today", "1.1.2010")).out) == []


async def test_a_file_is_written_by_its_ending(charges, tmp_path):
    await charges(*OCTOBER, "lines.csv")
    with (tmp_path / "lines.csv").open(encoding="utf-8") as file:
        credit = list(csv.DictReader(file))[1]
    assert [credit[name] for name in ("customer_no", "customer", "net")] == [
        "0042",
        "'=1+1",
        "-17.50",
    ]
    await charges(*OCTOBER, "lines.XLSX")
    assert rows_of((tmp_path / "lines.XLSX").read_bytes())[1][:10] == [
        *("F-1", "0042", "=1+1", "fee", "Basic fee"),
        *(date(2026, 10, 1), date(2026, 10, 31), 25.83, 5.17, 31),
    ]


async def test_without_a_file_it_is_a_table_of_this_month(charges):
    header, row, total, *_rest = (await charges()).out.splitlines()
    assert header.split()[:3] == ["Reference", "Customer", "Text"]
    assert " ".join(row.split()) == "F-1 =1+1 Basic fee 2026-12-01 2026-12-31 € 25.83 € 31.00"
    assert total == "Charges, December 2026: € 25.83 net (€ 31.00 gross) in 1 line"


async def test_no_good_file_is_lost_by_mistake(charges, tmp_path):
    await charges("lines.csv")
    good = (tmp_path / "lines.csv").read_bytes()
    refused = await charges("lines.csv", "--from", "2026-13")
    assert (refused.status, "must be a day, month" in refused.error) == (1, True)
    elsewhere = {"FRISTBOT_DATABASE_URL": f"sqlite:///{tmp_path / 'mistyped.db'}"}
    assert (await charges("lines.csv", **elsewhere)).status == 1
    assert (tmp_path / "lines.csv").read_bytes() == good
    assert "is a database" in (await charges("register.db")).error
    assert (await charges("--json", "--from", "2027", "--to", "2026")).out == ""
