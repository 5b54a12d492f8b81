"""Get a reply into Slack in the best form that Slack accepts."""

import logging
from collections.abc import Awaitable, Callable

from bot.replies.reply import Reply
from bot.slack.views import messages
from bot.slack.views.blocks import Style
from bot.slack.web_api.client import Json
from bot.slack.web_api.errors import BadPayload, TooLong
from calculators.base.formats import Language

Send = Callable[[Json, bool], Awaitable[object]]
"""A sender is given a message, and whether that message is the reply's last."""

log = logging.getLogger(__name__)


class Messenger:
    def __init__(self, *, draws: bool) -> None:
        self.draws = draws
        """Tables and charts go as Slack's own blocks until Slack first refuses them."""

    async def deliver(
        self, reply: Reply, language: Language, send: Send, *, divide: bool = True
    ) -> None:
        """Send a reply with its figures drawn or as text, in parts, or at worst without blocks.

        Without ``divide`` the reply stays one message, and ``TooLong`` is passed on.
        """
        drawn = messages.message_of(reply, Style(language, self.draws))
        if not messages.has_figures(drawn):
            await self.send_all([drawn], send, divide=divide)
            return
        refused = False
        if messages.fits(drawn):
            try:
                await send(drawn, True)
                return
            except BadPayload as error:
                refused = not isinstance(error, TooLong)
        written = messages.message_of(reply, Style(language, drawn=False))
        if await self.send_all([written], send, divide=divide) and refused:
            log.warning("Slack refuses tables or charts; they are shown as text from now on")
            self.draws = False

    async def send_all(self, waiting: list[Json], send: Send, *, divide: bool = True) -> bool:
        """Send the messages in their order, and return whether all of them kept their blocks."""
        waiting = [
            part for each in waiting for part in (messages.split_to_fit(each) if divide else [each])
        ]
        with_blocks = True
        while waiting:
            message = waiting.pop(0)
            try:
                await send(message, not waiting)
            except BadPayload as error:
                if isinstance(error, TooLong) and not divide:
                    raise
                if isinstance(error, TooLong) and (halves := messages.split_in_half(message)):
                    waiting[:0] = halves
                    continue
                log.warning("blocks were not taken", extra={"cause": error.code})
                await send(messages.without_blocks(message), not waiting)
                with_blocks = False
        return with_blocks
