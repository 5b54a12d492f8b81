"""The yardstick: a Bolt app that acknowledges every command with a constant, on our event loop."""

import os
import re
import sys

import uvloop
from aiohttp import web
from slack_bolt.async_app import AsyncApp


async def constant(ack):
    await ack("ok")


async def alive(_request):
    return web.Response(text="ok")


if __name__ == "__main__":
    app = AsyncApp(process_before_response=sys.argv[1] == "tuned")
    app.client.base_url = os.environ["FRISTBOT_SLACK_API_URL"]
    app.command(re.compile(""))(constant)
    served, port = app.web_app(), int(os.environ["FRISTBOT_PORT"])
    served.router.add_get("/healthz", alive)
    loop = uvloop.new_event_loop()
    web.run_app(served, host="127.0.0.1", port=port, print=None, access_log=None, loop=loop)
