"""Starting ``fristbot`` as a fork of a process that has imported the libraries, but not our code.

Those imports are most of what a short-lived process costs. It is a process of its own all the same,
with its own signals, environment and exit status.
"""

import asyncio
import multiprocessing
import os
import runpy
import signal
import sys
import time

LIBRARIES = [
    "aiohttp.web",
    "aiosqlite",
    "alembic.command",
    "apscheduler.schedulers.asyncio",
    "asyncpg",
    "babel.dates",
    "babel.messages.pofile",
    "holidays",
    "prometheus_client",
    "pydantic_settings",
    "rich.console",
    "slack_bolt.async_app",
    "sqlalchemy.ext.asyncio",
    "time_machine",
    "typer",
]


class WarmProcess:
    """As much of ``asyncio.subprocess.Process`` as the tests use."""

    def __init__(self, module, arguments, environment, folder, streams):
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(LIBRARIES)
        self._process = context.Process(
            target=_become, args=(module, arguments, environment, folder, streams)
        )
        self._process.start()

    @property
    def returncode(self):
        return self._process.exitcode

    def send_signal(self, number):
        if self.returncode is None:
            os.kill(self._process.pid, number)

    def terminate(self):
        self.send_signal(signal.SIGTERM)

    def kill(self):
        self.send_signal(signal.SIGKILL)

    async def wait(self):
        if self.returncode is None:
            loop, ended = asyncio.get_running_loop(), asyncio.Event()
            loop.add_reader(self._process.sentinel, ended.set)
            try:
                await ended.wait()
            finally:
                loop.remove_reader(self._process.sentinel)
        return self.returncode


def _become(module, arguments, environment, folder, streams):
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    time.tzset()
    for descriptor, path in enumerate(streams):
        os.dup2(os.open(path, os.O_RDWR), descriptor)
    sys.stdin = os.fdopen(0)
    sys.argv[1:] = arguments
    runpy.run_module(module, run_name="__main__")
