"""Divide long work, as it shares the event loop with commands that must be answered at once."""

import asyncio
from collections.abc import AsyncIterator, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from time import perf_counter
from typing import Any, TypeVar

T = TypeVar("T")
SLICE_SECONDS = 0.001
"""Another task's query takes a dozen turns of the loop, and waits for one slice at each."""
PAUSE_SECONDS = 0.003
"""SQLite's thread needs the interpreter's lock for each row, which a busy loop hardly frees."""

_reading: set[asyncio.Task[Any] | None] = set()


@contextmanager
def others_make_way() -> Iterator[None]:
    """Have the paced work of other tasks pause between its slices, while this task reads."""
    task = asyncio.current_task()
    is_outermost = task not in _reading
    _reading.add(task)
    try:
        yield
    finally:
        if is_outermost:
            _reading.discard(task)


async def paced(items: Iterable[T]) -> AsyncIterator[T]:
    """Yield the items, with a turn for other tasks whenever a slice of time is used up."""
    turn = perf_counter() + SLICE_SECONDS
    for item in items:
        yield item
        if perf_counter() > turn:
            await asyncio.sleep(PAUSE_SECONDS if _reading - {asyncio.current_task()} else 0)
            turn = perf_counter() + SLICE_SECONDS


def chunks(items: Iterable[T], size: int) -> Iterator[list[T]]:
    """Yield the items in lists of at most ``size``."""
    rest = iter(items)
    while chunk := list(islice(rest, size)):
        yield chunk
