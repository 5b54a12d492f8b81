"""What is measured. Each part takes the size of the register, and yields rows of the table."""

import asyncio
import itertools
import random
from datetime import timedelta
from statistics import median
from time import perf_counter

from dateutil.relativedelta import relativedelta

from tests.benchmarks import table
from tests.benchmarks.contracts import RUN_YEAR, customer, today
from tests.benchmarks.installation import Server, in_use, installed, until
from tests.benchmarks.invoices import INVOICES, write_invoices
from tests.benchmarks.table import Cost
from tests.support.postgres import Postgres, server_programs

ROUNDS = 300
RUN = f"/valuation run on={RUN_YEAR}-04-01 confirm=yes"
CALCULATION = ("/surcharge 6 2", "Surcharge")
ABOUT_ONE_CONTRACT = {
    "typed": "/term K-{number}",
    "as a sentence": "/fristbot Wann kommt {name} frühestens raus?",
}
LISTS = {
    "/deadlines": "open deadline",
    "/deadlines team": "open deadline",
    "/contract list": "contracts",
    "/contract list state=running": "contracts",
    "/contract list state=unsure": "contracts",
    "/contract list Gasthof kl": "contracts",
    "/valuation portfolio": "The next valuation brings",
    "/valuation portfolio inflation=2": "The next valuation brings",
    "/surcharge portfolio": "ISP obligations",
    "/surcharge due": "to invoice",
}
BULK_WORK = {
    "Import": ("import", "contracts.csv"),
    "Export to Excel": ("export", "export.xlsx"),
    "Export of the calendar": ("export", "export.ics"),
    "Valuation run": ("ask", "--out", "run", RUN),
}
YEAR = ("--from", f"{RUN_YEAR}-01", "--to", f"{RUN_YEAR}-12")
YEAR_S_CHARGES = f"/price charges from={RUN_YEAR}-01 to={RUN_YEAR}-12"
BILLING_WORK = {
    "A year's charges to Excel": ("charges", *YEAR, "charges.xlsx"),
    "A year's charges to CSV": ("charges", *YEAR, "charges.csv"),
    "Check of a year's invoice lines": ("check", INVOICES, "--report", "report.xlsx"),
}


async def answers(size):
    """Ask about single contracts in a large and in a small register."""
    small_size = size // 10
    # Both registers begin with the same contracts, of which every fourth is a subscription.
    numbers = random.Random(1).choices(range(2, small_size, 4), k=ROUNDS)
    async with in_use(size) as large, in_use(small_size) as small:
        for manner, form in ABOUT_ONE_CONTRACT.items():
            questions = [(form.format(number=n, name=customer(n)), "end") for n in numbers]
            async with large.serving() as ours, small.serving() as other:
                seconds, against = await _medians_in_turn((ours, other), questions)
            name = f"An answer about one contract of {size:,}, {manner}; of {small_size:,}"
            yield table.ratio(name, Cost(seconds, ours.megabytes), against, most=1.5)


async def latency(_size):
    """Ask for a calculation, which needs no contract."""
    async with (
        installed(0) as fristbot,
        fristbot.serving() as ours,
        fristbot.serving(["tests.benchmarks.bolt_app"]) as bolt,
    ):
        seconds, against = await _medians_in_turn((ours, bolt), [CALCULATION] * ROUNDS)
    name = "Latency of a calculation; stock Bolt doing nothing"
    yield table.ratio(name, Cost(seconds, ours.megabytes), against, most=0.5)


async def lists(size):
    """Ask for Home, each list and each total."""
    async with in_use(size) as fristbot:
        for name, side in (("Home, my contracts", "mine"), ("Home, whole team", "team")):
            cost = await _slowest_of_first_calls(fristbot, Server.open_home, side)
            yield table.inside_a_second(name, cost)
        for line, expected in LISTS.items():
            cost = await _slowest_of_first_calls(fristbot, Server.ask, line, expected)
            yield table.inside_a_second(f"`{line}`", cost)


async def busy(size):
    """Ask short questions while the bot takes an import, and while it makes a valuation run."""
    async with installed(size) as fristbot:
        async with fristbot.serving() as server:
            await server.ask("/contract add OWN ftth fee=40 start=2026-01-01", "OWN")
            slowest = await _slowest_during(
                server, server.upload(fristbot.folder / "contracts.csv")
            )
        name = "The slowest command during an import"
        yield table.inside_a_second(name, Cost(slowest, server.megabytes))

        async with fristbot.serving() as server:
            slowest = await _slowest_during(server, server.ask(RUN, "is applied"))
        name = "The slowest command during a valuation run"
        yield table.inside_a_second(name, Cost(slowest, server.megabytes))


async def bulk(size):
    """Import, export and revalue a large and a small register."""
    small_size = size // 10
    async with installed(size) as large, installed(small_size) as small:
        for work, arguments in BULK_WORK.items():
            cost = await large.run(*arguments)
            against = await small.run(*arguments)
            name = f"{work}, {size:,} contracts; {small_size:,}"
            yield table.ratio_and_memory(name, cost, against.seconds, most=12, megabytes=300)
        assert any(large.folder.glob("run/*.docx")), "the run made no letters"


async def billing(size):
    """Write a year's charges, check a year's invoice lines, and ask questions meanwhile."""
    small_size = size // 10
    async with in_use(size) as large, in_use(small_size) as small:
        for work, arguments in BILLING_WORK.items():
            cost = await large.run(*arguments)
            against = await small.run(*arguments)
            name = f"{work}, {size:,} contracts; {small_size:,}"
            yield table.ratio_and_memory(name, cost, against.seconds, most=12, megabytes=300)
            if arguments[-1] == "charges.csv":
                write_invoices(small.folder)
                lines = write_invoices(large.folder)
        for name, work in (
            ("a year's charges", lambda server: server.ask(YEAR_S_CHARGES, "net")),
            (f"a check of {lines:,} lines", lambda server: server.check(large.folder / INVOICES)),
        ):
            async with large.serving() as server:
                await server.ask("/contract add OWN ftth fee=40 start=2026-01-01", "OWN")
                slowest = await _slowest_during(server, work(server))
            cost = Cost(slowest, server.megabytes)
            yield table.inside_a_second(f"The slowest command during {name}", cost)


async def reminder(size):
    """Add a site whose deadline is tomorrow, right after an import, and wait for its reminder."""
    day = today() + timedelta(1) - relativedelta(years=1)
    adding = f"/contract add URGENT gresten units=12 connected={day} wired={day} owner=<@U99>"
    async with installed(size) as fristbot, fristbot.serving() as server:
        importing = await fristbot.run(*BULK_WORK["Import"])
        started = perf_counter()
        await server.ask(adding, "URGENT")
        await until(lambda: fristbot.slack.posted_to("U99"))
        seconds = perf_counter() - started
    name = f"An urgent reminder behind {size:,} new contracts; their import"
    yield table.ratio(name, Cost(seconds, server.megabytes), importing.seconds, most=1)


async def postgresql(size):
    """Do the work that grows with the register on PostgreSQL, and again at five times the size."""
    if server_programs() is None:
        raise SystemExit("PostgreSQL's server programs are not installed.")
    large_size = size * 5
    steps = {
        "Import": BULK_WORK["Import"],
        "Planning and posting": ("remind",),
        "`/valuation portfolio`": ("ask", "/valuation portfolio inflation=2"),
        "Export to Excel": BULK_WORK["Export to Excel"],
        "Valuation run": BULK_WORK["Valuation run"],
    }
    with Postgres(options="") as server:
        async with (
            installed(large_size, server.url("large")) as large,
            installed(size, server.url("small")) as small,
        ):
            for work, arguments in steps.items():
                cost = await large.run(*arguments)
                against = await small.run(*arguments)
                name = f"{work}, {large_size:,} contracts on PostgreSQL; {size:,}"
                yield table.in_proportion(name, cost, against, most=6)


async def _medians_in_turn(servers, questions):
    """Return each server's median. They take turns, so that noise hits them alike."""
    rounds = [[await server.ask(*question) for server in servers] for question in questions]
    return [median(seconds) for seconds in zip(*rounds, strict=True)]


async def _slowest_of_first_calls(fristbot, call, *arguments):
    """Return the cost of a call to a new server, in which nothing is cached yet."""
    async with fristbot.serving() as server:
        seconds = [await call(server, *arguments) for _call in range(3)]
    return Cost(max(seconds), server.megabytes)


async def _slowest_during(server, work):
    """Return the longest wait for an answer, until the work and the planning after it are done."""

    async def work_and_planning():
        await work
        await server.wait_until_idle()

    task = asyncio.create_task(work_and_planning())
    questions = itertools.cycle(
        [CALCULATION, ("/term OWN", "Earliest end"), ("/deadlines", "open deadline")]
    )
    slowest = 0
    while not task.done():
        slowest = max(slowest, await server.ask(*next(questions)))
        await asyncio.sleep(0.1)
    await task
    return slowest
