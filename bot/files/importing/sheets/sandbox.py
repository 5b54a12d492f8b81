"""Read a file in a process of its own, whose memory and time are limited.

The process writes the rows to a nameless file, a chunk at a time, and their directory last.
If it fails, it says why on its standard error, which still works when the disk is full.
"""

import asyncio
import json
import logging
import os
import pickle
import signal
import sys
import traceback
from collections.abc import Iterator, Set
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import IO, Any

from bot.files.importing.sheets.formats import sheets
from bot.files.importing.sheets.limits import FileLimits, memory_for, seconds_for
from bot.files.importing.sheets.sheet import Row, Sheet
from calculators.answer import Refusal
from calculators.text import Text, _

CHUNK = 200
WAIT_FACTOR = 4
"""On a busy machine, the process may take this many times its processor time."""
_POINTER = 8
_REPORTED = 3
"""A process exits with this status after it has said why it failed."""
_SheetEntry = tuple[Sheet, list[int], int]

log = logging.getLogger(__name__)


class ReaderBug(Exception):
    """The reader's process failed by a fault of ours. Its stack is logged just before."""


@dataclass
class _SpooledRows:
    spool: IO[bytes]
    offsets: list[int]
    length: int

    def __len__(self) -> int:
        return self.length

    def __iter__(self) -> Iterator[Row]:
        for offset in self.offsets:
            self.spool.seek(offset)
            yield from pickle.load(self.spool)


async def read(
    data: bytes, limits: FileLimits, heading_words: Set[str], spool: IO[bytes]
) -> list[Sheet]:
    """Return the file's sheets, whose rows last while ``spool``, an empty file, stays open.

    Raises a ``Refusal`` for a fault of the file, the ``OSError`` of a disk that takes no more,
    and ``ReaderBug`` for a fault of ours.
    """
    environment = {k: v for k, v in os.environ.items() if not k.startswith(("SLACK_", "FRISTBOT_"))}
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-P", "-m", __name__, str(len(data))),
        stdin=asyncio.subprocess.PIPE,
        stdout=spool,
        stderr=asyncio.subprocess.PIPE,
        env=environment | {"PYTHONPATH": os.pathsep.join(sys.path)},
    )
    try:
        request = pickle.dumps((data, limits, heading_words))
        async with asyncio.timeout(seconds_for(len(data)) * WAIT_FACTOR):
            _nothing, errors = await process.communicate(request)
    except TimeoutError:
        raise _too_slow() from None
    finally:
        if process.returncode is None:
            process.kill()
            await process.wait()
    if process.returncode:
        raise _error_for(process.returncode, errors.decode(errors="replace"))
    spool.seek(-_POINTER, os.SEEK_END)
    spool.seek(int.from_bytes(spool.read()))
    outcome: list[_SheetEntry] | Text = pickle.load(spool)
    if isinstance(outcome, Text):
        raise Refusal(outcome)
    return [sheet._replace(rows=_SpooledRows(spool, offsets, n)) for sheet, offsets, n in outcome]


def _error_for(status: int, errors: str) -> Exception:
    """Return the error that explains the failed process's exit status and standard error."""
    if sys.platform != "win32" and status == -signal.SIGXCPU:
        return _too_slow()
    if sys.platform != "win32" and -status in (signal.SIGKILL, signal.SIGTERM, signal.SIGINT):
        reason = _(
            "The process that reads the file was ended from outside ({signal}). Try again.",
            signal=signal.Signals(-status).name,
        )
        return Refusal(reason)
    # Without a report it has crashed, or could not start. Then no cell is in what it printed.
    failure: dict[str, Any] = {"status": status, "output": errors[-2000:]}
    if status == _REPORTED:
        failure = json.loads(errors.splitlines()[-1])
    if failure.get("error") == "MemoryError":
        reason = _(
            "Reading the file takes too much memory. Copy the list into a new workbook, or save "
            "it as CSV."
        )
        return Refusal(reason)
    if number := failure.get("errno"):
        return OSError(number, os.strerror(number))
    log.error("a file reader failed", extra=failure)
    return ReaderBug(failure.get("error", status))


def _too_slow() -> Refusal:
    reason = _(
        "Reading the file takes too much time. Copy the list into a new workbook, or save it as "
        "CSV."
    )
    return Refusal(reason)


def _main() -> None:
    try:
        _confine(int(sys.argv[1]))
        _serve(sys.stdin.buffer, sys.stdout.buffer)
    except Exception as error:
        traceback.clear_frames(error.__traceback__)  # After a MemoryError, this makes room.
        frames = traceback.extract_tb(error.__traceback__)
        failure = {  # The error's message is left out, as it may quote a cell.
            "error": type(error).__name__,
            "errno": error.errno if isinstance(error, OSError) else None,
            "stack": [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames],
        }
        print(f"\n{json.dumps(failure)}", file=sys.stderr, flush=True)
        os._exit(_REPORTED)  # An orderly exit would try to write to the full disk again.


def _serve(request: IO[bytes], spool: IO[bytes]) -> None:
    outcome: list[_SheetEntry] | Text
    try:
        outcome = [_write_sheet(sheet, spool) for sheet in sheets(*pickle.load(request))]
    except Refusal as refusal:
        outcome = refusal.reason
    offset = spool.tell()
    pickle.dump(outcome, spool)
    spool.write(offset.to_bytes(_POINTER))
    spool.flush()


def _write_sheet(sheet: Sheet, spool: IO[bytes]) -> _SheetEntry:
    rows = iter(sheet.rows)
    offsets = []
    length = 0
    while chunk := list(islice(rows, CHUNK)):
        offsets.append(spool.tell())
        pickle.dump(chunk, spool)
        length += len(chunk)
    return sheet._replace(rows=()), offsets, length


def _confine(size: int) -> None:
    """Limit the memory and processor time of this process.

    Windows has no such limits, and macOS none on memory. There only the timeout ends the process.
    """
    if sys.platform == "win32":
        return
    import resource

    os.nice(5)
    memory = memory_for(size)
    seconds = seconds_for(size)
    for kind, soft_and_hard in (
        (resource.RLIMIT_AS, (memory, memory)),
        # The soft limit has a signal of its own, so it is not mistaken for a kill from outside.
        (resource.RLIMIT_CPU, (seconds, seconds + 1)),
        (resource.RLIMIT_CORE, (0, 0)),
    ):
        with suppress(ValueError, OSError):  # This also fails where a lower limit holds already.
            resource.setrlimit(kind, soft_and_hard)


if __name__ == "__main__":
    _main()
