"""``/valuation run``: on the command line at two sizes, and in a bot that is answering commands."""

import asyncio
from time import perf_counter

from bot.settings import Settings
from calculators.index.table import shipped_index
from tests.benchmarks.portfolios import magenta_contracts
from tests.benchmarks.scale import all_posted, commands_during
from tests.support.user import User

YEAR = shipped_index().latest_year("VPI2010") + 1
RUN = f"/valuation run on={YEAR}-04-01 confirm=yes"


async def filled(fristbot, size):
    header, *rows = magenta_contracts(size, YEAR).splitlines()
    file = fristbot.folder / "contracts.csv"
    file.write_text("\n".join([f"{header},fee_year", *(f"{row},{YEAR - 1}" for row in rows)]))
    await fristbot.timed("import", file)


async def measure(bench):
    costs = []
    for size in (10_000, 100_000):
        async with bench.installation() as fristbot:
            await filled(fristbot, size)
            costs.append(await fristbot.timed("ask", "--out", "out", RUN))
            assert len(list(fristbot.folder.glob("out/*.docx"))) == size // 2500
    (small, _memory), (large, memory) = costs
    bench.report("Valuation run of 10,000, with its files", small, "s", most=60)
    bench.compare("Valuation run of 100,000; of 10,000", large, small, "s", most=12)
    bench.report("Its peak memory", memory, "MB", most=400)
    await in_slack(bench)


async def in_slack(bench):
    async def run():
        started = perf_counter()
        await User(bench.session, server.url, bench.slack).type(RUN)
        while not any("is applied" in each["text"] for each in bench.slack.responses):  # noqa: ASYNC110
            await asyncio.sleep(0.2)
        return perf_counter() - started

    async with bench.installation() as fristbot:
        await filled(fristbot, 10_000)
        server, address = await fristbot.serve(), fristbot.environment["FRISTBOT_DATABASE_URL"]
        async with Settings(database_url=address, remind_at="0:00").open_store() as store:
            await all_posted(store)
        seconds, waits = await commands_during(run(), bench, [server])
    bench.report("Valuation run of 10,000 in Slack, under load", seconds, "s", most=60)
    bench.report("Slowest command during it", max(map(max, waits.values())), "ms", most=1)
