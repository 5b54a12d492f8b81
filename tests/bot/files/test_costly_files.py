"""Small files that would cost much to read. These go through the real sandbox."""

import io
import json
from tempfile import TemporaryFile
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from xlsxwriter import Workbook

from bot.files.importing.columns.headings import heading_words
from bot.files.importing.sheets import sandbox
from bot.files.importing.sheets.limits import SLACK
from calculators.answer import Refusal
from tests.support.workbooks import ods

pytestmark = pytest.mark.integration


async def rows_in(data):
    with TemporaryFile() as spool:
        return [
            list(sheet.rows) for sheet in await sandbox.read(data, SLACK, heading_words(), spool)
        ]


async def test_a_far_off_cell_on_each_of_many_sheets_is_passed_over():
    with Workbook(target := io.BytesIO()) as book:
        for _sheet in range(40):
            sheet = book.add_worksheet()
            sheet.write(0, 0, "ref")
            sheet.write(1_000_000, 16_000, "x")
    assert await rows_in(target.getvalue()) == [[(1, ["ref"])]] * 40


async def test_a_run_of_carriage_returns_is_empty_lines():
    assert await rows_in(b"ref" + b"\r" * 49_000 + b"X") == [[(1, ["ref"]), (49_001, ["X"])]]


def inflating():
    with ZipFile(target := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(101_000_000))
    return target.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: json.dumps([{"ref": n, n: 1} for n in range(9000)]).encode(), "different keys"),
        (lambda: b"[{" + b'"a":[' * 100_000, "JSON cannot be read"),
        (lambda: ods([["x"]], repeated=1_000_000), "more than 50,000 rows"),
        (inflating, "Unpacked"),
    ],
)
async def test_a_file_that_costs_too_much_is_refused_with_its_cause(content, cause):
    with pytest.raises(Refusal) as refused:
        await rows_in(content())
    assert cause in refused.value.reason.render("en")


async def test_a_reader_that_takes_too_long_is_ended(monkeypatch):
    monkeypatch.setattr(sandbox, "WAIT_FACTOR", 0)
    with pytest.raises(Refusal, match="too much time"):
        await rows_in(b"ref")
