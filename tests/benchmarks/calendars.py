"""A calendar file against a workbook, and a feed that is polled."""

import re
from statistics import median
from time import perf_counter

from tests.benchmarks.portfolios import magenta_contracts
from tests.support.user import User

SIZE = 5000


async def measure(bench):
    async with bench.installation() as fristbot:
        (file := fristbot.folder / "contracts.csv").write_text(magenta_contracts(SIZE))
        await fristbot.timed("import", file)
        rounds = [
            [(await fristbot.timed("export", f"out.{ending}"))[0] for ending in ("ics", "xlsx")]
            for _round in range(5)
        ]
        ics, xlsx = map(median, zip(*rounds, strict=True))
        bench.compare(f"ics export of {SIZE:,}; xlsx", ics, xlsx, "s", most=3)
        fristbot.environment["FRISTBOT_PUBLIC_URL"] = "https://fristbot.example"
        server = await fristbot.serve()
        await server.drained()
        reply = await User(bench.session, server.url, bench.slack).type("/deadlines feed team=yes")
        path, polls = re.search(r"/calendar/\w+\.ics", reply["text"])[0], []
        for _poll in range(21):
            started = perf_counter()
            assert (await server.get(path))[0] == 200
            polls.append(perf_counter() - started)
        bench.compare("Their feed, unchanged; its first poll", median(polls[1:]), polls[0], "ms")
