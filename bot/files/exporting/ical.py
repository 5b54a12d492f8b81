"""Build the pieces of an iCalendar file, which is written event by event to save memory."""

import re
from datetime import date, timedelta

from icalendar import Calendar, Event, vText

from calculators.base.periods import DAY
from reminders.register import CALENDAR_EPOCH, CalendarEntry

END = b"END:VCALENDAR\r\n"
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")


class _LiteralText(vText):
    """This text arrives as written, except for control characters, which the format forbids."""

    def to_ical(self) -> bytes:
        # The library would turn the backslash and the N of "Hof\Nord" into a line break.
        pieces = _CONTROL.sub(" ", self).split("\\")
        return rb"\\".join(vText(piece).to_ical() for piece in pieces)


def head(description: str = "") -> bytes:
    """Return what comes before the events. ``END`` comes after them."""
    calendar = Calendar(version="2.0", prodid="-//fristbot//EN")
    calendar.add("x-wr-calname", "fristbot")
    if description:
        calendar.add("x-wr-caldesc", _LiteralText(description))
    return bytes(calendar.to_ical(sorted=False)).removesuffix(END)


def event(
    entry: CalendarEntry, summary: str, description: str = "", *, cancelled: bool = False
) -> bytes:
    """Return an all-day event that leaves the day free."""
    changed = CALENDAR_EPOCH + timedelta(seconds=entry.sequence)
    day = date.fromisoformat(entry.due)
    event = Event()
    event.add("uid", f"{entry.id}@fristbot")
    event.add("sequence", entry.sequence)
    event.add("dtstamp", changed)
    event.add("last-modified", changed)
    event.add("dtstart", day)
    event.add("dtend", day + DAY)
    event.add("status", "CANCELLED" if cancelled else "CONFIRMED")
    event.add("transp", "TRANSPARENT")
    event.add("summary", _LiteralText(summary))
    if description:
        event.add("description", _LiteralText(description))
    return bytes(event.to_ical(sorted=False))
