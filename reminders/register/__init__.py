"""The stored contracts with their history and marks, and the news that a change makes."""

from reminders.register.changes import Saved, add, save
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
    "Extract",
    "Saved",
    "Selection",
    "add",
    "bearing",
    "count",
    "extract",
    "get",
    "get_each",
    "name_words",
    "page",
    "save",
    "scan",
    "unknown",
]
