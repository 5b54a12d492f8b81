"""``fristbot import`` at two sizes, and the least that any import would cost."""

import csv
import sqlite3
from contextlib import closing
from time import perf_counter

from tests.support.helpers import many_contracts


def plain(file):
    started = perf_counter()
    with (
        file.open() as text,
        closing(sqlite3.connect(file.with_suffix(".db"))) as database,
        database,
    ):
        rows = csv.reader(text)
        first, *others = next(rows)
        database.execute(f"CREATE TABLE t ({first} PRIMARY KEY, {', '.join(others)})")
        database.executemany(f"INSERT INTO t VALUES (?{', ?' * len(others)})", rows)
    return perf_counter() - started


async def measure(bench):
    costs = []
    for size in (10_000, 100_000):
        async with bench.installation() as fristbot:
            file = fristbot.folder / "contracts.csv"
            file.write_text(many_contracts(size))
            costs.append((*await fristbot.timed("import", file), plain(file)))
    (small, *_rest), (large, memory, least) = costs
    bench.compare("Import of 100,000; of 10,000", large, small, "s", most=12)
    bench.compare("Import of 100,000; plain csv and executemany", large, least, "s")
    bench.report("Its peak memory", memory, "MB", most=400)
