"""Connecting to SQLite or PostgreSQL, each set up for several processes at once."""

import sqlite3
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from sqlalchemy import URL, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from calculators.answer import Refusal
from calculators.text import _

BUSY_SECONDS = 120
CONNECT_SECONDS = 10


def engine_for(address: str) -> AsyncEngine:
    """Statements are logged without their parameters, which hold customers' data."""
    try:
        url = make_url(address)
    except (ArgumentError, ValueError):
        url = URL.create("unknown")
    if url.get_backend_name() == "sqlite" and url.database and url.database != ":memory:":
        return _sqlite(Path(url.database).expanduser())
    if url.get_backend_name() in ("postgresql", "postgres"):
        query = {("ssl" if name == "sslmode" else name): v for name, v in url.query.items()}
        return create_async_engine(
            url.set(drivername="postgresql+asyncpg", query=query),
            hide_parameters=True,
            pool_pre_ping=True,
            connect_args={"timeout": CONNECT_SECONDS},
        )
    raise Refusal(_("A database address is `sqlite:///FILE` or `postgresql://USER@HOST/NAME`."))


async def create_postgresql_database(url: URL) -> None:
    server = create_async_engine(url.set(database="postgres"), isolation_level="AUTOCOMMIT")
    name = server.dialect.identifier_preparer.quote(url.database or "")
    # Another replica may be faster, or we may lack the right. Connecting again will tell.
    with suppress(DBAPIError):
        async with server.connect() as connection:
            await connection.exec_driver_sql(f"CREATE DATABASE {name}")
    await server.dispose()


def _sqlite(path: Path) -> AsyncEngine:
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists():
        path.touch(mode=0o600)
    _use_write_ahead_log(path)
    engine = create_async_engine(
        URL.create("sqlite+aiosqlite", database=str(path)),
        hide_parameters=True,
        # No implicit transactions: ``Database`` begins them, with the lock that they need.
        connect_args={"timeout": BUSY_SECONDS, "isolation_level": None},
    )

    @event.listens_for(engine.sync_engine, "connect")
    def configure(connection: Any, _record: object) -> None:
        connection.cursor().execute("PRAGMA secure_delete = ON")
        connection.cursor().execute("PRAGMA cache_size = -32000")

    return engine


def _use_write_ahead_log(path: Path) -> None:
    """Readers then never wait. The switch itself does not wait for a lock, so it is retried."""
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
