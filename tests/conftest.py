import asyncio
import gc
import os
import secrets
import shutil
from functools import partial
from pathlib import Path

import pytest
import time_machine
import uvloop
from aiohttp import ClientSession
from aiohttp.test_utils import TestServer
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings
from slack_sdk.signature import SignatureVerifier

from bot.commands.dispatch import dispatch
from bot.commands.request import Request
from bot.replies.as_json import reply_as_json
from bot.service.routes import Routes
from bot.settings import Settings
from bot.slack.app import build_app
from bot.slack.responding.responder import Responder
from bot.slack.sender import SlackSender
from bot.slack.workspace import Workspace
from calculators.rulebook import Rulebook, load_terms
from reminders.scheduler import Scheduler
from reminders.storage.database import Actor, Database
from reminders.storage.store import Store
from tests.support import fake_slack
from tests.support.helpers import DATA, import_files, vienna
from tests.support.postgres import Postgres, server_programs
from tests.support.processes import OUR_SETTINGS, Fristbot, WarmFristbot
from tests.support.user import User

hypothesis_settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
    max_examples=int(os.environ.get("EXAMPLES", "150")),
)
hypothesis_settings.load_profile("seeded")


def pytest_asyncio_loop_factories():
    return {"uvloop": uvloop.new_event_loop}  # As in ``fristbot serve``.


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.get_closest_marker("long"))


def pytest_collection_finish():
    gc.freeze()  # The collector need not walk all libraries and tests again and again.


@pytest.fixture(autouse=True)
def _isolated(monkeypatch, tmp_path):
    """No test sees the developer's settings or data."""
    for name in [name for name in os.environ if name.startswith(OUR_SETTINGS)]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "user-data"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def travel():
    """It is Monday, 21 December 2026, ten o'clock in Vienna, until a test travels on."""
    with time_machine.travel(vienna("2026-12-21 10:00"), tick=True) as traveller:
        yield lambda text: traveller.move_to(vienna(text))


@pytest.fixture(scope="session")
def rulebook():
    return Rulebook(load_terms())


@pytest.fixture(scope="session")
def postgres():
    if server_programs() is None:
        stop = pytest.fail if os.environ.get("REQUIRE_POSTGRES") else pytest.skip
        stop("PostgreSQL's server programs are not installed, so its tests cannot run")
    with Postgres() as server:
        yield server


@pytest.fixture
def sqlite_url(tmp_path):
    return f"sqlite:///{tmp_path / 'register.db'}"


@pytest.fixture
def postgres_url(postgres):
    return postgres.url(f"test_{secrets.token_hex(6)}")


@pytest.fixture(params=["sqlite_url", "postgres_url"])
def each_database_url(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def database_url(sqlite_url):
    """Folders whose tests run on both databases override this."""
    return sqlite_url


@pytest.fixture(scope="session")
def migrated_file(tmp_path_factory):
    async def migrate(path):
        async with Database.open(f"sqlite:///{path}"):
            return path

    with asyncio.Runner(loop_factory=uvloop.new_event_loop) as runner:
        return runner.run(migrate(tmp_path_factory.mktemp("migrated") / "empty.db"))


@pytest.fixture
def migrated_url(database_url, sqlite_url, migrated_file):
    """Migrating takes longer than most tests, so a new SQLite database starts as a copy."""
    file = Path(sqlite_url.removeprefix("sqlite:///"))
    if database_url == sqlite_url and not file.exists():
        shutil.copy(migrated_file, file)
    return database_url


@pytest.fixture
async def store(migrated_url, rulebook):
    async with Store.open(migrated_url, rulebook, Settings().remind_at) as opened:
        yield opened


@pytest.fixture
def blocking_store(sqlite_url, rulebook):
    """A store and a way to run coroutines, for Hypothesis, which calls no async test."""
    with asyncio.Runner() as runner:
        opening = Store.open(sqlite_url, rulebook, Settings().remind_at)
        yield runner.run, runner.run(opening.__aenter__())
        runner.run(opening.__aexit__(None, None, None))


@pytest.fixture
async def portfolio(store):
    files = [(DATA / name).read_bytes() for name in ("contracts.csv", "services.csv")]
    assert (await import_files(store, *files)).stored


@pytest.fixture
def ask(store):
    async def ask(text, language="en", me="U1"):
        reply = await dispatch(text, Request(store, Actor(me), language, me))
        return reply_as_json(reply, language)

    return ask


@pytest.fixture
def do(ask):
    """A command that has to succeed."""

    async def do(text, **who):
        answer = await ask(text, **who)
        assert answer["ok"], answer
        return answer

    return do


@pytest.fixture
async def slack():
    async with fake_slack.FakeSlack() as fake:
        yield fake
    assert fake.violations == []


@pytest.fixture
def environment(slack, database_url):
    return slack.settings(database_url)


@pytest.fixture
async def workspace(environment, monkeypatch):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr("bot.slack.sender.SECONDS_BETWEEN_POSTS", 0)
    monkeypatch.setattr("bot.slack.web_api.directory.REMEMBER_SECONDS", 0)
    async with Workspace.open(Settings.load()) as opened:
        yield opened


@pytest.fixture
def scheduler(store, workspace):
    return Scheduler(store, SlackSender(workspace), tick=60, lease=120)


@pytest.fixture
async def session():
    async with ClientSession() as opened:
        yield opened


@pytest.fixture
def responder(store, workspace, monkeypatch):
    monkeypatch.setattr("bot.slack.listeners.uploads.ACKNOWLEDGEMENT_SECONDS", 0.2)
    for listeners in ("commands", "forms"):
        monkeypatch.setattr(f"bot.slack.listeners.{listeners}.PATIENCE", 120)
    return Responder(store, workspace, lambda: None)


@pytest.fixture
async def url(responder):
    """The real routes and listeners in this process, so that a test can wait for their work."""
    routes = Routes(responder, build_app(responder), SignatureVerifier(fake_slack.SECRET), None)
    async with TestServer(routes.application()) as server:
        yield str(server.make_url(""))


@pytest.fixture
def someone(session, url, slack, responder, caplog):
    yield partial(User, session, url, slack, settle=partial(responder.drain, 120))
    assert [r.exc_info for r in caplog.get_records("call") if r.levelname == "ERROR"] == []


@pytest.fixture
def user(someone):
    return someone("U1")


@pytest.fixture
async def fristbot(request, tmp_path, environment, session):
    quick = {"FRISTBOT_TICK_SECONDS": "0.2", "FRISTBOT_LEASE_SECONDS": "4"}
    kind = Fristbot if request.node.get_closest_marker("cold_start") else WarmFristbot
    command = kind(tmp_path, environment | quick, session)
    yield command
    await command.close()
