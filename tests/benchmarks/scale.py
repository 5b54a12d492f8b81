"""A running bot takes a large import, whose valuations then all fall due at once."""

import asyncio
import random
from contextlib import asynccontextmanager
from datetime import date
from statistics import median
from time import perf_counter
from typing import NamedTuple

from bot.cli.terminal_sender import TerminalSender
from bot.settings import Settings
from reminders import clock
from reminders.planning import planner
from reminders.scheduler import Scheduler
from reminders.storage.store import Store
from reminders.watch.health import health
from tests.benchmarks.commands import surcharges
from tests.benchmarks.load import latencies, p99, requests
from tests.benchmarks.portfolios import magenta_contracts
from tests.support.helpers import rows_of
from tests.support.postgres import Postgres

SMALL = 10_000
KNOWN = 200
"""Contracts that are there before the import, to be asked about meanwhile."""


LINES = {"/surcharge": surcharges(KNOWN), "/term REF": [f"/term K-{n}" for n in range(KNOWN)]}


class Loaded(NamedTuple):
    size: int
    store: Store
    servers: list


def days_to_valuation():
    today = clock.today()
    return (date(today.year + (today > date(today.year, 4, 1)), 4, 1) - today).days


async def commands_during(work, bench, servers):
    """The work's result, and the latencies of each kind of command meanwhile."""
    work, found = asyncio.ensure_future(work), {kind: [] for kind in LINES}
    while not work.done():
        runs = (
            latencies(servers, requests(bench.slack, lines), 2, len(servers), pause=0.02)
            for lines in LINES.values()
        )
        for kind, waits in zip(LINES, await asyncio.gather(*runs), strict=True):
            found[kind] += waits
    return await work, found


async def all_posted(store):
    started = perf_counter()
    planned = None
    while True:
        await asyncio.sleep(1)
        planned = None if await planner.next_due(store) else planned or clock.now()
        found = await health(store)
        if planned and not found.waiting and (found.last_pass or 0) > planned:
            return perf_counter() - started


@asynccontextmanager
async def loaded(bench, size, url, replicas):
    async with bench.installation(url) as fristbot:
        few, many = fristbot.folder / "few.csv", fristbot.folder / "many.csv"
        few.write_text(magenta_contracts(KNOWN))
        many.write_text(magenta_contracts(size))
        await fristbot.timed("import", few)
        await fristbot.timed("ask", f"/fristbot steps valuation days={days_to_valuation()}")
        address = fristbot.environment["FRISTBOT_DATABASE_URL"]
        servers = [await fristbot.serve() for _replica in range(replicas)]
        async with Settings(database_url=address, remind_at="0:00").open_store() as store:
            await all_posted(store)
            bench.slack.files.clear()
            bot, importing = Loaded(size, store, servers), fristbot.timed("import", many)
            await (measured(bench, bot, importing) if size > SMALL else importing)
            await all_posted(store)
            sheets = [rows_of(file["content"])[1:] for file in bench.slack.files.values()]
            assert len({row[0] for rows in sheets for row in rows}) == size - KNOWN
            yield bot


async def measured(bench, bot, importing):
    name = f"{bot.size:,} on {'SQLite' if bot.store.database.is_sqlite else 'PostgreSQL'}"
    _none, idle = await commands_during(asyncio.sleep(30), bench, bot.servers)
    (seconds, memory), during_import = await commands_during(importing, bench, bot.servers)
    posting_seconds, posting = await commands_during(all_posted(bot.store), bench, bot.servers)
    bench.report(f"{name}: import under load", seconds, "s")
    bench.report(f"{name}: its peak memory", memory, "MB")
    bench.report(f"{name}: all valuations planned and posted", posting_seconds, "s")
    for what, waits in (("the import", during_import), ("the valuations", posting)):
        for kind in LINES:
            row = f"{name}: {kind} p99 during {what}; idle"
            bench.compare(row, p99(waits[kind]), p99(idle[kind]), "ms", most=10)
        slowest = max(map(max, waits.values()))
        bench.report(f"{name}: slowest command during {what}", slowest, "ms", most=1)


async def idle_costs(bench, loaded):
    """Of a pass, and of a question about any of the contracts."""
    scheduler, passes = Scheduler(loaded.store, TerminalSender(None), 60, 120), []
    for _pass in range(30):
        started = perf_counter()
        await scheduler.run_pass()
        passes.append(perf_counter() - started)
    lines = (f"/term K-{n}" for n in random.sample(range(loaded.size), 500))
    return median(passes), median(
        await latencies(loaded.servers, requests(bench.slack, lines), 0.4)
    )


async def small_against_large(bench, size, urls=(None, None), replicas=1):
    async with (
        loaded(bench, SMALL, urls[0], replicas) as small,
        loaded(bench, size, urls[1], replicas) as large,
    ):
        rounds = [
            (*await idle_costs(bench, large), *await idle_costs(bench, small)) for _ in range(15)
        ]
    large_pass, large_term, small_pass, small_term = map(median, zip(*rounds, strict=True))
    bench.compare(f"Idle pass at {size:,}; at {SMALL:,}", large_pass, small_pass, "ms", most=1.5)
    bench.compare(f"/term REF at {size:,}; at {SMALL:,}", large_term, small_term, "ms", most=1.5)


async def measure_sqlite(bench):
    await small_against_large(bench, 100_000)


async def measure_postgresql(bench):
    with Postgres(options="-c shared_buffers=1GB -c max_wal_size=8GB") as server:
        await small_against_large(bench, 1_000_000, (server.url("small"), server.url("large")), 2)
