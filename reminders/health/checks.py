"""Record how backups and index updates went, and try the database for ``doctor``."""

from reminders.storage import state
from reminders.storage.store import Store


async def record_backup_fault(store: Store, fault: str | None) -> None:
    """Record why the daily backup failed, or with ``None`` that it did not."""
    await _record(store, state.Name.BACKUP_FAULT, fault)


async def record_index_fault(store: Store, fault: str | None) -> None:
    """Record why the index values could not be fetched, or with ``None`` that they could."""
    await _record(store, state.Name.INDEX_FAULT, fault)


async def try_storing(store: Store) -> None:
    """Store a value and remove it again, raising the error of a full or read-only database."""
    await store.note(state.Name.WRITE_TRIED, True)
    await store.note(state.Name.WRITE_TRIED, None)


async def is_erasure_pending(store: Store) -> bool:
    """Say whether SQLite's files may still hold data that was erased."""
    return state.Name.ERASURE_PENDING in await store.refresh()


async def _record(store: Store, name: state.Name, fault: str | None) -> None:
    if (await store.refresh()).get(name) != fault:
        await store.note(name, fault)
