"""Write files so that a slip, a crash or a full disk destroys nothing and leaves nothing."""

import os
import shutil
import weakref
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryFile, gettempdir, mkdtemp

from filelock import FileLock

from calculators.answer import Refusal
from calculators.text import _
from reminders.storage import faults

_SQLITE_HEADER = b"SQLite format 3\0"
_SIDE_FILES = ("-wal", "-shm", "-journal")
_PREFIX = ".fristbot-"
_LOCK = "fristbot.lock"
_NEW = "new"


class ScratchFolder:
    """A scratch folder is hidden and holds unfinished files, which may have customers' data.

    It is locked while in use. The lock ends with its process, so a folder that a killed one has
    left can be told from one in use, and the next scratch folder in the same place removes it.
    """

    def __init__(self, parent: Path | None = None) -> None:
        parent = parent or Path(gettempdir())
        clear_leftovers([parent])
        self.path = Path(mkdtemp(prefix=_PREFIX, dir=parent))
        lock = FileLock(self.path / _LOCK, thread_local=False)
        self.remove = weakref.finalize(self, _remove, self.path, lock)
        lock.acquire()

    def __enter__(self) -> Path:
        return self.path

    def __exit__(self, *_error: object) -> None:
        self.remove()


def leftovers(parents: Iterable[Path]) -> list[Path]:
    """Find the scratch folders there that hold something, and that no process uses any more."""
    found = {folder for parent in parents for folder in parent.glob(f"{_PREFIX}*")}
    return sorted(filter(_is_abandoned, found))


def clear_leftovers(parents: Iterable[Path]) -> None:
    for folder in leftovers(parents):
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a new file that takes the place of ``path`` only once it is whole."""
    with _whole_file_for(path) as new:
        yield new
        _flush(new)
        new.replace(path)


def save_as_new(path: Path, content: bytes) -> None:
    """Write a file whole or not at all, and raise ``FileExistsError`` if the name is taken."""
    with _whole_file_for(path) as new:
        new.write_bytes(content)
        _flush(new)
        try:
            path.hardlink_to(new)
        except OSError:  # A file system without links raises this too.
            if path.exists():
                raise FileExistsError(path) from None
            new.replace(path)


def try_writing(folder: Path, size: int) -> None:
    """Raise the ``OSError`` that a file of that size would meet there."""
    with TemporaryFile(dir=folder, buffering=0) as file:
        while size > 0:
            size -= file.write(os.urandom(size))  # A file system may compress zeros away.
        os.fsync(file.fileno())


def database_behind(path: Path) -> Path | None:
    """Return the SQLite database that a file is, or whose latest changes the file holds."""
    ending = next((each for each in _SIDE_FILES if path.name.endswith(each)), "")
    main = Path(str(path).removesuffix(ending))
    if not main.is_file():
        return None
    with main.open("rb") as file:
        return main if file.read(len(_SQLITE_HEADER)) == _SQLITE_HEADER else None


class NotWritten(Refusal):
    """A file could not be written, for a fault of the disk."""


@contextmanager
def _whole_file_for(path: Path) -> Iterator[Path]:
    if not os.access(path.parent, os.W_OK | os.X_OK) or not path.parent.is_dir():
        reason = _("The folder of {file} is missing, or cannot be written.", file=str(path))
        raise NotWritten(reason)
    try:
        with ScratchFolder(path.parent) as folder:
            yield folder / _NEW
    except Exception as error:
        if isinstance(error, Refusal) or not (cause := faults.describe_fault(error)):
            raise
        raise NotWritten(_("{file} is not written. {cause}", file=str(path), cause=cause)) from None


def _flush(file: Path) -> None:
    """Force a file onto the disk, so that a power cut does not leave half of it.

    A network drive reports a full disk only at this point.
    """
    with file.open("r+b") as opened:
        os.fsync(opened.fileno())


def _remove(folder: Path, lock: FileLock) -> None:
    lock.release()
    shutil.rmtree(folder, ignore_errors=True)


def _is_abandoned(folder: Path) -> bool:
    with suppress(OSError):  # It is in use, gone, or somebody else's.
        names = {each.name for each in folder.iterdir()}
        if _LOCK not in names:  # Earlier releases had no lock, and only this file in it.
            return _NEW in names and names <= {_NEW, *(_NEW + each for each in _SIDE_FILES)}
        if names != {_LOCK}:  # Else its maker may be just about to lock it.
            with FileLock(folder / _LOCK, timeout=0):
                return True
    return False
