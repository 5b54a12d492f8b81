"""Transactions and migrations, the same on both databases."""

import asyncio
import hashlib
import sqlite3
from collections.abc import AsyncIterator, Mapping, Sequence
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from datetime import date
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from sqlalchemy import Connection, Table, inspect, text
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine

from calculators.answer import Refusal
from calculators.text import _
from reminders import clock
from reminders.storage import schema
from reminders.storage.engines import create_postgresql_database, engine_for

if TYPE_CHECKING:
    from sqlalchemy.dialects import postgresql, sqlite

UNREACHABLE = (OSError, DBAPIError, sqlite3.Error)
COMMAND_LINE = "cli"
_MIGRATION_LOCK = 0x46524953
_NO_SUCH_DATABASE = "3D000"


class Actor(NamedTuple):
    """Who makes a change, and what marks the request if it could arrive twice."""

    name: str
    occasion: tuple[object, ...] = ()
    day: date | None = None
    """The day that the change is dated, if that is not today."""

    def now(self) -> float:
        return clock.now() if self.day is None else clock.now_on(self.day)

    def is_same_as(self, name: str) -> bool:
        """The command line is one user, whoever is logged in."""
        return name == self.name or all(
            n.partition(":")[0] == COMMAND_LINE for n in (name, self.name)
        )

    @property
    def request_id(self) -> str:
        return hashlib.sha256(repr((self.name, self.occasion)).encode()).hexdigest()


class Repeated(Refusal):
    def __init__(self) -> None:
        super().__init__(_("That has been done already."))


class Database:
    def __init__(self, engine: AsyncEngine) -> None:
        self.engine = engine
        self.is_sqlite = engine.dialect.name == "sqlite"
        self._turn = asyncio.Lock()

    @classmethod
    @asynccontextmanager
    async def open(cls, url: str) -> AsyncIterator[Self]:
        """Create or migrate it as needed. Any number of processes may do so at once."""
        try:
            database = cls(engine_for(url))
        except UNREACHABLE as error:
            raise _unreachable(error) from None
        try:
            await database._prepare()
            yield database
        finally:
            await database.engine.dispose()

    def read(self) -> AbstractAsyncContextManager[AsyncConnection]:
        return self.engine.connect()

    @asynccontextmanager
    async def snapshot(self) -> AsyncIterator[AsyncConnection]:
        """Reads that all see one moment, while others go on writing."""
        async with self.engine.connect() as connection:
            if self.is_sqlite:
                await connection.exec_driver_sql("BEGIN")
            else:
                await connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    @asynccontextmanager
    async def write(self, actor: Actor | None = None) -> AsyncIterator[AsyncConnection]:
        """One transaction. It is refused if the actor's request has had its effect before."""
        async with self._begin() as connection:
            if actor and actor.occasion:
                first = insert(connection, schema.requests).on_conflict_do_nothing()
                result = await connection.execute(first.values(id=actor.request_id, at=clock.now()))
                if not result.rowcount:
                    raise Repeated
            yield connection

    @asynccontextmanager
    async def _begin(self) -> AsyncIterator[AsyncConnection]:
        if not self.is_sqlite:
            async with self.engine.begin() as connection:
                yield connection
            return
        # SQLite has one writer. Our own tasks queue fairly; its lock is polled for, by luck.
        async with self._turn, self.engine.begin() as connection:
            await connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection

    async def _prepare(self) -> None:
        try:
            if await self._revision() != schema.REVISION:
                async with self.write() as connection:
                    await connection.run_sync(_migrate)
        except Refusal:
            raise
        except Exception as error:  # The drivers' connection errors share no base class.
            raise _unreachable(error) from None

    async def _revision(self, *, create: bool = True) -> str | None:
        try:
            async with self.read() as connection:
                return await connection.run_sync(_known_revision)
        except Exception as error:
            cause = getattr(error, "orig", error)
            if not create or getattr(cause, "sqlstate", None) != _NO_SUCH_DATABASE:
                raise
        await create_postgresql_database(self.engine.url)
        return await self._revision(create=False)


def insert(connection: AsyncConnection, table: Table) -> "sqlite.Insert | postgresql.Insert":
    """An insert that can be told what to do on a conflict."""
    dialect = import_module(f"sqlalchemy.dialects.{connection.dialect.name}")  # Only that in use.
    statement: sqlite.Insert | postgresql.Insert = dialect.insert(table)
    return statement


async def upsert(
    connection: AsyncConnection, table: Table, rows: Sequence[Mapping[str, Any]]
) -> None:
    statement = insert(connection, table)
    others = {c.name: statement.excluded[c.name] for c in table.columns if not c.primary_key}
    await connection.execute(
        statement.on_conflict_do_update(index_elements=table.primary_key, set_=others), rows
    )


def _known_revision(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    revision: str | None = connection.scalar(text("SELECT version_num FROM alembic_version"))
    if revision and not (revision.isdecimal() and int(revision) <= int(schema.REVISION)):
        raise Refusal(
            _(
                "The database has schema {found}, which is newer than this program's {known}. "
                "Upgrade fristbot.",
                found=revision,
                known=schema.REVISION,
            )
        )
    return revision


def _migrate(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    if connection.dialect.name == "postgresql":
        connection.execute(text("SELECT pg_advisory_xact_lock(:id)"), {"id": _MIGRATION_LOCK})
    config = Config(attributes={"connection": connection})
    folder = Path(__file__).with_name("migrations")
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    command.upgrade(config, "head")


def _unreachable(error: Exception) -> Refusal:
    cause = str(getattr(error, "orig", error)) or type(error).__name__
    return Refusal(_("The database cannot be opened: {cause}", cause=cause))
