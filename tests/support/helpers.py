"""Small things that many tests need."""

import json
import re
from datetime import date, datetime
from io import BytesIO
from pathlib import Path

from dateutil.parser import parse
from python_calamine import CalamineWorkbook
from sqlalchemy import select
from xlsxwriter import Workbook

from bot.commands.dispatch import dispatch
from bot.files.exporting.export import export
from bot.files.exporting.formats import Format
from bot.files.importing.columns.headings import heading_words
from bot.files.importing.faults import FaultLocation
from bot.files.importing.importer import Options
from bot.files.importing.rows.tables import ImportFile
from bot.files.importing.sheets.formats import sheets
from bot.files.importing.sheets.limits import COMMAND_LINE
from bot.operations.base.request import Request
from bot.operations.base.running import perform
from bot.operations.importing import IMPORT, Lists, import_lists
from bot.replies.as_json import reply_as_json
from calculators.contracts.deadline import VALUATIONS
from calculators.rulebook import ROUTINE
from reminders import clock, register
from reminders.storage.database import Actor
from tests.support.user import buttons_of

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
TODAY = date(2026, 12, 21)
START = f"{TODAY} 10:00"


def vienna(text):
    return datetime.fromisoformat(text).replace(tzinfo=clock.VIENNA).timestamp()


async def asked_on(store, day, text, who):
    """The answer as JSON. Someone whose name starts with U is in Slack."""
    request = Request(store, Actor(who, day=day), "en", who if who[0] == "U" else None, day)
    return reply_as_json(await dispatch(text, request), "en")


async def no_progress(_done, _total):
    pass


def reading(*contents, limits=COMMAND_LINE):
    """Read lists without the sandbox, whose start would be most of a test's time."""

    async def read(report, _open_files):
        sources = []
        for content in contents:
            data = content.encode() if isinstance(content, str) else content
            with report.catching(FaultLocation("file")):
                found = [
                    s._replace(rows=list(s.rows)) for s in sheets(data, limits, heading_words())
                ]
                sources.append(ImportFile("file", found))
        return sources

    return read


async def import_files(
    store, *contents, limits=COMMAND_LINE, preview=False, previewed=None, **options
):
    read = reading(*contents, limits=limits)
    lists = Lists(read, Options(limits, **options), no_progress, not (preview or previewed))
    request = Request(store, Actor("test"), "en", is_pressed=True)
    call = IMPORT.with_words(preview=previewed) if previewed else IMPORT
    reply = await perform(import_lists, call, request, attachment=lists)
    lists.report.is_outdated = reply.asks_back
    return lists.report


def faults_of(report):
    return [line.render("en") for line in report.as_reply().lines] if report.faults else []


def reminders_in(messages):
    """``(channel, ref, kind, due)`` of each reminder, read off its "done" button.

    A claim has none. Its "waive" button gives the amount in place of the day.
    """
    found = []
    for message in messages:
        for _block, button in buttons_of({"blocks": [], **message}):
            _command, topic, ref, words = json.loads(button["value"])
            if topic == "done":
                found.append((message["channel"], ref, words["kind"], words["due"]))
            elif topic == "waive":
                found.append((message["channel"], ref, "claim", words["amount"]))
        found += [(message["channel"], *each) for each in _folded_in(message.get("text", ""))]
    return found


def _folded_in(text):
    """Routine and a run's valuations have no buttons, so they are read off their English lines."""
    kinds = {kind.label.render("en"): kind.value for kind in ROUTINE | VALUATIONS}
    start = rf"({'|'.join(kinds)}):? (?:\w+ )?(\d+ \w+ \d+)"
    patterns = (rf"{start}, [^:]+: ([^(]+) \(", rf"{start} [^·]+· \d+ contracts[^·]*· ([^·]+) · →")
    for pattern in patterns if "eminder" in text[:20] else ():
        for label, day, contracts in re.findall(pattern, text):
            refs = (each.partition(" ·")[0] for each in contracts.split(", "))
            yield from ((ref, kinds[label], str(parse(day).date())) for ref in refs)


async def everything_in(store):
    return [contract async for contract in register.scan(store)]


async def exported(store, format_):
    target = BytesIO()
    await export(store, Format(format_), target, "en")
    return target.getvalue()


def workbook(*rows, cells=()):
    """An xlsx file with real date and number cells. ``cells`` are ``(row, column, value)``."""
    target = BytesIO()
    with Workbook(target, {"default_date_format": "dd.mm.yyyy"}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        for cell in cells:
            sheet.write(*cell)
    return target.getvalue()


def rows_of(xlsx):
    return CalamineWorkbook.from_filelike(BytesIO(xlsx)).get_sheet_by_index(0).to_python()


def many_contracts(number, customer="Kunde"):
    """Of every family, all with deadlines in the next weeks."""
    facts = (
        "gresten,12,2026-01-{day:02},,,,",
        "sorglos,,,1050,,36,2024-03-{day:02}",
        "ftth,,,42,2025-03-{day:02},24,",
        "cable,,,62.80,2016-01-{day:02},0,",
    )
    rows = (
        f"K-{n},{customer} {n},U{n % 3 + 1},{facts[n % 4].format(day=n % 28 + 1)}"
        for n in range(number)
    )
    return "\n".join(
        ["ref,customer,owner,family,units,connected,fee,start,months,activated", *rows]
    )


async def dump(database, *tables):
    async with database.read() as connection:
        return [sorted(map(repr, await connection.execute(select(table)))) for table in tables]
