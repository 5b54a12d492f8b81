"""What a call of ``fristbot`` takes from start to end, against only importing Bolt."""

import sys
from statistics import median

ROUNDS = 61
CALLS = (["--help"], ["ask", "/surcharge 6 2"])


async def measure(bench):
    async with bench.installation() as fristbot:
        bolt = [sys.executable, "-c", "import slack_bolt.async_app"]
        lines = [bolt, *(fristbot.command(call, {}) for call in CALLS)]
        rounds = [
            [(await fristbot.timed_line(line))[0] for line in lines] for _ in range(ROUNDS + 1)
        ]
    yardstick, *ours = map(median, zip(*rounds[1:], strict=True))
    for call, seconds in zip(CALLS, ours, strict=True):
        bench.compare(f"`fristbot {call[0]}`; importing Bolt", seconds, yardstick, "s", most=1.5)
