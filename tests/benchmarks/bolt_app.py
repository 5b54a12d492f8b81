"""Stock Bolt, which acknowledges every command with a constant and does nothing else."""

import os
import re

from aiohttp import web
from slack_bolt.async_app import AsyncApp


async def acknowledge(ack):
    # The client takes nothing for an answer that lacks blocks or the word that it expects.
    await ack(text="Surcharge", blocks=[{"type": "divider"}])


async def alive(_request):
    return web.Response(text="ok")


if __name__ == "__main__":
    app = AsyncApp()
    app.client.base_url = os.environ["FRISTBOT_SLACK_API_URL"]
    app.command(re.compile(""))(acknowledge)
    served = app.web_app()
    served.router.add_get("/healthz", alive)
    port = int(os.environ["FRISTBOT_PORT"])
    web.run_app(served, host="127.0.0.1", port=port, print=None, access_log=None)
