"""Read the parts of a ZIP. A part that is missing or corrupt counts as damage."""

from io import BytesIO
from typing import IO
from zipfile import ZipFile, ZipInfo

from bot.files.importing.sheets.damage import library_call


class ArchivePart:
    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream

    def read(self, size: int = -1) -> bytes:
        with library_call():
            return self._stream.read(size)


class Archive:
    def __init__(self, data: bytes) -> None:
        with library_call():
            self._zip = ZipFile(BytesIO(data))
        self.entries = self._zip.infolist()
        self.names = frozenset(self._zip.namelist())
        self.unpacked_size = sum(entry.file_size for entry in self.entries)

    def open(self, name: str | ZipInfo) -> ArchivePart:
        with library_call():
            return ArchivePart(self._zip.open(name))
