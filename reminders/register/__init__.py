"""The stored contracts with their history and marks, and the news that a change makes."""

from reminders.register.contracts import (
    EVERY_CONTRACT,
    Selection,
    add,
    change,
    count,
    erase,
    get,
    hand_over,
    page,
    scan,
    unknown,
)

__all__ = [
    "EVERY_CONTRACT",
    "Selection",
    "add",
    "change",
    "count",
    "erase",
    "get",
    "hand_over",
    "page",
    "scan",
    "unknown",
]
