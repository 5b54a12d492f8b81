"""What the bot says when it cannot answer: the cause, and a next step."""

import logging
import secrets

from bot.commands import lookup
from bot.commands.catalogue import Catalogue
from bot.commands.parsing import Parser
from bot.commands.topic import Topic
from bot.replies.labels import named
from bot.replies.reply import Button, Call, Entry, Reply, Then, buttons_for
from calculators.answer import Answer, Refusal
from calculators.text import Text, _
from reminders.storage.database import Repeated

log = logging.getLogger(__name__)


def refusal_reply(reason: Text) -> Reply:
    return Reply(Answer(reason), refused=True)


def failure(error: Exception) -> Reply:
    """Log the error under an id that the user can pass on."""
    error_id = secrets.token_hex(4)
    log.error("a request failed", exc_info=error, extra={"error_id": error_id})
    return refusal_reply(
        _(
            "Something went wrong on my side. Try again; if it persists, pass on the id `{id}`.",
            id=error_id,
        )
    )


def choose_a_topic(command: str, catalogue: Catalogue) -> Reply:
    first, names = catalogue.topics[command][0], catalogue.listed(command)
    reply = refusal_reply(_("Name a topic or a contract. The topics are: {known}.", known=names))
    reply.answer.note(_example(first))
    reply.form = Call(command, first.name)
    return reply


def refused(refusal: Refusal, parser: Parser) -> Reply:
    reply, request, call = refusal_reply(refusal.reason), parser.request, parser.call
    reply.faulty_field = refusal.argument
    if isinstance(refusal, lookup.Ambiguous):
        reply.entries = [
            Entry(named(c), buttons=[Button(_("Open"), Call("contract", "show", c.ref))])
            for c in refusal.candidates[: lookup.MOST_OFFERED]
        ]
        return reply
    if refusal.ways_out and call and call.ref:
        reply.buttons, reply.asks_back = buttons_for(refusal.ways_out, call.ref), True
        return reply
    if isinstance(refusal, Repeated) or refusal.reason in (request.no_reading, request.no_changes):
        return reply
    if call and call.ref and refusal.argument is None:
        return reply  # It was understood, and the contract's state is in the way: no example helps.
    topic = parser.topic
    reply.answer.note(_example(topic or parser.catalogue.topics[parser.command][0]))
    if topic and (topic.arguments or topic.needs_contract):
        form = call or Call(
            topic.command, topic.name, parser.contract.ref if parser.contract else None
        )
        reply.buttons.append(Button(_("Open the form"), form, Then.FORM))
        if (
            call
            and not call.words
            and refusal.argument
            and not (call.ref and refusal.argument == "ref")
        ):
            reply.form = call
    return reply


def _example(topic: Topic) -> Text:
    return _("Example: `{usage}`", usage=topic.usage)
