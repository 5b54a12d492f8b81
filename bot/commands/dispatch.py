"""The one way in. Whatever is asked, a reply comes out."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from time import perf_counter

from bot.commands.misreading import is_misread
from bot.commands.parsing import NoCommand, Parser
from bot.commands.refusals import choose_a_topic, failure, refused
from bot.commands.respelling import Speller
from bot.operations.base.request import Request
from bot.operations.base.running import contract_of, perform
from bot.operations.catalogue import catalogue_of
from bot.replies.reply import PREVIEW, SHOWN, Call, Reply
from calculators.answer import Refusal
from calculators.text import _
from reminders.storage import commits
from reminders.storage.database import Repeated
from reminders.storage.engines import UNREACHABLE

observers: list[Callable[[str, str, float], None]] = []
"""Each is told the command, its outcome and the seconds that it took."""


async def dispatch(asked: str | Call, request: Request) -> Reply:
    started, parser = perf_counter(), Parser(catalogue_of(request.store.rulebook), request)
    with commits.watching() as watched:
        try:
            await request.store.keep_fresh()
            reply = await (
                _answer(asked, parser) if isinstance(asked, str) else _take(asked, parser)
            )
            outcome = "refused" if reply.refused else "ok"
        except Exception as error:
            if isinstance(error, Refusal) and not watched.has_stored:
                reply, outcome = refused(error, parser), "refused"
            else:
                reply, outcome = failure(error, has_stored=watched.has_stored), "failed"
        if isinstance(asked, str) and outcome != "failed" and not watched.has_stored:
            await _use_up(parser, reply)
    for observe in observers:
        observe(parser.command, outcome, perf_counter() - started)
    ref = parser.contract.ref if parser.contract else None
    is_as_written = request.language == "en" and not (request.in_form or reply.shows_calls or ref)
    if is_as_written:
        return reply
    return Speller(parser.catalogue, request, parser.topic, ref).reply(reply)


async def _use_up(parser: Parser, reply: Reply) -> None:
    """Record a typed request that changed nothing. Delivered again, it might find something."""
    actor, opens_a_form = parser.request.actor, reply.form is not None
    if actor.idempotency_key and parser.topic and parser.topic.stores and not opens_a_form:
        with suppress(Repeated, *UNREACHABLE):  # The answer holds without it.
            await parser.request.store.database.use_up(actor)


async def _take(call: Call, parser: Parser) -> Reply:
    """Run a button's or a form's call."""
    request = replace(parser.request, is_pressed=not parser.request.in_form)
    if request.in_form or "confirm" not in call.words or call.words.keys() & {PREVIEW, SHOWN}:
        return await _run(request, parser.adopt(call), parser)
    # An earlier release's button does not say what it showed, so it cannot confirm that.
    try:
        reply = await _run(request, parser.adopt(call.without("confirm")), parser)
    except Refusal as refusal:
        reply = refused(refusal, parser)
    if reply.buttons and not reply.stored:
        reply.answer.note(_("That button is from an earlier version, so please confirm once more."))
    return reply


async def _answer(text: str, parser: Parser) -> Reply:
    """A complete command runs at once. Any other text is read as a sentence."""
    try:
        call = await parser.parse(text)
        if not (call.topic or parser.request.thread_subjects):
            return choose_a_topic(call.command, parser.catalogue)
        if call.topic and not await is_misread(parser):
            return await _run(parser.request, call, parser)
    except NoCommand:
        pass
    except Refusal as refusal:
        if _may_be_a_sentence(parser, refusal):
            return await _answer_sentence(parser, refusal)
        raise
    return await _answer_sentence(parser, None)


def _may_be_a_sentence(parser: Parser, refusal: Refusal) -> bool:
    """Not if it names its values, or if it was understood and something else is in the way."""
    if not parser.sentence or "=" in parser.sentence:
        return False
    if parser.call is None:
        return True
    return bool(refusal.argument and parser.call.words and parser.topic in parser.binders)


async def _answer_sentence(parser: Parser, refusal: Refusal | None) -> Reply:
    """``refusal`` says what is wrong with it as a command, which helps more if it was one."""
    from bot.language import wording
    from bot.language.understand import understand

    request, run = parser.request, partial(_run, parser.request)
    understanding = await understand(parser.sentence, parser.slash, request, run)
    is_a_command = understanding.is_terse and (
        parser.names_topic or not understanding.names_its_subject
    )
    if understanding.doubt and refusal and is_a_command:
        raise refusal
    if understanding.doubt:
        return wording.question_back(understanding, request)
    call = parser.adopt(understanding.offers[0].call)
    if parser.catalogue.of(call).stores:
        return wording.proposal(understanding, request)
    try:
        reply = await _run(request, call, parser)
    except Refusal as objection:
        reply = refused(objection, parser)
    return wording.answered(reply, understanding, request)


async def _run(request: Request, call: Call, parser: Parser | None = None) -> Reply:
    """``parser`` may have found the contract already, and is told it otherwise."""
    topic = catalogue_of(request.store.rulebook).of(call)
    contract = (parser and parser.contract) or await contract_of(call, topic, request)
    if parser:
        parser.contract = contract
    if parser and contract and parser.found_by.lower() not in ("", contract.ref.lower()):
        request = replace(request, named_as=parser.found_by.lower())
    return await perform(topic, call, request, contract)
