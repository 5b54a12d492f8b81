"""Small things that many tests need."""

import json
from datetime import date, datetime
from pathlib import Path

from bot.files.importing import import_tables
from bot.files.limits import COMMAND_LINE
from bot.files.report import Report
from bot.files.tables import tables_of
from bot.reading.values import Reader
from reminders import clock
from reminders.database import Actor
from tests.support.user import buttons_of

DATA = Path(__file__).parents[1] / "data"
TODAY = date(2026, 12, 21)


def vienna(text):
    return datetime.fromisoformat(text).replace(tzinfo=clock.VIENNA).timestamp()


async def import_files(store, *contents, limits=COMMAND_LINE, preview=False):
    async def progress(_done, _total):
        pass

    report, reader = Report(), Reader(store.rulebook, clock.today())
    files = [content.encode() if isinstance(content, str) else content for content in contents]
    tables = [table for data in files for table in tables_of("file", data, limits, reader, report)]
    await import_tables(store, tables, report, None if preview else Actor("test"), progress)
    return report


def faults_of(report):
    return [line.render("en") for line in report.as_reply().lines] if report.faults else []


def reminders_in(messages):
    """``(channel, ref, kind, due)`` of each reminder, read off its "done" button."""
    found = []
    for message in messages:
        for _block, button in buttons_of({"blocks": [], **message}):
            _command, topic, ref, words = json.loads(button["value"])
            if topic == "done":
                found.append((message["channel"], ref, words["kind"], words["due"]))
    return found
