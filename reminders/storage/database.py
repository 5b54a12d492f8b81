"""Open a database and run its transactions, in the same way on SQLite and PostgreSQL."""

import asyncio
import hashlib
import logging
from collections.abc import AsyncIterator, Mapping, Sequence
from contextlib import asynccontextmanager, nullcontext
from copy import copy
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple, Self

from sqlalchemy import Table, func, select
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine

from calculators.answer import Refusal
from calculators.text import _
from reminders import clock
from reminders.pacing import others_make_way
from reminders.storage import backups, commits, faults, migrating, names, schema
from reminders.storage.engines import UNREACHABLE, engine_for, unreachable

COMMAND_LINE = "cli"
_EXCLUSIVE_CHANGE = 0x46524954
"""This is the number of PostgreSQL's advisory lock for ``Database.write``."""

log = logging.getLogger(__name__)


class Actor(NamedTuple):
    """An actor makes a change, and carries the key of a request that could arrive twice."""

    name: str
    idempotency_key: tuple[object, ...] = ()
    day: date | None = None
    """The change is dated this day, if that is not today."""

    def now(self) -> float:
        return clock.now() if self.day is None else clock.now_on(self.day)

    def is_same_as(self, name: str) -> bool:
        """Say whether the name is this actor's. The command line is one user, whoever logs in."""
        return name == self.name or all(
            n.partition(":")[0] == COMMAND_LINE for n in (name, self.name)
        )

    @property
    def request_id(self) -> str:
        return hashlib.sha256(repr((self.name, self.idempotency_key)).encode()).hexdigest()


class Repeated(Refusal):
    def __init__(self) -> None:
        super().__init__(_("That has been done already."))


class Database:
    def __init__(self, engine: AsyncEngine) -> None:
        self.engine = engine
        self.is_sqlite = engine.dialect.name == "sqlite"
        self._turn = asyncio.Lock()
        self._snapshot: AsyncConnection | None = None

    @classmethod
    @asynccontextmanager
    async def open(
        cls, url: str, keep_in: Sequence[Path] = (), *, create: bool = True
    ) -> AsyncIterator[Self]:
        """Open a database, creating or migrating it as needed. Many processes may do so at once.

        ``keep_in`` are the folders to try for a copy of it as it was before a migration.
        """
        database = cls(await engine_for(url, create=create))
        try:
            await database._prepare(url, keep_in)
            yield database
        finally:
            await database.engine.dispose()

    @asynccontextmanager
    async def read(self) -> AsyncIterator[AsyncConnection]:
        with others_make_way():
            async with (
                nullcontext(self._snapshot) if self._snapshot else self.engine.connect()
            ) as connection:
                yield connection

    @asynccontextmanager
    async def snapshot(self) -> AsyncIterator[AsyncConnection]:
        """Yield a connection whose reads all see one moment, while others go on writing."""
        with others_make_way():
            async with self._open_snapshot() as connection:
                yield connection

    @asynccontextmanager
    async def _open_snapshot(self) -> AsyncIterator[AsyncConnection]:
        if self._snapshot:
            yield self._snapshot
            return
        async with self.engine.connect() as connection:
            if self.is_sqlite:
                await connection.exec_driver_sql("BEGIN")
            else:
                await connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    @asynccontextmanager
    async def at_one_moment(self) -> AsyncIterator[Self]:
        """Yield this database with every ``read`` and ``snapshot`` seeing the same moment."""
        async with self._open_snapshot() as connection:
            frozen = copy(self)
            frozen._snapshot = connection
            yield frozen

    @asynccontextmanager
    async def write(
        self, actor: Actor | None = None, *, exclusive: bool = False
    ) -> AsyncIterator[AsyncConnection]:
        """Run one transaction. It is refused if the actor's request has had its effect before.

        ``exclusive`` is for a change that adds contracts or locks several. On PostgreSQL such
        changes wait for each other, as locks on rows would let them collide or deadlock.
        """
        try:
            async with self._begin() as connection:
                if exclusive and not self.is_sqlite:
                    await connection.execute(select(func.pg_advisory_xact_lock(_EXCLUSIVE_CHANGE)))
                if actor and actor.idempotency_key:
                    await _claim_request(connection, actor)
                yield connection
        except DBAPIError as error:
            if actor and faults.is_collision(error):
                raise faults.Collision from error
            raise
        if actor:
            commits.note_stored()

    async def let_others_write(self) -> None:
        """Pause between transactions, as other processes poll SQLite's lock ten times a second."""
        await asyncio.sleep(0.11 if self.is_sqlite else 0)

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

    async def _prepare(self, url: str, keep_in: Sequence[Path]) -> None:
        try:
            async with self.read() as connection:
                if await connection.run_sync(migrating.revision_of) == schema.REVISION:
                    return
            async with self.write() as connection:
                await connection.run_sync(migrating.take_turn)
                await _migrate(connection, url, keep_in)
        except UNREACHABLE as error:
            raise unreachable(error) from None


async def _claim_request(connection: AsyncConnection, actor: Actor) -> None:
    first = insert(connection, schema.requests).on_conflict_do_nothing()
    result = await connection.execute(first.values(id=actor.request_id, at=clock.now()))
    if not result.rowcount:
        raise Repeated


@asynccontextmanager
async def tables_grow(connection: AsyncConnection) -> AsyncIterator[None]:
    """Have PostgreSQL plan each statement anew while the tables are being filled.

    It would keep the plan that it made while a table was small, which is to read all of it. The
    time for a large import would then grow with the square of its size.
    """
    if is_server := connection.dialect.name == "postgresql":
        await connection.exec_driver_sql("SET LOCAL plan_cache_mode = force_custom_plan")
    yield
    if is_server:
        await connection.exec_driver_sql("SET LOCAL plan_cache_mode = auto")


def insert(connection: AsyncConnection, table: Table) -> sqlite.Insert | postgresql.Insert:
    """Return an insert that can be told what to do on a conflict."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


async def insert_missing(
    connection: AsyncConnection, table: Table, rows: Sequence[Mapping[str, Any]]
) -> None:
    """Insert the rows, leaving each one that exists already as it is."""
    if rows:
        await connection.execute(insert(connection, table).on_conflict_do_nothing(), rows)


async def upsert(
    connection: AsyncConnection, table: Table, rows: Sequence[Mapping[str, Any]]
) -> None:
    statement = insert(connection, table)
    others = {c.key: statement.excluded[c.key] for c in table.columns if not c.primary_key}
    await connection.execute(
        statement.on_conflict_do_update(index_elements=table.primary_key, set_=others), rows
    )


async def _migrate(connection: AsyncConnection, url: str, keep_in: Sequence[Path]) -> None:
    found = await connection.run_sync(migrating.revision_of)
    kept = None
    if keep_in and found not in (None, schema.REVISION):
        kept = await backups.keep_safety_copy(url, keep_in, before=f"schema-{schema.REVISION}")
    try:
        await connection.run_sync(migrating.upgrade)
        if found != schema.REVISION:  # Else another process was first.
            await names.rebuild(connection)
    except Exception:
        if kept:  # Nothing was replaced, and a service that keeps restarting would fill the disk.
            kept.unlink()
        raise
    if kept:
        log.warning("the database is migrated, and its copy kept", extra={"file": str(kept)})
