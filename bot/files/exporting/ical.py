"""iCalendar (RFC 5545), as far as all-day events need it.

It is written here because the `icalendar` library takes longer over an event than it takes to work
its deadline out. The tests read every calendar with that library.
"""

import re
from datetime import date, timedelta
from functools import lru_cache

from calculators.base.periods import DAY
from reminders.register.calendars import EPOCH, Entry

END = b"END:VCALENDAR\r\n"
_PIECE = re.compile(rb".{1,74}(?![\x80-\xbf])", re.DOTALL)
"""What fits a line after its leading space, without cutting a character in two."""
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")


def head(description: str = "") -> bytes:
    lines = b"BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//fristbot//EN\r\nX-WR-CALNAME:fristbot\r\n"
    return lines + _text("X-WR-CALDESC", description)


def event(entry: Entry, summary: str, description: str = "", *, cancelled: bool = False) -> bytes:
    lines = (
        f"BEGIN:VEVENT\r\nUID:{entry.id}@fristbot\r\n{_edition(entry.sequence)}{_day(entry.due)}"
        f"STATUS:{'CANCELLED' if cancelled else 'CONFIRMED'}\r\nTRANSP:TRANSPARENT\r\n"
    )
    texts = _text("SUMMARY", summary) + _text("DESCRIPTION", description)
    return lines.encode() + texts + b"END:VEVENT\r\n"


@lru_cache(maxsize=256)
def _edition(sequence: int) -> str:
    changed = f"{EPOCH + timedelta(seconds=sequence):%Y%m%dT%H%M%SZ}"
    return f"SEQUENCE:{sequence}\r\nDTSTAMP:{changed}\r\nLAST-MODIFIED:{changed}\r\n"


@lru_cache(maxsize=4096)
def _day(iso: str) -> str:
    day = date.fromisoformat(iso)
    return f"DTSTART;VALUE=DATE:{day:%Y%m%d}\r\nDTEND;VALUE=DATE:{day + DAY:%Y%m%d}\r\n"


@lru_cache(maxsize=4096)
def _text(name: str, text: str) -> bytes:
    if not text:
        return b""
    text = text.replace("\\", "\\\\").replace(";", "\\;").replace(",", "\\,").replace("\n", "\\n")
    line = f"{name}:{_CONTROL.sub(' ', text)}".encode()
    return b"\r\n ".join(_PIECE.findall(line)) + b"\r\n"
