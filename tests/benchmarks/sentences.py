"""Sentences about any of 100,000 contracts, whose names share their words as real ones do."""

import itertools
import random
from statistics import median

from bot.settings import Settings
from tests.benchmarks.load import latencies, p99, requests
from tests.benchmarks.scale import all_posted, magenta_contracts

SIZE = 100_000
SECONDS = 20
KINDS = ("Gasthof", "Tischlerei", "Familie", "Ordination", "Wohnanlage")
SYLLABLES = [start + end for start in ("br", "h", "kl", "w") for end in ("an", "eg", "il", "ost")]
FORMS = (
    "/fristbot Wann kommt {kind} {name} frühestens raus, wenn die Kündigung Ende März einlangt?",
    "/term {typo} Bindung bis wann?",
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
    lines = []
    for form, n in zip(itertools.cycle(FORMS), rng.sample(range(SIZE), 6000)):
        kind, name = customers[n]
        lines.append(form.format(kind=kind, name=name, typo=name[:4] + name[5:], ref=f"K-{n}"))
    async with bench.installation() as fristbot:
        (fristbot.folder / "many.csv").write_text("\n".join(rows))
        await fristbot.timed("import", fristbot.folder / "many.csv")
        server, address = await fristbot.serve(), fristbot.environment["FRISTBOT_DATABASE_URL"]
        async with Settings(database_url=address).open_store() as store:
            await all_posted(store)
        waits = await latencies([server], requests(bench.slack, lines), SECONDS)
    bench.report(f"A sentence at {SIZE:,}, median", median(waits), "ms")
    bench.report(f"A sentence at {SIZE:,}, p99", p99(waits), "ms", most=0.05)
