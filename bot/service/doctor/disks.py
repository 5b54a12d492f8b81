"""Check that data can be stored, and find what a killed process has left behind."""

from asyncio import to_thread
from collections.abc import Iterator
from pathlib import Path
from tempfile import gettempdir

from bot.service.doctor.finding import Finding
from bot.settings import Settings
from calculators.text import _
from reminders import health, storage
from reminders.storage import Store

ROOM_TRIED = 2**20
MAKE_ROOM = _("Make room there, and see that it can be written.")


async def check_folders(settings: Settings) -> list[Finding]:
    return await to_thread(lambda: [*_check_free_space(settings), *_find_leftovers(settings)])


async def check_database(store: Store) -> list[Finding]:
    """Store a value, as only that shows a server that is full or read-only."""
    try:
        await health.try_storing(store)
    except storage.UNREACHABLE as error:
        cause = storage.describe_fault(error) or storage.cause_of(error)
        return [
            Finding(_("Nothing can be stored in the database. {cause}", cause=cause), MAKE_ROOM)
        ]
    if await health.is_erasure_pending(store):
        what = _("Erased data is not overwritten in the database file yet.")
        remedy = _("Close other programs that read the file. The scheduler then sees to it.")
        return [Finding(what, remedy, is_advice=True)]
    return []


def _check_free_space(settings: Settings) -> Iterator[Finding]:
    """Try writing to each folder, as SQLite may have room in its own files on a full disk."""
    file = storage.file_of(settings.database)
    folders = [file and file.parent, settings.backup_dir, Path(gettempdir())]
    for folder in dict.fromkeys(each for each in folders if each and each.is_dir()):
        try:
            storage.try_writing(folder, ROOM_TRIED)
        except OSError as error:
            cause = storage.describe_fault(error) or error.strerror
            what = _("Nothing can be stored in {folder}. {cause}", folder=str(folder), cause=cause)
            yield Finding(what, MAKE_ROOM)


def _find_leftovers(settings: Settings) -> Iterator[Finding]:
    for folder in storage.leftovers([*settings.places_for_copies, Path.cwd()]):
        yield Finding(
            _("A process that was killed has left {folder} behind.", folder=str(folder)),
            _("It may hold a copy of the register, which no erasure reaches. Delete it."),
            is_advice=True,
        )
