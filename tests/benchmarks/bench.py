"""What the measurements share: installations on the real clock, and the table of results."""

import asyncio
import os
import subprocess
import sys
from contextlib import asynccontextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from tests.support.processes import Fristbot

_SCALES = {"ms": 1000}


class Installation(Fristbot):
    def command(self, arguments, environment):
        if kind := environment.get("bolt"):
            return [sys.executable, "-m", "tests.benchmarks.bolt_app", kind]
        return [sys.executable, "-m", "bot", *map(str, arguments)]

    async def timed(self, *arguments):
        return await self.timed_line(self.command(arguments, {}))

    async def timed_line(self, line):
        """A command's seconds, and its peak memory in MB."""
        started = perf_counter()
        process = await asyncio.to_thread(
            subprocess.Popen,
            line,
            env=self.full_environment({}),
            cwd=self.folder,
            stdout=subprocess.DEVNULL,
        )
        _pid, status, usage = await asyncio.to_thread(os.wait4, process.pid, 0)
        process.returncode = status
        assert status == 0
        return perf_counter() - started, usage.ru_maxrss * (
            1 if sys.platform == "darwin" else 1024
        ) / 1e6


class Bench:
    def __init__(self, slack, session):
        self.slack, self.session, self.missed = slack, session, 0

    @asynccontextmanager
    async def installation(self, url=None):
        with TemporaryDirectory() as folder:
            environment = self.slack.settings(url or f"sqlite:///{folder}/bench.db")
            environment |= {"FRISTBOT_TICK_SECONDS": "2", "FRISTBOT_REMIND_AT": "00:00"}
            installation = Installation(Path(folder), environment, self.session)
            try:
                yield installation
            finally:
                await installation.close()

    def compare(self, name, ours, other, unit, *, least=None, most=None):
        target = f"≥ {least}" if least else f"≤ {most}" if most else ""
        met = (least or 0) <= ours / other <= (most or float("inf"))
        self._row(name, _shown(ours, unit), _shown(other, unit), f"{ours / other:.2f}", target, met)

    def report(self, name, value, unit, *, most=None):
        target = f"≤ {_shown(most, unit)}" if most is not None else ""
        self._row(name, _shown(value, unit), "", "", target, most is None or value <= most)

    def _row(self, name, ours, other, ratio, target, met):
        self.missed += not met
        print(
            f"| {name} | {ours} | {other} | {ratio} | {target}{'' if met else ' MISSED'} |",
            flush=True,
        )


def _shown(value, unit):
    value *= _SCALES.get(unit, 1)
    decimals = 2 if 0 < value < 10 else 1 if 0 < value < 100 else 0
    return f"{value:,.{decimals}f} {unit}"
