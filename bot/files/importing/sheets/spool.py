"""Hand a reader's result from its process to ours through a file, of which little is in memory.

Long runs of items are written first, a chunk at a time. The result that holds them comes last.
"""

import os
import pickle
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import IO, Any, Generic, TypeVar

T = TypeVar("T")
CHUNK = 200
_POINTER = 8


@dataclass
class Spooled(Generic[T]):
    """Spooled items can be gone through again and again while their file stays open."""

    file: IO[bytes]
    offsets: list[int]
    length: int

    def __len__(self) -> int:
        return self.length

    def __iter__(self) -> Iterator[T]:
        for offset in self.offsets:
            self.file.seek(offset)
            yield from pickle.load(self.file)


def spooled(items: Iterable[T], file: IO[bytes]) -> Spooled[T]:
    rest = iter(items)
    offsets = []
    length = 0
    while chunk := list(islice(rest, CHUNK)):
        offsets.append(file.tell())
        pickle.dump(chunk, file)
        length += len(chunk)
    return Spooled(file, offsets, length)


def write_result(result: object, file: IO[bytes]) -> None:
    class Pickler(pickle.Pickler):
        def persistent_id(self, value: object) -> str | None:
            return "spool" if value is file else None

    offset = file.tell()
    Pickler(file).dump(result)
    file.write(offset.to_bytes(_POINTER))
    file.flush()


def read_result(file: IO[bytes]) -> Any:
    class Unpickler(pickle.Unpickler):
        def persistent_load(self, _name: str) -> IO[bytes]:
            return file

    file.seek(-_POINTER, os.SEEK_END)
    file.seek(int.from_bytes(file.read()))
    return Unpickler(file).load()
