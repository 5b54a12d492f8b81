"""Reading a file in a process of its own, whose memory and time are limited.

The process writes the rows to a nameless file, a chunk at a time, and their directory last.
"""

import asyncio
import os
import pickle
import sys
from collections.abc import Iterator, Set
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import IO

from bot.files.importing.sheets.formats import sheets
from bot.files.importing.sheets.limits import Limits, memory_for, seconds_for
from bot.files.importing.sheets.sheet import Row, Sheet
from calculators.answer import Refusal
from calculators.text import Text, _

CHUNK = 200
WAIT_FACTOR = 4
"""How much longer than its processor time it may take on a busy machine."""
_POINTER = 8
_Listed = tuple[Sheet, list[int], int]


@dataclass
class _Spooled:
    spool: IO[bytes]
    places: list[int]
    length: int

    def __len__(self) -> int:
        return self.length

    def __iter__(self) -> Iterator[Row]:
        for place in self.places:
            self.spool.seek(place)
            yield from pickle.load(self.spool)


async def read(data: bytes, limits: Limits, clues: Set[str], spool: IO[bytes]) -> list[Sheet]:
    """Their rows are read from ``spool``, an empty file, for as long as that is open."""
    environment = {k: v for k, v in os.environ.items() if not k.startswith(("SLACK_", "FRISTBOT_"))}
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-P", "-m", __name__, str(len(data))),
        stdin=asyncio.subprocess.PIPE,
        stdout=spool,
        stderr=asyncio.subprocess.DEVNULL,
        env=environment | {"PYTHONPATH": os.pathsep.join(sys.path)},
    )
    try:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds_for(len(data)) * WAIT_FACTOR):
                await process.communicate(pickle.dumps((data, limits, clues)))
    finally:
        if process.returncode is None:
            process.kill()
            await process.wait()
    if process.returncode:
        reason = _(
            "Reading the file takes too much time or memory. Copy the list into a new workbook, "
            "or save it as CSV."
        )
        raise Refusal(reason)
    spool.seek(-_POINTER, os.SEEK_END)
    spool.seek(int.from_bytes(spool.read()))
    outcome: list[_Listed] | Text = pickle.load(spool)
    if isinstance(outcome, Text):
        raise Refusal(outcome)
    return [sheet._replace(rows=_Spooled(spool, places, n)) for sheet, places, n in outcome]


def _serve(size: int, request: IO[bytes], spool: IO[bytes]) -> None:
    _confine(size)
    outcome: list[_Listed] | Text
    try:
        outcome = [_written(sheet, spool) for sheet in sheets(*pickle.load(request))]
    except Refusal as refusal:
        outcome = refusal.reason
    place = spool.tell()
    pickle.dump(outcome, spool)
    spool.write(place.to_bytes(_POINTER))


def _written(sheet: Sheet, spool: IO[bytes]) -> _Listed:
    rows, places, length = iter(sheet.rows), [], 0
    while chunk := list(islice(rows, CHUNK)):
        places.append(spool.tell())
        pickle.dump(chunk, spool)
        length += len(chunk)
    return sheet._replace(rows=()), places, length


def _confine(size: int) -> None:
    """Windows has no such limits, and macOS none on memory. There the wait alone ends it."""
    if sys.platform == "win32":
        return
    import resource

    os.nice(5)
    for kind, most in (
        (resource.RLIMIT_AS, memory_for(size)),
        (resource.RLIMIT_CPU, seconds_for(size)),
        (resource.RLIMIT_CORE, 0),
    ):
        with suppress(ValueError, OSError):  # Also where a lower limit holds already.
            resource.setrlimit(kind, (most, most))


if __name__ == "__main__":
    _serve(int(sys.argv[1]), sys.stdin.buffer, sys.stdout.buffer)
