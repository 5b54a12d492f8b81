"""Copy a database as of one moment into a SQLite file. The source is neither made nor migrated."""

import glob
import sqlite3
from asyncio import to_thread
from collections.abc import Sequence
from contextlib import closing, suppress
from itertools import count
from pathlib import Path
from tempfile import TemporaryFile

from sqlalchemy import URL, MetaData, create_engine, delete, select

from calculators.answer import Refusal
from calculators.text import Text, _
from reminders import clock
from reminders.storage import engines, faults, migrating
from reminders.storage.files import NotWritten, replacing
from reminders.storage.schema import COPIED_AT, PostState

CHUNK = 500


async def save_backup(address: str, file: Path) -> int:
    """Copy a database, even while it is in use, and return the number of its contracts."""
    started = clock.now()
    source = engines.file_of(address)
    with replacing(file) as new:
        new.touch(mode=0o600)
        await (to_thread(_copy_file, source, new) if source else _copy_server(address, new))
        await to_thread(_mark_as_copy, new, started)
        total = await to_thread(_check_and_count, new)
        if not total:
            refuse_if_fuller(file)
    return total


def refuse_if_fuller(backup: Path) -> None:
    """Refuse to replace a backup that holds contracts by a database that holds none.

    Such a database is most likely not the one that was meant.
    """
    if holds_contracts(backup):
        reason = _(
            "The database holds no contract, and {file} does, so that stays as it is. Is "
            "FRISTBOT_DATABASE_URL right?",
            file=str(backup),
        )
        raise Refusal(reason)


async def keep_safety_copy(address: str, folders: Sequence[Path], before: str) -> Path:
    """Copy a database that is about to be replaced into the first folder that takes the copy."""
    stem = f"{_prefix(address)}{before}-{clock.today()}"
    fault: Text | str | None = None
    for folder in folders:
        names = (f"{stem}-{n}.db" if n > 1 else f"{stem}.db" for n in count(1))
        try:
            folder.mkdir(parents=True, exist_ok=True)
            TemporaryFile(dir=folder).close()
            file = next(folder / each for each in names if not (folder / each).exists())
            await save_backup(address, file)
        except NotWritten as refusal:
            fault = fault or refusal.reason
        except (OSError, sqlite3.Error) as error:
            fault = fault or str(error)
        else:
            return file
    reason = _(
        "Nothing is changed, as no copy of the database could be kept first ({cause}). Point "
        "FRISTBOT_BACKUP_DIR at a folder with room for it.",
        cause=fault,
    )
    raise Refusal(reason)


def safety_copies(address: str, folders: Sequence[Path]) -> list[Path]:
    pattern = f"{glob.escape(_prefix(address))}*.db"
    return sorted({file for folder in folders for file in folder.glob(pattern)})


def holds_contracts(file: Path) -> bool:
    with suppress(sqlite3.Error), _open_read_only(file) as database:
        return database.execute("SELECT 1 FROM contracts LIMIT 1").fetchone() is not None
    return False


def _prefix(address: str) -> str:
    return f"{Path(engines.parsed(address).database or 'fristbot').stem}-before-"


def _open_read_only(file: Path) -> closing[sqlite3.Connection]:
    uri = f"{file.resolve().as_uri()}?mode=ro"
    return closing(sqlite3.connect(uri, uri=True, timeout=engines.BUSY_SECONDS))


def _copy_file(source: Path, target: Path) -> None:
    if not source.is_file():
        raise engines.NoDatabase(source)
    with _open_read_only(source) as original, closing(sqlite3.connect(target)) as duplicate:
        try:
            original.execute("SELECT 1 FROM alembic_version, contracts LIMIT 1").fetchall()
        except sqlite3.Error as error:
            if faults.describe_fault(error):
                raise engines.unreachable(error) from None
            reason = _(
                "{file} is no fristbot database: {cause}", file=str(source), cause=str(error)
            )
            raise Refusal(reason) from None
        original.backup(duplicate)


async def _copy_server(address: str, target: Path) -> None:
    """Copy a server's database in its present schema, so that its own release opens the copy."""
    server = await engines.engine_for(address, create=False)
    file = create_engine(URL.create("sqlite", database=str(target)))
    tables = MetaData()
    try:
        async with server.connect() as reading:
            await reading.execution_options(isolation_level="REPEATABLE READ")
            if not (revision := await reading.run_sync(migrating.revision_of)):
                raise engines.NoDatabase(server.url)
            with file.begin() as writing:
                await to_thread(migrating.upgrade, writing, revision)
                tables.reflect(writing)
                for table in tables.sorted_tables:
                    writing.execute(delete(table))
                    async with reading.stream(select(table)) as rows:
                        async for chunk in rows.mappings().partitions(CHUNK):
                            await to_thread(writing.execute, table.insert(), list(map(dict, chunk)))
    finally:
        file.dispose()
        await server.dispose()


def _mark_as_copy(file: Path, copied_at: float) -> None:
    """Mark a file as a copy, so that its user first looks up what the source went on to post."""
    with closing(sqlite3.connect(file)) as copy:
        copy.execute("PRAGMA journal_mode = DELETE")  # A backup has no side files.
        with suppress(sqlite3.OperationalError), copy:  # An older schema has no such table.
            copy.execute("DELETE FROM replicas")
        with copy:
            copy.execute("INSERT OR IGNORE INTO state VALUES (?, ?)", (COPIED_AT, str(copied_at)))
            copy.execute(
                "UPDATE posts SET doubt_since = (SELECT value FROM state WHERE name = ?) "
                "WHERE state = ? AND doubt_since IS NULL",
                (COPIED_AT, PostState.WAITING),
            )


def _check_and_count(file: Path) -> int:
    with _open_read_only(file) as copy:
        if (verdict := copy.execute("PRAGMA integrity_check(1)").fetchone()[0]) != "ok":
            raise Refusal(_("The database is damaged: {cause}", cause=verdict))
        return int(copy.execute("SELECT count(*) FROM contracts").fetchone()[0])
