"""Run the bot and the scheduler in one process, for ``fristbot serve``."""

import asyncio
import gc
import logging
import signal
from contextlib import AsyncExitStack, suppress
from functools import partial

from aiohttp import web
from slack_sdk.signature import SignatureVerifier

from bot.operations.catalogue import catalogue_of
from bot.service import daily_backups, index_updates, metrics
from bot.service.routes import Routes
from bot.service.scheduling import open_scheduler
from bot.settings import Settings
from bot.slack.app import build_app
from bot.slack.responding.responder import Responder
from bot.slack.socket_mode import SocketModeConnection
from calculators.answer import Refusal
from calculators.base.workdays import extended
from calculators.text import _, neutral
from reminders import clock
from reminders.scheduler import Scheduler
from reminders.storage import Store

DRAIN_SECONDS = 20
INDEX_POLL_SECONDS = 3600

log = logging.getLogger(__name__)


async def serve(settings: Settings) -> None:
    """Serve until SIGTERM or Ctrl-C, and then finish the replies and posts that are under way."""
    metrics.count_commands()
    stop = asyncio.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        with suppress(NotImplementedError):
            asyncio.get_running_loop().add_signal_handler(number, stop.set)
    settings.token()
    if not (settings.app_token or settings.signing_secret):
        raise Refusal(_("Set SLACK_APP_TOKEN for Socket Mode, or SLACK_SIGNING_SECRET for HTTP."))
    async with AsyncExitStack() as stack:
        store, workspace, scheduler = await stack.enter_async_context(open_scheduler(settings))
        responder = Responder(store, workspace, scheduler.wake)
        stack.push_async_callback(responder.drain, DRAIN_SECONDS)
        if settings.channel is None:
            log.warning("FRISTBOT_CHANNEL is not set; what is meant for the team will wait")
        _warm_up(store)
        await _listen(stack, responder)
        if settings.index_url:
            scheduler.every(INDEX_POLL_SECONDS, partial(_update_index, store, settings, scheduler))
        if folder := settings.backup_dir:
            tick = settings.tick_seconds
            making = daily_backups.run_daily(store, settings.database, folder, tick, stop)
            stack.push_async_callback(asyncio.wait, [asyncio.create_task(making)])
            stack.callback(stop.set)
        await stack.enter_async_context(scheduler.running())
        await stop.wait()
        log.info("stopping")


def _warm_up(store: Store) -> None:
    """Load what the first command would wait for, and exempt all that is loaded from collection.

    Totals over 20,000 contracts are at their target of a second or over it. They take longer
    still if the garbage collector walks every library again while the contracts are read.
    """
    catalogue_of(store.rulebook)
    neutral("{day:weekday}", day=extended(clock.today())).render("de")
    gc.freeze()


async def _update_index(store: Store, settings: Settings, scheduler: Scheduler) -> None:
    if await index_updates.update_when_due(store, settings.index_url):
        scheduler.wake()


async def _listen(stack: AsyncExitStack, responder: Responder) -> None:
    settings = responder.workspace.settings
    bolt = build_app(responder)
    socket = None
    verifier = None
    if settings.app_token:
        socket = SocketModeConnection(
            bolt, settings.app_token.get_secret_value(), responder.workspace.api.client
        )
        connection = asyncio.create_task(socket.keep_connected())
        stack.push_async_callback(asyncio.wait, [connection])
        stack.callback(connection.cancel)
    elif settings.signing_secret:
        verifier = SignatureVerifier(settings.signing_secret.get_secret_value())
    # There is no access log, because a feed's address is a secret.
    runner = web.AppRunner(
        Routes(responder, bolt, verifier, socket).application(), access_log=None, shutdown_timeout=5
    )
    await runner.setup()
    stack.push_async_callback(runner.cleanup)
    try:
        await web.TCPSite(runner, settings.host, settings.port).start()
    except OSError as error:
        raise Refusal(
            _(
                "Cannot listen on {host}:{port}: {cause}",
                host=settings.host,
                port=settings.port,
                cause=error.strerror,
            )
        ) from None
    log.info("listening", extra={"port": runner.addresses[0][1], "socket_mode": bool(socket)})
