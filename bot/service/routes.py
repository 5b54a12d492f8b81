"""Serve the HTTP routes: Slack's requests, the probes, the metrics and the calendar feeds."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from aiohttp import web
from prometheus_client import CONTENT_TYPE_LATEST
from slack_bolt.async_app import AsyncApp
from slack_bolt.request.async_request import AsyncBoltRequest
from slack_sdk.signature import SignatureVerifier

from bot.service import metrics
from bot.service.calendar_feed import FeedCache
from bot.slack.manifest import EVENTS_PATH
from bot.slack.responding.responder import Responder
from bot.slack.socket_mode import SocketModeConnection
from reminders import register
from reminders.delivery import DeliveryError, RecipientGone

READY_SECONDS = 2


@dataclass
class Routes:
    responder: Responder
    bolt: AsyncApp
    verifier: SignatureVerifier | None
    socket: SocketModeConnection | None

    @cached_property
    def feeds(self) -> FeedCache:
        return FeedCache(self.responder.store)

    def application(self) -> web.Application:
        application = web.Application()
        application.router.add_get("/healthz", self.alive)
        application.router.add_get("/readyz", self.ready)
        application.router.add_get("/metrics", self.metrics)
        application.router.add_get("/calendar/{secret}.ics", self.calendar)
        if self.verifier:
            application.router.add_post(EVENTS_PATH, self.slack)
        return application

    async def slack(self, request: web.Request) -> web.Response:
        """Hand a request to Bolt, but only once its signature is verified."""
        text = self._verified_text(await request.read(), request.headers)
        if text is None:
            return web.Response(status=401, text="invalid signature")
        try:
            parsed = AsyncBoltRequest(body=text, headers={"content-type": request.content_type})
        except (ValueError, TypeError, AttributeError, KeyError):
            return web.Response(status=400, text="malformed request")
        response = await self.bolt.async_dispatch(parsed)
        return web.Response(
            status=response.status, body=response.body.encode(), headers=response.first_headers()
        )

    def _verified_text(self, body: bytes, headers: Mapping[str, str]) -> str | None:
        with suppress(KeyError, ValueError, TypeError, OverflowError):
            text = body.decode()
            timestamp = headers["X-Slack-Request-Timestamp"]
            signature = headers["X-Slack-Signature"]
            if self.verifier and self.verifier.is_valid(text, timestamp, signature):
                return text
        return None

    async def alive(self, _request: web.Request) -> web.Response:
        return web.Response(text="ok")

    async def ready(self, _request: web.Request) -> web.Response:
        try:
            await asyncio.wait_for(self.responder.store.refresh(), READY_SECONDS)
        except Exception:
            return web.Response(status=503, text="the database does not answer")
        if self.socket and not await self.socket.is_connected():
            return web.Response(status=503, text="the socket is not connected")
        return web.Response(text="ok")

    async def metrics(self, _request: web.Request) -> web.Response:
        body = await metrics.exposition(self.responder.store)
        return web.Response(body=body, headers={"Content-Type": CONTENT_TYPE_LATEST})

    async def calendar(self, request: web.Request) -> web.Response:
        """Serve a calendar feed. It ends with its owner's membership, even if nobody revokes it."""
        store = self.responder.store
        workspace = self.responder.workspace
        feed = await register.find_feed(store, request.match_info["secret"])
        try:
            person = feed and await workspace.directory.person(feed.person)
        except RecipientGone:
            person = None
        except DeliveryError:
            raise web.HTTPServiceUnavailable from None
        if not feed or not person or person.barred:
            raise web.HTTPNotFound
        owners = () if feed.everyone else await workspace.directory.names_of(feed.person)
        language = person.language or workspace.settings.language
        published = await self.feeds.of(feed.person, owners, language)
        headers = {"Cache-Control": "private, no-store", "ETag": f'"{published.etag}"'}
        if any(tag.value == published.etag for tag in request.if_none_match or ()):
            return web.Response(status=304, headers=headers)
        return web.Response(
            body=published.body, content_type="text/calendar", charset="utf-8", headers=headers
        )
