"""How long a reminder waits behind an import, and a list behind its register or a writer."""

import sqlite3
from contextlib import closing
from statistics import median
from time import perf_counter

from calculators.base.periods import DAY, months_after
from reminders import clock
from tests.benchmarks.portfolios import varied_contracts
from tests.support.processes import eventually
from tests.support.user import User

IMPORTED, LISTED = 50_000, 20_000
ACKNOWLEDGEMENT_SECONDS = 2


async def urgent_reminder(bench, *, is_in_the_list):
    """From the import's end until a reminder of tomorrow's deadline is in Slack."""
    day, slack = months_after(clock.today() + DAY, -12), bench.slack
    async with bench.installation() as fristbot:
        row = f"\nURGENT,Eilig,U99,gresten,12,{day},{day},,,,"
        header, _newline, rows = varied_contracts(IMPORTED).partition("\n")
        file = fristbot.folder / "contracts.csv"
        file.write_text(f"{header}{row * is_in_the_list}\n{rows}")  # The first is planned last.
        server = await fristbot.serve()
        slack.messages.clear()
        importing, _memory = await fristbot.timed("import", file)
        started = perf_counter()
        if not is_in_the_list:
            adding = f"/contract add URGENT gresten units=12 connected={day} wired={day}"
            await User(bench.session, server.url, slack, "U99").type(adding)
        await eventually(lambda: slack.posted_to("U99"))
        waited = perf_counter() - started
        await server.drained()
        assert all(len(slack.posted_to(f"U{n}")) <= 1 for n in range(20)), "not bundled"
    name = f"An urgent reminder {'among' if is_in_the_list else 'behind'} {IMPORTED:,}"
    bench.compare(f"{name}; their import", waited, importing, "s", most=1)


async def lists(bench):
    async def slowest(line):
        seconds = []
        for _round in range(9):
            started = perf_counter()
            answer = await user.type(line)
            seconds.append(perf_counter() - started)
            assert "open deadlines" in answer["text"]
            assert "not worked out" not in str(answer)
        return max(seconds), median(seconds)

    async with bench.installation() as fristbot:
        (file := fristbot.folder / "contracts.csv").write_text(varied_contracts(LISTED))
        await fristbot.timed("import", file)
        await (server := await fristbot.serve(FRISTBOT_TICK_SECONDS="5")).drained()
        user = User(bench.session, server.url, bench.slack)
        far, idle = await slowest("/deadlines 800"), await slowest("/deadlines")
        await fristbot.timed("ask", "/contract edit K-2 fee=50")
        with closing(sqlite3.connect(fristbot.folder / "bench.db")) as writer:
            writer.execute("BEGIN IMMEDIATE")
            blocked = await slowest("/deadlines")
    name = f"`/deadlines 800` at {LISTED:,}, slowest"
    bench.report(name, far[0], "s", most=ACKNOWLEDGEMENT_SECONDS)
    bench.compare("`/deadlines` while SQLite is written; idle", blocked[1], idle[1], "ms", most=3)


async def measure(bench):
    await urgent_reminder(bench, is_in_the_list=False)
    await urgent_reminder(bench, is_in_the_list=True)
    await lists(bench)
