"""Sentences about any of 100,000 contracts, whose names share their words as real ones do."""

import itertools
import random
from statistics import median

from bot.settings import Settings
from tests.benchmarks.load import latencies, p99, requests
from tests.benchmarks.portfolios import magenta_contracts
from tests.benchmarks.scale import all_posted

SIZE = 100_000
SECONDS = 5
KINDS = ("Gasthof", "Tischlerei", "Familie", "Ordination", "Wohnanlage")
SYLLABLES = [start + end for start in ("br", "h", "kl", "w") for end in ("an", "eg", "il", "ost")]
FORMS = (
    "/fristbot Wann kommt {kind} {name} frühestens raus, wenn die Kündigung Ende März einlangt?",
    "/term {typo} Bindung bis wann?",
    "/term {kind} {name} Kündigungsfrist",
    "/contract {kind} {name} hat letzten Freitag gekündigt, bitte eintragen",
    "/fristbot What will {ref} pay in 2030 after indexation, at 2.5% inflation?",
    "/fristbot Was zahlt die {kind} derzeit?",
    "/price Was kostet ein Hausanschluss für zwölf Wohnungen mit zwei Anfahrten?",
)


async def measure(bench):
    names = ["".join(each).title() for each in itertools.product(SYLLABLES, repeat=4)]
    rng, rows = random.Random(1), magenta_contracts(SIZE).splitlines()
    customers = [(KINDS[n % len(KINDS)], names[n % len(names)]) for n in range(SIZE)]
    for n, (kind, name) in enumerate(customers):
        rows[n + 1] = rows[n + 1].replace(f"Kunde {n}", f"{kind} {name}")
    asked = [(*customers[n], f"K-{n}") for n in rng.sample(range(SIZE), 1000)]
    async with bench.installation() as fristbot:
        (fristbot.folder / "many.csv").write_text("\n".join(rows))
        await fristbot.timed("import", fristbot.folder / "many.csv")
        server, address = await fristbot.serve(), fristbot.environment["FRISTBOT_DATABASE_URL"]
        async with Settings(database_url=address).open_store() as store:
            await all_posted(store)
        waits = [
            await latencies([server], requests(bench.slack, lines_of(form, asked)), SECONDS)
            for form in (*FORMS, "/term {typo}")
        ]
    name_alone = waits.pop()
    every = [wait for each in waits for wait in each]
    bench.report(f"A sentence at {SIZE:,}, median", median(every), "ms")
    bench.report("Its slowest kind, median", max(map(median, waits)), "ms", most=0.05)
    bench.report("All kinds, p99", p99(every), "ms")
    bench.report("A misspelt name alone, median", median(name_alone), "ms")


def lines_of(form, asked):
    return [form.format(kind=k, name=n, typo=f"{n}x", ref=ref) for k, n, ref in asked]
