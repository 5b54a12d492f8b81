"""Commands against Bolt apps that do nothing. The servers take turns, so that noise hits all."""

import random
from statistics import median

from tests.benchmarks.load import latencies, requests, throughput

ROUNDS = 81
SECONDS = 0.25


def surcharges(number):
    rng = random.Random(1)
    spellings = ("{} {}", "gresten ne={} isp={}", "gresten units={} kept={}", "units: {}, kept: {}")
    units = (rng.randrange(4, 31) for _line in range(number))
    return [f"/surcharge {rng.choice(spellings).format(n, rng.randrange(n // 2))}" for n in units]


async def measure(bench):
    async with bench.installation() as fristbot:
        ours = await fristbot.serve()
        tuned, stock = [await fristbot.serve(bolt=kind) for kind in ("tuned", "stock")]
        prepared, rounds = requests(bench.slack, surcharges(2000)), []
        for _round in range(ROUNDS + 1):
            rates = [await throughput(s, prepared, SECONDS) for s in (ours, tuned)]
            waits = [median(await latencies([s], prepared, SECONDS)) for s in (ours, stock)]
            rounds.append((*rates, *waits))
    rate, tuned_rate, wait, stock_wait = map(median, zip(*rounds[1:], strict=True))
    bench.compare(
        "Commands a second, 16 connections; tuned Bolt", rate, tuned_rate, "/s", least=0.5
    )
    bench.compare("Median on one connection; stock Bolt", wait, stock_wait, "ms", most=0.2)
