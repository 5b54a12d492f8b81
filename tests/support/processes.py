"""The real command, as processes of its own."""

import asyncio
import os
import signal
import sys
import time
from asyncio.subprocess import PIPE
from typing import NamedTuple

from aiohttp import ClientError

from tests.support.helpers import ROOT
from tests.support.postgres import free_port

GIVE_UP_SECONDS = 120
OUR_SETTINGS = ("FRISTBOT_", "SLACK_")


async def eventually(condition):
    """The limit only ends a test that hangs; nothing is measured by it."""
    async with asyncio.timeout(GIVE_UP_SECONDS):
        while True:
            result = condition()
            if result := await result if asyncio.iscoroutine(result) else result:
                return result
            await asyncio.sleep(0.05)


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

        await eventually(done)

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
        process = await self._spawn(arguments, environment, stdin=PIPE, stdout=PIPE, stderr=PIPE)
        out, error = await process.communicate(stdin.encode())
        return Result(process.returncode, out.decode(errors="replace"), error.decode())

    async def serve(self, **environment):
        port = free_port()
        log = self.folder / f"serve-{port}.log"
        with log.open("w") as file:
            process = await self._spawn(
                ["serve"], {"FRISTBOT_PORT": str(port), **environment}, stderr=file
            )
        self.servers.append(server := Server(process, port, self._session, log))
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
        return [sys.executable, "-m", "tests.support.fristbot_at", *map(str, arguments)]

    def full_environment(self, environment):
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(OUR_SETTINGS)}
        own = {"CLOCK_FILE": str(self.folder / "clock"), "PYTHONPATH": str(ROOT), "COLUMNS": "200"}
        return inherited | own | self.environment | environment

    async def _spawn(self, arguments, environment, **streams):
        self._write_clock()
        return await asyncio.create_subprocess_exec(
            *self.command(arguments, environment),
            env=self.full_environment(environment),
            cwd=self.folder,
            **streams,
        )
