"""Recognise the faults of a disk or a database that are no bug, and name their cause."""

import errno
import sqlite3
from collections.abc import Iterator

from calculators.answer import Refusal
from calculators.text import Text, _

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_POSTGRES_DISK_FULL = "53100"
_POSTGRES_READ_ONLY = "25006"
_POSTGRES_COLLISIONS = ("40001", "40P01", "23505")
"""These codes stand for a serialisation failure, a deadlock and a duplicate key."""


class Collision(Refusal):
    """Another change came between reading and storing. Nothing is stored, so a retry is safe."""

    def __init__(self, ref: str | None = None) -> None:
        super().__init__(
            _("{ref} was changed meanwhile. Nothing is stored; try again.", ref=ref)
            if ref
            else _("Another change came in at the same moment. Nothing is stored; try again.")
        )


def is_collision(error: BaseException) -> bool:
    return any(getattr(each, "sqlstate", None) in _POSTGRES_COLLISIONS for each in _chain(error))


def describe_fault(error: BaseException) -> Text | None:
    """Say what an operator has to mend, or return ``None`` for an error that may be a bug."""
    return next(filter(None, map(_in_words, _chain(error))), None)


def _in_words(error: BaseException) -> Text | None:
    if isinstance(error, OSError) and error.errno in _NO_ROOM:
        return _("The disk is full ({cause}).", cause=error.strerror)
    sqlite = getattr(error, "sqlite_errorcode", 0) & 0xFF
    postgres = getattr(error, "sqlstate", None)
    if sqlite == sqlite3.SQLITE_FULL:
        return _("The disk is full ({cause}).", cause=str(error))
    if sqlite == sqlite3.SQLITE_IOERR:  # SQLite also says this when its side files find no room.
        return _("The disk is full, or failing ({cause}).", cause=str(error))
    if postgres == _POSTGRES_DISK_FULL:
        return _("The disk of the database server is full.")
    if sqlite == sqlite3.SQLITE_READONLY or postgres == _POSTGRES_READ_ONLY:
        return _("The database is read-only.")
    if sqlite == sqlite3.SQLITE_BUSY:
        return _("Another program keeps the database locked.")
    return None


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    """Yield the error and those behind it: SQLAlchemy and XlsxWriter wrap them in their own."""
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__
