import json

import pytest
from python_calamine import CalamineWorkbook

LIST = """Rechnungsnr;Kundennr;Vertrag;Leistung von;Leistung bis;Text;Betrag netto
R1;7;A;01.07.2026;31.07.2026;Grundentgelt;50,00
R2;7;A;01.08.2026;31.08.2026;Grundentgelt;50,00
R2;7;A;01.08.2026;31.08.2026;=SUMME(A1) Kulanz;-3,00
=1+1;8;@B;01.08.2026;31.08.2026;Grundentgelt;10,00
"""


@pytest.fixture
async def invoices(do, tmp_path):
    await do("/contract add A cable fee=60 fee-year=2025 start=2022-02-10")
    await do("/contract apply A year=2026 on=2026-08-01")
    path = tmp_path / "invoices.csv"
    path.write_text(LIST, encoding="cp1252")
    return path


async def test_the_findings_come_as_json_and_change_nothing(fristbot, invoices):
    before = (await fristbot.run("export", "--format", "json")).out
    result = await fristbot.run("check", invoices, "--json")
    found = json.loads(result.out)
    assert result.status == 0
    assert [found[name] for name in ("lines", "billed_net", "checked", "left_out")] == [
        4,
        "107.00",
        1,
        0,
    ]
    assert found["findings"][1] == {
        "ref": "A",
        "month": "2026-08",
        "kind": "too-little",
        "cause": "increase-not-billed",
        "owed": "62.10",
        "billed": "60.00",
        "difference": "-2.10",
        "yearly": "-25.20",
        "refs": ["A"],
        "invoices": ["R2"],
    }
    assert (await fristbot.run("export", "--format", "json")).out == before


async def test_the_report_has_every_finding_and_no_formula(fristbot, invoices, tmp_path):
    report = tmp_path / "report.xlsx"
    assert (await fristbot.run("check", invoices, "--report", report)).status == 0
    book = CalamineWorkbook.from_path(report)
    findings, texts = (book.get_sheet_by_name(name).to_python() for name in ("Findings", "Texts"))
    assert [row[0] for row in findings] == ["Reference", "@B", "A"]
    assert "=1+1" in findings[1]
    assert ["=SUMME(A1) Kulanz", "Other, not compared", 1, -3] in texts
    assert "exists already" in (await fristbot.run("check", invoices, "--report", report)).error


async def test_corrections_are_remembered(fristbot, invoices):
    await fristbot.run("check", invoices, "--kind", "Kulanz=fee", "--column", "Betrag netto=gross")
    findings = json.loads((await fristbot.run("check", invoices, "--json")).out)["findings"]
    assert [each["billed"] for each in findings if each["ref"] == "A"] == ["50.00", "47.00"]


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("Vertrag;Zeitraum;Text\nA;07/2026;Grundentgelt", [], "--column"),
        ("Vertrag;Zeitraum;Netto;Währung\nA;07/2026;50;CHF", [], "CHF"),
        (LIST, ["--kind", "Kulanz=nothing"], "free-months"),
    ],
)
async def test_bad_input_gets_its_cause_and_no_report(
    fristbot, invoices, tmp_path, content, options, cause
):
    invoices.write_text(content, encoding="utf-8")
    result = await fristbot.run("check", invoices, "--report", tmp_path / "r.xlsx", *options)
    assert (result.status, result.out) == (1, "")
    assert cause in result.error
    assert not (tmp_path / "r.xlsx").exists()


async def test_the_import_refuses_invoice_lines_and_names_the_check(fristbot, invoices, do):
    result = await fristbot.run("import", invoices)
    assert (result.status, "fristbot check" in result.error) == (1, True)
    assert (await do("/price A"))["values"]["fee"] == "62.10"
