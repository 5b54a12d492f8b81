"""Name the files that people hand in, and say why the work on them failed."""

from collections.abc import Iterable

from bot.commands.refusals import failure, refusal_reply
from bot.replies.reply import Reply
from bot.slack.web_api.client import Json, address_of
from calculators.text import _
from reminders.delivery import DeliveryError


def names_and_addresses(files: Iterable[Json]) -> list[tuple[str, str]]:
    return [(file.get("name", "")[:80], address_of(file)) for file in files]


def failure_reply(error: Exception, *, has_stored: bool) -> Reply:
    if isinstance(error, DeliveryError):
        return refusal_reply(_("I could not get the file from Slack ({cause}).", cause=error.code))
    return failure(error, has_stored=has_stored)
