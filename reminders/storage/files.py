"""Writing files so that a slip or a crash destroys nothing."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from calculators.answer import Refusal
from calculators.text import _

_SQLITE_HEADER = b"SQLite format 3\0"
_SIDE_FILES = ("-wal", "-shm", "-journal")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A new file beside ``path`` that takes its place only once it is whole."""
    if not os.access(path.parent, os.W_OK | os.X_OK) or not path.parent.is_dir():
        raise Refusal(_("The folder of {file} is missing, or cannot be written.", file=str(path)))
    with TemporaryDirectory(dir=path.parent, prefix=".fristbot-") as folder:
        new = Path(folder, "new")
        yield new
        new.replace(path)


def database_behind(path: Path) -> Path | None:
    """The SQLite file that this is, or whose latest changes it holds."""
    ending = next((each for each in _SIDE_FILES if path.name.endswith(each)), "")
    main = Path(str(path).removesuffix(ending))
    if not main.is_file():
        return None
    with main.open("rb") as file:
        return main if file.read(len(_SQLITE_HEADER)) == _SQLITE_HEADER else None
