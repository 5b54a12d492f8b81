"""Long work shares the event loop with commands that must be answered at once."""

import asyncio
from collections.abc import AsyncIterator, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from time import perf_counter
from typing import TypeVar

T = TypeVar("T")
SLICE_SECONDS = 0.0002
GIVE_WAY_SECONDS = 0.003

_urgent: set[object] = set()


@contextmanager
def right_of_way() -> Iterator[None]:
    """Long work slows down meanwhile. It never stops, so commands cannot starve the reminders.

    One query takes a dozen turns of the loop, and would otherwise wait for a slice at each.
    """
    _urgent.add(token := object())
    try:
        yield
    finally:
        _urgent.remove(token)


async def paced(items: Iterable[T]) -> AsyncIterator[T]:
    """The items, with a turn for other tasks whenever a slice of time is used up."""
    turn = perf_counter() + SLICE_SECONDS
    for item in items:
        yield item
        if perf_counter() > turn:
            await asyncio.sleep(GIVE_WAY_SECONDS if _urgent else 0)
            turn = perf_counter() + SLICE_SECONDS


def chunks(items: Iterable[T], size: int) -> Iterator[list[T]]:
    rest = iter(items)
    while chunk := list(islice(rest, size)):
        yield chunk
