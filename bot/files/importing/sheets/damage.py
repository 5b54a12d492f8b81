"""Tell a damaged file from a bug in a reader.

A file counts as damaged only where a library rejects its bytes, or where it lacks a part or a
value that its format requires. Any other exception is a bug of ours, and is left to propagate.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from calculators.answer import Refusal
from calculators.text import _

K = TypeVar("K")
T = TypeVar("T")


class Damage(Refusal):
    """A reader of other files than workbooks catches this refusal, and gives its own advice."""


def damaged() -> Damage:
    return Damage(_("The file is damaged. Open it, and save it again as xlsx."))


@contextmanager
def library_call() -> Iterator[None]:
    """Take any error for damage. Only a library's call on the file's bytes belongs inside."""
    try:
        yield
    except (Refusal, MemoryError, ImportError):
        raise
    except Exception:  # The errors of zipfile, its decompressors and xlrd share no base class.
        raise damaged() from None


def required(convert: Callable[[K], T], given: K | None) -> T:
    """Convert or look up something that the file must have, such as ``required(int, text)``."""
    if given is None:
        raise damaged()
    try:
        return convert(given)
    except (ValueError, LookupError):
        raise damaged() from None
