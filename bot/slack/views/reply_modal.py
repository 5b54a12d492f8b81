"""Show a reply in a modal."""

import json

from bot.replies.reply import Reply, Then
from bot.slack.views.blocks import Style, blocks_of, modal
from bot.slack.views.origin import Origin
from bot.slack.web_api.client import Json
from calculators.answer import Answer
from calculators.base.formats import Language
from calculators.text import _, neutral

WORKING = _("One moment, I am working on it …")


def reply_view(reply: Reply, language: Language, origin: Origin) -> Json:
    if not origin.live_url:  # Sharing needs a channel, and a way into it.
        reply.buttons = [button for button in reply.buttons if button.then is not Then.SHARE]
    blocks = blocks_of(reply, Style(language, drawn=False))
    return modal(neutral("fristbot"), blocks, language, private_metadata=json.dumps(origin))


def working_view(language: Language) -> Json:
    return reply_view(Reply(Answer(WORKING)), language, Origin())
