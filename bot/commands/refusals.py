"""What the bot says when it cannot answer: the cause, and a next step."""

from bot.commands import lookup
from bot.commands.parsing import Parser
from bot.operations.base.operation import Operation
from bot.operations.catalogue import Catalogue
from bot.replies.failures import cause_of_failure
from bot.replies.labels import named
from bot.replies.reply import Button, Call, Entry, Reply, Then, buttons_for
from calculators.answer import Answer, Refusal
from calculators.text import Text, _
from reminders.storage.database import Repeated
from reminders.storage.faults import Collision


def refusal_reply(reason: Text) -> Reply:
    return Reply(Answer(reason), refused=True)


def failure(error: Exception, *, has_stored: bool = False) -> Reply:
    """Name the cause and say what is stored. A bug gets an id that is found in the log."""
    reply = refusal_reply(cause_of_failure(error, has_stored=has_stored))
    reply.stored = _("stored") if has_stored else None
    reply.confirms = has_stored
    return reply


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
    if refusal.ways_out and parser.contract:
        reply.buttons, reply.asks_back = buttons_for(refusal.ways_out, parser.contract), True
        return reply
    if isinstance(refusal, Repeated | Collision) or refusal.reason in (
        request.no_reading,
        request.no_changes,
    ):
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


def _example(topic: Operation) -> Text:
    return _("Example: `{usage}`", usage=topic.usage)
