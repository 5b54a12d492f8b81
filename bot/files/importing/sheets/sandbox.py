"""Read a file in a process of its own, whose memory and time are limited.

The process writes its result to a spool. If it fails, it says why on its standard error, which
still works when the disk is full.
"""

import asyncio
import json
import logging
import os
import pickle
import signal
import sys
import traceback
from collections.abc import Callable, Set
from contextlib import suppress
from functools import partial
from tempfile import TemporaryFile
from typing import IO, Any, TypeVar

from bot.files.importing.sheets.formats import sheets
from bot.files.importing.sheets.limits import FileLimits, memory_for, seconds_for
from bot.files.importing.sheets.sheet import Sheet
from bot.files.importing.sheets.spool import read_result, spooled, write_result
from calculators.answer import Refusal
from calculators.text import Text, _

T = TypeVar("T")
WAIT_FACTOR = 4
"""On a busy machine, the process may take this many times its processor time."""
_REPORTED = 3
"""A process exits with this status after it has said why it failed."""

log = logging.getLogger(__name__)


class ReaderBug(Exception):
    """The reader's process failed by a fault of ours. Its stack is logged just before."""


async def read(
    data: bytes, limits: FileLimits, heading_words: Set[str], spool: IO[bytes]
) -> list[Sheet]:
    """Return the file's sheets, whose rows last while ``spool``, an empty file, stays open."""
    advice = _("Copy the list into a new workbook, or save it as CSV.")
    return await run(partial(_spooled_sheets, limits, heading_words), data, spool, advice)


def _spooled_sheets(
    limits: FileLimits, heading_words: Set[str], data: bytes, spool: IO[bytes]
) -> list[Sheet]:
    found = sheets(data, limits, heading_words)
    return [sheet._replace(rows=spooled(sheet.rows, spool)) for sheet in found]


async def run(
    reader: Callable[[bytes, IO[bytes]], T], data: bytes, spool: IO[bytes], advice: Text
) -> T:
    """Return ``reader(data, spool)``. The reader and its result have to be fit for pickling.

    Raises a ``Refusal`` for a fault of the file, with the advice if it costs too much to read,
    the ``OSError`` of a disk that takes no more, and ``ReaderBug`` for a fault of ours.
    """
    environment = {k: v for k, v in os.environ.items() if not k.startswith(("SLACK_", "FRISTBOT_"))}
    with TemporaryFile() as request:  # A pipe would cost two more copies of the data in memory.
        await asyncio.to_thread(pickle.dump, (reader, data), request)
        request.seek(0)
        process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-P", "-m", __name__, str(len(data))),
            stdin=request,
            stdout=spool,
            stderr=asyncio.subprocess.PIPE,
            env=environment | {"PYTHONPATH": os.pathsep.join(sys.path)},
        )
    try:
        async with asyncio.timeout(seconds_for(len(data)) * WAIT_FACTOR):
            _nothing, errors = await process.communicate()
    except TimeoutError:
        raise _too_slow(advice) from None
    finally:
        if process.returncode is None:
            process.kill()
            await process.wait()
    if process.returncode:
        raise _error_for(process.returncode, errors.decode(errors="replace"), advice)
    outcome: T | Text = read_result(spool)
    if isinstance(outcome, Text):
        raise Refusal(outcome)
    return outcome


def _error_for(status: int, errors: str, advice: Text) -> Exception:
    """Return the error that explains the failed process's exit status and standard error."""
    if sys.platform != "win32" and status == -signal.SIGXCPU:
        return _too_slow(advice)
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
        return Refusal(_("Reading the file takes too much memory. {advice}", advice=advice))
    if number := failure.get("errno"):
        return OSError(number, os.strerror(number))
    log.error("a file reader failed", extra=failure)
    return ReaderBug(failure.get("error", status))


def _too_slow(advice: Text) -> Refusal:
    return Refusal(_("Reading the file takes too much time. {advice}", advice=advice))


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
    reader, data = pickle.load(request)
    try:
        outcome = reader(data, spool)
    except Refusal as refusal:
        outcome = refusal.reason
    write_result(outcome, spool)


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
