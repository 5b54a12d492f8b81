"""``python -m tests.benchmarks [PART …]``. It fails if a target is missed."""

import asyncio
import sys

from aiohttp import ClientSession

from tests.benchmarks import (
    calendars,
    commands,
    imports,
    planning,
    scale,
    sentences,
    start,
    valuation_run,
    waiting,
)
from tests.benchmarks.bench import Bench
from tests.support.fake_slack import FakeSlack
from tests.support.postgres import server_programs

PARTS = {
    "start": start.measure,
    "commands": commands.measure,
    "sentences": sentences.measure,
    "import": imports.measure,
    "calendar": calendars.measure,
    "run": valuation_run.measure,
    "planning": planning.measure,
    "waiting": waiting.measure,
    "sqlite": scale.measure_sqlite,
    "postgresql": scale.measure_postgresql,
}


async def main(names):
    if not set(names) <= set(PARTS):
        return f"The parts are: {', '.join(PARTS)}"
    print("| Measure; against | Ours | Against | Ratio | Target |\n|---|--:|--:|--:|---|")
    async with FakeSlack() as slack, ClientSession() as session:
        bench = Bench(slack, session)
        for name in names or PARTS:
            if name == "postgresql" and server_programs() is None:
                return "PostgreSQL's server programs are not installed, so that part cannot run"
            await PARTS[name](bench)
    return f"Targets missed: {bench.missed}" if bench.missed else None


if __name__ == "__main__":
    sys.exit(asyncio.run(main(sys.argv[1:])))
