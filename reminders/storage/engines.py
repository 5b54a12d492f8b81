"""Connect to SQLite or PostgreSQL, each set up for several processes at once."""

import sqlite3
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from sqlalchemy import URL, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from calculators.answer import Refusal
from calculators.text import _
from reminders.storage import faults, postgres

BUSY_SECONDS = 120
UNREACHABLE = (OSError, DBAPIError, sqlite3.Error)


class NoDatabase(Refusal):
    def __init__(self, place: Path | URL) -> None:
        name = str(place) if isinstance(place, Path) else f"{place.host}/{place.database}"
        super().__init__(_("There is no database of fristbot's at {place}.", place=name))


def parsed(address: str) -> URL:
    with suppress(ArgumentError, ValueError):
        url = make_url(address)
        is_file = url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:")
        if is_file or url.get_backend_name() in ("postgresql", "postgres"):
            return url
    raise Refusal(_("A database address is `sqlite:///FILE` or `postgresql://USER@HOST/NAME`."))


def file_of(address: str) -> Path | None:
    """Return the file that an address names, or ``None`` for a server's address."""
    url = parsed(address)
    return Path(url.database or "").expanduser() if url.get_backend_name() == "sqlite" else None


def address_options(address: str) -> Mapping[str, object]:
    """Return the options that follow the question mark in a database address."""
    return parsed(address).query


def address_of(file: Path) -> str:
    return URL.create("sqlite", database=str(file)).render_as_string()


async def engine_for(address: str, *, create: bool = True) -> AsyncEngine:
    file = file_of(address)
    if file and not (create or file.exists()):
        raise NoDatabase(file)
    try:
        return (
            _sqlite_engine(file)
            if file
            else await postgres.engine_for(parsed(address), create=create)
        )
    except Refusal:
        raise
    except Exception as error:  # The drivers' connection errors share no base class.
        is_missing = not create and postgres.is_missing(error)
        raise (NoDatabase(parsed(address)) if is_missing else unreachable(error)) from None


def cause_of(error: Exception) -> str:
    """Return the driver's own words for an error, without the statement."""
    return str(getattr(error, "orig", error)) or type(error).__name__


def unreachable(error: Exception) -> Refusal:
    cause = faults.describe_fault(error) or cause_of(error)
    return Refusal(_("The database cannot be opened: {cause}", cause=cause))


def _sqlite_engine(path: Path) -> AsyncEngine:
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists():
        path.touch(mode=0o600)
    _use_write_ahead_log(path)
    engine = create_async_engine(
        URL.create("sqlite+aiosqlite", database=str(path)),
        hide_parameters=True,  # They hold customers' data.
        # Transactions are not implicit: ``Database`` begins them, with the lock that they need.
        connect_args={"timeout": BUSY_SECONDS, "isolation_level": None},
    )

    @event.listens_for(engine.sync_engine, "connect")
    def configure(connection: Any, _record: object) -> None:
        connection.cursor().execute("PRAGMA secure_delete = ON")

    return engine


def _use_write_ahead_log(path: Path) -> None:
    """Switch to the write-ahead log, with which readers never wait.

    The switch itself does not wait for a lock, so it is retried.
    """
    for tries_left in reversed(range(100)):
        connection = sqlite3.connect(path)
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or not tries_left:
                raise
            time.sleep(0.05)
        finally:
            connection.close()
