"""Divide long work, as it shares the event loop with commands that must be answered at once."""

import asyncio
from collections.abc import AsyncIterator, Iterable, Iterator
from itertools import islice
from time import perf_counter
from typing import TypeVar

T = TypeVar("T")
SLICE_SECONDS = 0.001
"""Another task's query takes a dozen turns of the loop, and waits for one slice at each."""


async def paced(items: Iterable[T]) -> AsyncIterator[T]:
    """Yield the items, with a turn for other tasks whenever a slice of time is used up."""
    turn = perf_counter() + SLICE_SECONDS
    for item in items:
        yield item
        if perf_counter() > turn:
            await asyncio.sleep(0)
            turn = perf_counter() + SLICE_SECONDS


def chunks(items: Iterable[T], size: int) -> Iterator[list[T]]:
    """Yield the items in lists of at most ``size``."""
    rest = iter(items)
    while chunk := list(islice(rest, size)):
        yield chunk
