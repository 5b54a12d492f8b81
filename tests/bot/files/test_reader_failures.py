"""A damaged file, a bug, a full disk and a lack of time or memory each get their own name."""

import errno
import io
import re
from contextlib import ExitStack, suppress
from datetime import date
from zipfile import ZipFile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.files.importing.columns.headings import heading_words
from bot.files.importing.importer import opened
from bot.files.importing.report import Report
from bot.files.importing.sheets import sandbox, xlsx
from bot.files.importing.sheets.formats import sheets
from bot.files.importing.sheets.limits import SLACK
from calculators.answer import Refusal
from tests.support.helpers import faults_of, many_contracts, workbook
from tests.support.workbooks import excel_xml, html, ods, xls

ROWS = [["ref", "customer", "fee", "start"], ["X", "Huber", 44.85, date(2021, 5, 1)]]
SHEET = "xl/worksheets/sheet1.xml"


def read(data):
    return [list(sheet.rows) for sheet in sheets(data, SLACK, heading_words())]


def parts_of(data):
    with ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts):
    with ZipFile(target := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return target.getvalue()


def replaced(data, part, old, new):
    parts = parts_of(data)
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new)})


@pytest.mark.parametrize(
    "content",
    [
        lambda: zipped({k: v for k, v in parts_of(workbook(*ROWS)).items() if k != SHEET}),
        lambda: zipped(parts_of(workbook(*ROWS))).replace(b"44.85", b"44.86"),
        lambda: replaced(workbook(*ROWS), SHEET, b"</sheetData>", b""),
        lambda: replaced(workbook(*ROWS), SHEET, b"44.85", b"viel"),
        lambda: replaced(workbook(*ROWS), SHEET, b"<v>5</v>", b"<v>-1</v>"),
        lambda: replaced(workbook(*ROWS), SHEET, b'r="B2"', b'r="2"'),
        lambda: replaced(ods(ROWS), "content.xml", b"2021-05-01", b"2021-13-01"),
        lambda: excel_xml(ROWS)[:-20],
    ],
    ids=["part", "checksum", "XML", "number", "shared text", "cell name", "ods", "Excel XML"],
)
def test_damage_is_named(content):
    with pytest.raises(Refusal, match="damaged"):
        read(content())


@given(
    st.sampled_from([workbook(*ROWS), ods(ROWS), excel_xml(ROWS), html(ROWS), xls(ROWS)]),
    st.randoms(use_true_random=False),
)
def test_no_damage_is_taken_for_a_bug(seed, random):
    def spoilt(data):
        values = list(re.finditer(rb'(?<==")[^"]*|(?<=>)[^<]+| [\w:]+="[^"]*"|[\0-\x09]', data))
        start, end = random.choice(values).span()
        put = random.choice([b"", b"x", b"-1", b"nan", b"1e999", b"\xff", b"\x07"])
        return data[:start] + put + data[end:]

    if seed.startswith(b"PK"):
        parts = parts_of(seed)
        name = random.choice([name for name in parts if re.search("content|xl/(?!theme)", name)])
        data = zipped(parts | {name: spoilt(parts[name])})
    else:
        data = spoilt(seed)
    with suppress(Refusal):
        assert all(cells for rows in read(data) for _line, cells in rows)


def test_a_bug_is_not_taken_for_damage(monkeypatch):
    monkeypatch.setattr(xlsx, "with_format", lambda *_: {}["oops"])
    with pytest.raises(KeyError):
        read(workbook(*ROWS))


@pytest.fixture
def read_after(tmp_path, monkeypatch, integration):
    """Read a file in the real sandbox, whose process runs the given code first."""

    async def read_after(code, data=b"ref\nX"):
        (tmp_path / "sitecustomize.py").write_text(f"import csv, os, resource, signal\n{code}")
        monkeypatch.syspath_prepend(tmp_path)
        report = Report()
        with ExitStack() as open_files:
            await opened("list.csv", data, SLACK, open_files, report)
        return faults_of(report)

    return read_after


async def test_a_bug_is_logged_with_its_stack_and_without_the_files_text(read_after, caplog):
    with pytest.raises(sandbox.ReaderBug):
        await read_after("csv.reader = lambda lines, **_: int(next(lines))", b"Huber")
    [record] = caplog.records
    assert record.error == "ValueError"
    assert record.stack[-2].endswith(" _csv_rows")
    assert "Huber" not in str(vars(record))


async def test_a_crash_is_a_bug_too(read_after, caplog):
    with pytest.raises(sandbox.ReaderBug):
        await read_after("csv.reader = lambda *_, **__: os.abort()")
    assert caplog.records[0].status < 0


@pytest.mark.parametrize("rows", [3, 2000], ids=["at the end", "midway"])
async def test_a_disk_that_takes_no_more_gives_its_own_error(read_after, rows):
    limit = "import sys; sys.dont_write_bytecode = True; "
    limit += "resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))"
    with pytest.raises(OSError, match="File too large") as raised:
        await read_after(limit, many_contracts(rows).encode())
    assert raised.value.errno == errno.EFBIG


@pytest.mark.parametrize(
    ("failure", "cause"),
    [
        ("bytearray(2**62)", "too much memory"),
        ("os.kill(os.getpid(), signal.SIGXCPU)", "too much time"),
        ("os.kill(os.getpid(), signal.SIGKILL)", "ended from outside (SIGKILL)"),
    ],
)
async def test_a_reader_that_runs_out_or_is_killed_names_the_cause(read_after, failure, cause):
    [fault] = await read_after(f"csv.reader = lambda *_, **__: {failure}")
    assert cause in fault
