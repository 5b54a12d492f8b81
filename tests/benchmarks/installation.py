"""A fristbot that is driven from outside: by its command line, over HTTP and from a fake Slack."""

import asyncio
import os
import signal
import subprocess
import sys
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from urllib.parse import urlencode

from aiohttp import ClientConnectionError, ClientSession

from tests.benchmarks import contracts
from tests.benchmarks.table import Cost
from tests.support.fake_slack import FakeSlack
from tests.support.postgres import free_port
from tests.support.user import User, signed, text_of

ROOT = Path(__file__).parents[2]
SERVE = ("bot", "serve")
GIVE_UP_SECONDS = 600


async def until(condition):
    async with asyncio.timeout(GIVE_UP_SECONDS):
        while not condition():  # noqa: ASYNC110
            await asyncio.sleep(0.005)


@asynccontextmanager
async def installed(size, database_url=None):
    """Yield an empty installation, with a file of ``size`` contracts ready to be imported."""
    async with FakeSlack() as slack, ClientSession() as session:
        with TemporaryDirectory() as name:
            folder = Path(name)
            contracts.write_csv(folder / "contracts.csv", size)
            database_url = database_url or f"sqlite:///{folder}/fristbot.db"
            yield Installation(folder, database_url, slack, session)


@asynccontextmanager
async def in_use(size):
    """Yield an installation whose contracts are imported and whose reminders are posted."""
    async with installed(size) as fristbot:
        await fristbot.run("import", "contracts.csv")
        await fristbot.run("remind")
        yield fristbot


class Installation:
    def __init__(self, folder, database_url, slack, session):
        self.folder = folder
        self.slack = slack
        self._session = session
        self._environment = {
            **{k: v for k, v in os.environ.items() if not k.startswith(("FRISTBOT_", "SLACK_"))},
            **slack.settings(database_url),
            "FRISTBOT_TICK_SECONDS": "2",
            "FRISTBOT_REMIND_AT": "00:00",
            "FRISTBOT_LOG_LEVEL": "error",
            "PYTHONPATH": str(ROOT),
        }

    async def run(self, *arguments):
        """Return what one call of the command line costs, with its start-up."""
        started = perf_counter()
        errors = self.folder / "errors.txt"
        with errors.open("w") as stderr:
            process = self._start("bot", *arguments, stderr=stderr)
        megabytes = await _peak_memory_at_exit(process)
        assert process.returncode == 0, f"fristbot {' '.join(arguments)}: {errors.read_text()}"
        return Cost(perf_counter() - started, megabytes)

    @asynccontextmanager
    async def serving(self, program=SERVE):
        """Yield a newly started server. It has its ``megabytes`` once the block has ended."""
        port = free_port()
        process = self._start(*program, FRISTBOT_PORT=str(port))
        server = Server(f"http://127.0.0.1:{port}", self.slack, self._session)
        try:
            await server.wait_until_up()
            yield server
        finally:
            os.kill(process.pid, signal.SIGTERM)
            server.megabytes = await _peak_memory_at_exit(process)

    def _start(self, module, *arguments, stderr=None, **environment):
        return subprocess.Popen(
            [sys.executable, "-m", module, *arguments],
            env=self._environment | environment,
            cwd=self.folder,
            stdout=subprocess.DEVNULL,
            stderr=stderr,
        )


async def _peak_memory_at_exit(process):
    _pid, status, usage = await asyncio.to_thread(os.wait4, process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


class Server:
    def __init__(self, url, slack, session):
        self.megabytes = None
        self._url = url
        self._slack = slack
        self._session = session
        self._user = User(session, url, slack)

    async def ask(self, line, expected):
        """Return the seconds until the answer is in Slack. It must have the expected words."""
        body = urlencode(self._user.command_body(line))
        headers = signed(body)
        responses = self._slack.responses
        earlier = len(responses)
        started = perf_counter()
        async with self._session.post(f"{self._url}/slack/events", data=body, headers=headers) as r:
            answer = await r.json()
        if "blocks" in answer:
            assert expected in answer["text"], f"{line}: {answer['text']}"
        else:  # It takes too long for the acknowledgement, and follows by itself.
            await until(lambda: any(expected in each["text"] for each in responses[earlier:]))
        return perf_counter() - started

    async def open_home(self, side):
        """Return the seconds until Home is published."""
        self._slack.homes.clear()
        started = perf_counter()
        await self._user.event(type="app_home_opened", tab="home", view={"private_metadata": side})
        await until(lambda: self._slack.homes)
        seconds = perf_counter() - started
        assert self._slack.homes[self._user.id]["private_metadata"] == side
        return seconds

    async def upload(self, path):
        """Import a file through Slack's form, and confirm its preview."""
        user = self._user
        self._slack.downloads[path.name] = path.read_bytes()
        file = {"name": path.name, "url_private": f"{self._slack.url}/files/{path.name}"}
        await user.submit(await user.open_form("/contract import"), files=[file])
        await until(lambda: "Import now" in text_of(user.view))
        await user.submit(user.view)
        await until(lambda: "Imported:" in text_of(user.view))

    async def check(self, path):
        """Check invoices through Slack's form."""
        user = self._user
        self._slack.downloads[path.name] = path.read_bytes()
        file = {"name": path.name, "url_private": f"{self._slack.url}/files/{path.name}"}
        await user.submit(await user.open_form("/price check"), files=[file])
        await until(lambda: "Billed too little" in text_of(user.view))

    async def wait_until_up(self):
        async with asyncio.timeout(60):
            while True:
                with suppress(ClientConnectionError):
                    return await self._get("/healthz")
                await asyncio.sleep(0.05)

    async def wait_until_idle(self):
        """Wait until the scheduler has begun and finished a pass over all that is stored now."""
        before = await self._passes()
        async with asyncio.timeout(GIVE_UP_SECONDS):
            while await self._passes() < before + 2:  # noqa: ASYNC110
                await asyncio.sleep(0.5)

    async def _passes(self):
        lines = (await self._get("/metrics")).splitlines()
        name = 'fristbot_passes_total{outcome="ok"}'
        return sum(float(line.removeprefix(name)) for line in lines if line.startswith(name))

    async def _get(self, path):
        async with self._session.get(self._url + path) as response:
            return await response.text()
