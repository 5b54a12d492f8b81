"""The real command, as processes of its own."""

import asyncio
import os
import signal
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple

from aiohttp import ClientError

from tests.support.helpers import ROOT
from tests.support.postgres import free_port
from tests.support.warm_start import WarmProcess

MODULE = "tests.support.fristbot_at"
GIVE_UP_SECONDS = 120
OUR_SETTINGS = ("FRISTBOT_", "SLACK_")


async def eventually(condition, pause=0.05):
    """The limit only ends a test that hangs; nothing is measured by it."""
    async with asyncio.timeout(GIVE_UP_SECONDS):
        while True:
            result = condition()
            if result := await result if asyncio.iscoroutine(result) else result:
                return result
            await asyncio.sleep(pause)


class Result(NamedTuple):
    status: int
    out: str
    error: str


class Server:
    def __init__(self, process, port, session, log):
        self.process, self.url, self._session, self._log = (
            process,
            f"http://127.0.0.1:{port}",
            session,
            log,
        )

    @property
    def log(self):
        return self._log.read_text()

    async def get(self, path):
        assert self.process.returncode is None, self.log
        try:
            async with self._session.get(self.url + path) as response:
                return response.status, await response.text()
        except ClientError:
            return 0, ""

    async def until(self, status, path="/readyz"):
        async def reached():
            return (await self.get(path))[0] == status

        await eventually(reached)

    async def metric(self, name):
        lines = (await self.get("/metrics"))[1].splitlines()
        return next((float(line.split()[-1]) for line in lines if line.startswith(f"{name} ")), 0)

    async def drained(self):
        """Wait for two more passes, and until nothing is left to post."""
        passes = 'fristbot_passes_total{outcome="ok"}'
        before = await self.metric(passes)

        async def done():
            return await self.metric(passes) > before + 1 and not await self.metric(
                "fristbot_posts_waiting"
            )

        await eventually(done, pause=0.2)  # Asking costs the server as much as a pass.

    async def kill(self):
        self.process.kill()
        await self.process.wait()

    async def stop(self):
        self.process.terminate()
        return await self.process.wait()


class Fristbot:
    def __init__(self, folder, environment, session):
        self.folder, self.environment, self._session = folder, environment, session
        self.servers = []

    async def run(self, *arguments, stdin="", **environment):
        process, streams = await self._start(arguments, environment, stdin)
        status = await process.wait()
        out, error = (stream.read_bytes() for stream in streams[1:])
        return Result(status, out.decode(errors="replace"), error.decode())

    async def serve(self, **environment):
        port = free_port()
        process, streams = await self._start(["serve"], {"FRISTBOT_PORT": str(port), **environment})
        self.servers.append(server := Server(process, port, self._session, streams[2]))
        await server.until(200, "/healthz")
        return server

    def clock_moved(self):
        self._write_clock()
        for server in self.servers:
            if server.process.returncode is None:
                server.process.send_signal(signal.SIGUSR1)

    async def close(self):
        for server in self.servers:
            if server.process.returncode is None:
                await server.kill()

    def _write_clock(self):
        (self.folder / "clock.new").write_text(str(time.time()))
        (self.folder / "clock.new").replace(self.folder / "clock")

    def command(self, arguments, _environment):
        return [sys.executable, "-m", MODULE, *map(str, arguments)]

    def full_environment(self, environment):
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(OUR_SETTINGS)}
        own = {"CLOCK_FILE": str(self.folder / "clock"), "PYTHONPATH": str(ROOT), "COLUMNS": "200"}
        return inherited | own | self.environment | environment

    async def _start(self, arguments, environment, stdin=""):
        self._write_clock()
        folder = Path(mkdtemp(prefix="process-", dir=self.folder))
        streams = [folder / name for name in ("stdin", "stdout", "stderr")]
        for stream, text in zip(streams, (stdin, "", ""), strict=True):
            stream.write_text(text, encoding="utf-8")
        return await self._spawn(arguments, environment, streams), streams

    async def _spawn(self, arguments, environment, streams):
        with ExitStack() as stack:
            stdin, stdout, stderr = (stack.enter_context(s.open("r+b")) for s in streams)
            return await asyncio.create_subprocess_exec(
                *self.command(arguments, environment),
                env=self.full_environment(environment),
                cwd=self.folder,
                stdin=stdin,
                stdout=stdout,
                stderr=stderr,
            )


class WarmFristbot(Fristbot):
    """For the tests that are not about starting."""

    async def _spawn(self, arguments, environment, streams):
        words, full = [*map(str, arguments)], self.full_environment(environment)
        return WarmProcess(MODULE, words, full, self.folder, streams)
