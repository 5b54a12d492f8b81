"""Further processes that work out plans, so that a large change uses more than one core."""

import asyncio
import gc
import multiprocessing
import os
import signal
from concurrent.futures import ProcessPoolExecutor
from threading import Thread

from calculators.index.table import IndexTable
from calculators.rulebook import Rulebook
from calculators.terms.loading import Terms
from reminders.planning.plan import Packed, Plan, Task

MOST_WORKERS = 3

_rules: tuple[Rulebook, IndexTable]
"""In a worker, for as long as it lives."""


class Crew:
    """It touches no database, and works with the index values that it was started with."""

    def __init__(self, terms: Terms, index: IndexTable, size: int) -> None:
        self.index = index
        context = multiprocessing.get_context("spawn")  # A fork would copy threads' locks.
        self._pool = ProcessPoolExecutor(size, context, _begin, (terms, index))

    def work(self, task: Task) -> asyncio.Future[Packed]:
        return asyncio.wrap_future(self._pool.submit(_work, task))

    def dismiss(self) -> None:
        self._pool.shutdown(wait=False)


def useful_size() -> int:
    """Nothing, on a single core."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores, MOST_WORKERS) if cores and cores > 1 else 0


def _begin(terms: Terms, index: IndexTable) -> None:
    global _rules
    _rules = Rulebook(terms), index
    gc.freeze()
    gc.set_threshold(100_000)  # A plan is many small objects, and hardly a cycle among them.
    if hasattr(os, "nice"):
        os.nice(10)  # Commands go first, and so does the writing, for which all wait.
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the bot, which then ends us.
    Thread(target=_end_with_the_bot, daemon=True).start()


def _end_with_the_bot() -> None:
    if bot := multiprocessing.parent_process():
        bot.join()
        os._exit(1)


def _work(task: Task) -> Packed:
    plan = Plan(task, *_rules)
    for each in task.due:
        plan.add(each)
    return plan.packed()
