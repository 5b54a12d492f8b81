"""The stored contracts with their history and marks, and the news that a change makes."""

from reminders.register.changes import Changed, add, change, hand_over
from reminders.register.contracts import (
    EVERY_CONTRACT,
    Extract,
    Selection,
    bearing,
    count,
    extract,
    get,
    get_each,
    name_words,
    page,
    scan,
)
from reminders.register.records import unknown

__all__ = [
    "EVERY_CONTRACT",
    "Changed",
    "Extract",
    "Selection",
    "add",
    "bearing",
    "change",
    "count",
    "extract",
    "get",
    "get_each",
    "hand_over",
    "name_words",
    "page",
    "scan",
    "unknown",
]
