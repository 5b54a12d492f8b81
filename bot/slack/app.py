"""Build the Bolt app, with every listener registered."""

import logging

from slack_bolt import BoltResponse
from slack_bolt.async_app import AsyncApp
from slack_bolt.authorization import AuthorizeResult
from slack_sdk.web.async_client import AsyncWebClient

from bot.commands.refusals import failure
from bot.slack.listeners import buttons, checks, commands, forms, home, messages, uploads, workflows
from bot.slack.responding.responder import Responder


def build_app(responder: Responder) -> AsyncApp:
    anyone = AuthorizeResult(enterprise_id=None, team_id=None)

    async def authorize() -> AuthorizeResult:
        # Bolt would call Slack inside the first request. The responder decides on access.
        return anyone

    async def on_error(error: Exception) -> BoltResponse:
        # Bolt's own answer is HTTP 500, and its log would quote the request.
        failure(error)
        return BoltResponse(status=200)

    # Bolt prefers a token from the environment to ``authorize``, unless it is given a client,
    # and then warns at every start that the token is unused.
    logging.getLogger("slack_bolt.AsyncApp").addFilter(
        lambda record: "`token`" not in str(record.msg)
    )
    app = AsyncApp(
        client=AsyncWebClient(),
        authorize=authorize,
        process_before_response=True,  # This saves the 11 ms for which Bolt would poll.
        request_verification_enabled=False,  # ``routes`` verifies before any parsing or logging.
        ignoring_self_events_enabled=False,
        attaching_function_token_enabled=False,
        signing_secret="",
    )
    for listeners in (commands, buttons, checks, forms, home, messages, uploads, workflows):
        listeners.register(app, responder)
    app.error(on_error)
    return app
