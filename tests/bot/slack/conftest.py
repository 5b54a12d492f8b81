"""The real routes and listeners in this process, so that a test can wait for their work."""

from functools import partial

import pytest
from aiohttp.test_utils import TestServer
from slack_sdk.signature import SignatureVerifier

from bot.service.routes import Routes
from bot.slack.app import build_app
from bot.slack.responding.responder import Responder
from tests.support.fake_slack import SECRET
from tests.support.user import User


@pytest.fixture
def responder(store, workspace, monkeypatch):
    monkeypatch.setattr("bot.slack.listeners.uploads.ACKNOWLEDGEMENT_SECONDS", 0.2)
    for listeners in ("commands", "forms"):
        monkeypatch.setattr(f"bot.slack.listeners.{listeners}.PATIENCE", 120)
    return Responder(store, workspace, lambda: None)


@pytest.fixture
async def url(responder):
    routes = Routes(responder, build_app(responder), SignatureVerifier(SECRET), None)
    async with TestServer(routes.application()) as server:
        yield str(server.make_url(""))


@pytest.fixture
def someone(session, url, slack, responder, caplog):
    yield partial(User, session, url, slack, settle=partial(responder.drain, 120))
    assert [r.exc_info for r in caplog.get_records("call") if r.levelname == "ERROR"] == []


@pytest.fixture
def user(someone):
    return someone("U1")
