"""The one way in. Whatever is asked, a reply comes out."""

import logging
import secrets
from collections.abc import Callable
from time import perf_counter

from bot.commands import lookup
from bot.commands.catalogue import Catalogue, catalogue_of
from bot.commands.parsing import Parser
from bot.commands.request import Request
from bot.commands.topic import Access, Asked, Topic
from bot.reading.words import tidy
from bot.replies.labels import named
from bot.replies.reply import Button, Call, Entry, Reply, Then, buttons_for
from calculators.answer import Answer, Refusal
from calculators.arguments import missing
from calculators.contract import Contract
from calculators.text import Text, _, join
from reminders import register
from reminders.storage.database import Repeated

log = logging.getLogger(__name__)
observers: list[Callable[[str, str, float], None]] = []
"""Each is told the command, its outcome and the seconds that it took."""


async def dispatch(command: str | Call, request: Request) -> Reply:
    started, catalogue = perf_counter(), catalogue_of(request.store.rulebook)
    parser, call = Parser(catalogue, request), command if isinstance(command, Call) else None
    try:
        await request.store.keep_fresh()
        call = call or await parser.parse(str(command))
        parser.command = call.command
        if call.topic:
            parser.topic = catalogue.of(call)
            reply = await _run(parser.topic, call, parser.contract, request)
        else:
            reply = _choose_a_topic(call.command, catalogue)
        outcome = "refused" if reply.refused else "ok"
    except Refusal as refusal:
        reply, outcome = _refused(refusal, parser, call), "refused"
    except Exception as error:
        reply, outcome = failure(error), "failed"
    for observe in observers:
        observe(parser.command, outcome, perf_counter() - started)
    return reply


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


async def _run(topic: Topic, call: Call, contract: Contract | None, request: Request) -> Reply:
    if call.ref or topic.access is not Access.ANYONE:
        request.allow(changes=topic.access is Access.CHANGES)
    if call.ref and contract is None:
        contract = await register.get(request.store, call.ref)
        if contract is None:
            raise register.unknown(call.ref)
    if topic.needs_contract and contract is None:
        raise missing("ref")
    reader = request.reader
    typed = {
        argument.field: reader.read(argument, text) if (text := tidy(word)) else None
        for argument in topic.arguments
        if (word := call.words.get(argument.field)) is not None
    }
    return await topic.run(Asked(call, typed, contract, request))


def _choose_a_topic(command: str, catalogue: Catalogue) -> Reply:
    topics = catalogue.topics[command]
    names = join(topic.name for topic in topics)
    reply = refusal_reply(_("Name a topic or a contract. The topics are: {known}.", known=names))
    reply.answer.note(_example(topics[0]))
    reply.form = Call(command, topics[0].name)
    return reply


def _refused(refusal: Refusal, parser: Parser, call: Call | None) -> Reply:
    reply, request = refusal_reply(refusal.reason), parser.request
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
