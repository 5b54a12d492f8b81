"""Make one backup a day in ``FRISTBOT_BACKUP_DIR``, and keep the latest of them."""

import asyncio
import logging
from contextlib import suppress
from pathlib import Path

from calculators.answer import Refusal
from reminders import clock, health, register, storage
from reminders.storage import Store, cause_of

KEPT = 14
RETRY_SECONDS = 900

log = logging.getLogger(__name__)


def backups_in(folder: Path) -> list[Path]:
    """List the daily backups, oldest first. No other file in the folder is ever touched."""
    return sorted(folder.glob("fristbot-[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9].db"))


async def make_if_due(store: Store, address: str, folder: Path) -> bool:
    """Make today's backup if it is due, and return whether it is there.

    A backup that holds contracts is never replaced, as the later one could hold a mistake.
    """
    fault = None
    try:
        await _make_and_rotate(store, address, folder)
    except Exception as error:  # Whatever it is, reminders go on and the team hears of it.
        fault = error.reason.render("en") if isinstance(error, Refusal) else cause_of(error)
        log.warning("the daily backup failed", extra={"cause": fault})
    with suppress(Exception):
        await health.record_backup_fault(store, fault)
    return fault is None


async def run_daily(
    store: Store, address: str, folder: Path, tick: float, stop: asyncio.Event
) -> None:
    """Make each day's backup until ``stop`` is set. A backup that is under way is finished."""
    while True:
        wait = tick if await make_if_due(store, address, folder) else RETRY_SECONDS
        with suppress(TimeoutError):
            await asyncio.wait_for(stop.wait(), wait)
            return


async def _make_and_rotate(store: Store, address: str, folder: Path) -> None:
    file = folder / f"fristbot-{clock.today()}.db"
    has_contracts = bool(await register.page(store, register.EVERY_CONTRACT, 1))
    if await asyncio.to_thread(_is_due, file, has_contracts=has_contracts):
        await storage.save_backup(address, file)
        for old in backups_in(folder)[:-KEPT]:
            old.unlink(missing_ok=True)


def _is_due(file: Path, *, has_contracts: bool) -> bool:
    """Tell whether today's backup has yet to be made.

    A database that is lost or mistyped is empty, and must not push the good backups out, so it is
    refused beside a backup that holds contracts.
    """
    file.parent.mkdir(0o700, parents=True, exist_ok=True)
    if has_contracts:
        return not storage.holds_contracts(file)
    for earlier in backups_in(file.parent)[::-1]:
        storage.refuse_if_fuller(earlier)
    return not file.exists()
