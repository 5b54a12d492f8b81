"""The stored contracts with their history and marks, and the news that a change makes."""

from reminders.register.contracts import (
    EVERY_CONTRACT,
    Selection,
    add,
    bearing,
    change,
    count,
    erase,
    get,
    get_each,
    hand_over,
    name_words,
    page,
    scan,
    unknown,
)

__all__ = [
    "EVERY_CONTRACT",
    "Selection",
    "add",
    "bearing",
    "change",
    "count",
    "erase",
    "get",
    "get_each",
    "hand_over",
    "name_words",
    "page",
    "scan",
    "unknown",
]
