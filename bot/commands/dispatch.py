"""The one way in. Whatever is asked, a reply comes out."""

from collections.abc import Callable
from functools import partial
from time import perf_counter

from bot.commands.catalogue import catalogue_of
from bot.commands.misreading import is_misread
from bot.commands.parsing import NoCommand, Parser
from bot.commands.refusals import choose_a_topic, failure, refused
from bot.commands.request import Request
from bot.commands.respelling import Speller
from bot.commands.topic import Access, Asked
from bot.reading.words import tidy
from bot.replies.reply import Call, Reply
from calculators.answer import Refusal
from calculators.arguments import missing
from calculators.contract import Contract
from reminders import register

observers: list[Callable[[str, str, float], None]] = []
"""Each is told the command, its outcome and the seconds that it took."""


async def dispatch(asked: str | Call, request: Request) -> Reply:
    started, parser = perf_counter(), Parser(catalogue_of(request.store.rulebook), request)
    try:
        await request.store.keep_fresh()
        if isinstance(asked, Call):
            reply = await _run(request, parser.adopt(asked))
        else:
            reply = await _answer(asked, parser)
        outcome = "refused" if reply.refused else "ok"
    except Refusal as refusal:
        reply, outcome = refused(refusal, parser), "refused"
    except Exception as error:
        reply, outcome = failure(error), "failed"
    for observe in observers:
        observe(parser.command, outcome, perf_counter() - started)
    is_as_written = request.language == "en" and not (request.in_form or reply.shows_calls)
    return reply if is_as_written else Speller(parser.catalogue, request, parser.topic).reply(reply)


async def _answer(text: str, parser: Parser) -> Reply:
    """A complete command runs at once. Any other text is read as a sentence."""
    try:
        call = await parser.parse(text)
        if not (call.topic or parser.request.at_hand):
            return choose_a_topic(call.command, parser.catalogue)
        if call.topic and not await is_misread(parser):
            return await _run(parser.request, call, parser.contract)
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
    from bot.commands.understanding import wording
    from bot.commands.understanding.understand import understand

    request, run = parser.request, partial(_run, parser.request)
    verdict = await understand(parser.sentence, parser.slash, request, run)
    is_a_command = verdict.is_terse and (parser.names_topic or not verdict.is_cued)
    if verdict.doubt and refusal and is_a_command:
        raise refusal
    if verdict.doubt:
        return wording.question_back(verdict, request)
    call = parser.adopt(verdict.offers[0].call)
    if parser.catalogue.of(call).stores:
        return wording.proposal(verdict, request)
    try:
        reply = await run(call)
    except Refusal as objection:
        reply = refused(objection, parser)
    return wording.answered(reply, verdict, request)


async def _run(request: Request, call: Call, contract: Contract | None = None) -> Reply:
    topic = catalogue_of(request.store.rulebook).of(call)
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
