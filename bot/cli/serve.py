"""``serve``."""

import sys

from bot.cli.runner import run
from bot.replies.terminal import Terminal
from bot.service import server
from bot.settings import Settings


def serve() -> None:
    if sys.platform == "win32":
        run(_serve, log_level=None)
    else:
        import uvloop

        run(_serve, log_level=None, loop=uvloop.new_event_loop)


async def _serve(settings: Settings, _terminal: Terminal) -> bool:
    await server.serve(settings)
    return True
