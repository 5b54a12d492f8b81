"""A running bot takes a large import, whose valuations then all fall due at once."""

import asyncio
import random
from datetime import date
from statistics import median
from time import perf_counter
from typing import NamedTuple

from bot.settings import Settings
from bot.terminal_sender import TerminalSender
from reminders import clock, planner
from reminders.health import health
from reminders.scheduler import Scheduler
from tests.benchmarks.commands import surcharges
from tests.benchmarks.load import latencies, p99, requests
from tests.support.helpers import rows_of
from tests.support.postgres import Postgres

KNOWN = 200
"""Contracts that are there before the import, to be asked about meanwhile."""


LINES = {"/surcharge": surcharges(KNOWN), "/term REF": [f"/term K-{n}" for n in range(KNOWN)]}


class Idle(NamedTuple):
    scheduler_pass: float
    term: float


def magenta_contracts(size):
    rng, year = random.Random(1), clock.today().year
    rows = (
        f"K-{n},Kunde {n},U{n % 20},{('ftth', 'cable')[n % 2]},{rng.randrange(2000, 9000) / 100},"
        f"{date(year - rng.randrange(1, 9), rng.randrange(1, 13), rng.randrange(1, 29))}"
        for n in range(size)
    )
    return "\n".join(["ref,customer,owner,family,fee,start", *rows])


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
        planned = None if await planner.any_due(store) else planned or clock.now()
        found = await health(store)
        if planned and not found.waiting and (found.last_pass or 0) > planned:
            return perf_counter() - started


async def idle_pass(store):
    scheduler, costs = Scheduler(store, TerminalSender(None), 60, 120), []
    for _pass in range(300):
        started = perf_counter()
        await scheduler.run_pass()
        costs.append(perf_counter() - started)
    return median(costs)


async def scenario(bench, size, url=None, replicas=1, reported=True):
    async with bench.installation(url) as fristbot:
        few, many = fristbot.folder / "few.csv", fristbot.folder / "many.csv"
        few.write_text(magenta_contracts(KNOWN))
        many.write_text(magenta_contracts(size))
        await fristbot.timed("import", few)
        await fristbot.timed("ask", f"/fristbot steps valuation days={days_to_valuation()}")
        settings = Settings(
            database_url=fristbot.environment["FRISTBOT_DATABASE_URL"], remind_at="0:00"
        )
        servers = [await fristbot.serve() for _replica in range(replicas)]
        async with settings.open_store() as store:
            await all_posted(store)
            bench.slack.files.clear()
            _none, idle = await commands_during(asyncio.sleep(30), bench, servers)
            (seconds, memory), importing = await commands_during(
                fristbot.timed("import", many), bench, servers
            )
            posting_seconds, posting = await commands_during(all_posted(store), bench, servers)
            refs = (f"/term K-{n}" for n in random.Random(1).sample(range(size), 2000))
            term = median(await latencies(servers, requests(bench.slack, refs), 4))
            await fristbot.close()
            cost = Idle(await idle_pass(store), term)
    sheets = [rows_of(file["content"])[1:] for file in bench.slack.files.values()]
    assert len({row[0] for rows in sheets for row in rows}) == size - KNOWN
    if reported:
        name = f"{size:,} on {'PostgreSQL' if url else 'SQLite'}"
        bench.report(f"{name}: import under load", seconds, "s")
        bench.report(f"{name}: its peak memory", memory, "MB")
        bench.report(
            f"{name}: all planned and posted in {len(sheets)} sheets", posting_seconds, "s"
        )
        for what, waits in (("the import", importing), ("the valuations", posting)):
            for kind in LINES:
                row = f"{name}: {kind} p99 during {what}; idle"
                bench.compare(row, p99(waits[kind]), p99(idle[kind]), "ms", most=10)
            slowest = max(map(max, waits.values()))
            bench.report(f"{name}: slowest command during {what}", slowest, "ms", most=1)
    return cost


def compare(bench, name, large, small):
    bench.compare(f"Idle pass {name}", large.scheduler_pass, small.scheduler_pass, "ms", most=1.5)
    bench.compare(f"/term REF {name}", large.term, small.term, "ms", most=1.5)


async def measure_sqlite(bench):
    small = await scenario(bench, 10_000, reported=False)
    compare(bench, "at 100,000; at 10,000", await scenario(bench, 100_000), small)


async def measure_postgresql(bench):
    with Postgres(options="-c shared_buffers=1GB -c max_wal_size=8GB") as server:
        small = await scenario(bench, 10_000, server.url("small"), 2, reported=False)
        large = await scenario(bench, 1_000_000, server.url("large"), 2)
    compare(bench, "on PostgreSQL at 1,000,000; at 10,000", large, small)
