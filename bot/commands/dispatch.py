"""Answer a typed text, a button or a form. Whatever is asked, a reply comes out."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from time import perf_counter

from bot.commands.interpreting import interpret, interpret_call
from bot.commands.outcomes import AskBack, CallTarget, Interpretation, Refuse
from bot.commands.refusals import failure, refused
from bot.commands.respelling import Speller
from bot.commands.splitting import split_text
from bot.language import wording
from bot.operations.base.operation import Operation
from bot.operations.base.request import Request
from bot.operations.base.running import perform
from bot.operations.catalogue import catalogue_of
from bot.replies.reply import PREVIEW, SHOWN, Call, Reply
from calculators.answer import Refusal
from calculators.text import _
from reminders import storage
from reminders.storage import UNREACHABLE, Repeated

observers: list[Callable[[str, str, float], None]] = []
"""Each observer is told the command, its outcome and the seconds that it took."""


async def dispatch(asked: str | Call, request: Request) -> Reply:
    """Read what is asked, do it, and reply. A refusal or a failure becomes a reply too."""
    started = perf_counter()
    target = CallTarget()  # It grows as more is known, so that a failure can be told in context.
    with storage.watching_commits() as watched:
        try:
            await request.store.keep_fresh()
            if isinstance(asked, str):
                typed = split_text(asked)
                target = CallTarget(typed.command or target.command)
                outcome = await interpret(typed, request)
                target = outcome.target
                reply = await _carry_out(outcome, request)
            else:
                target = CallTarget(asked.command)
                outcome = await interpret_call(asked, request)
                target = outcome.target
                reply = await _run_button_or_form(asked, outcome, request)
            status = "refused" if reply.refused else "ok"
        except Exception as error:
            if isinstance(error, Refusal) and not watched.has_stored:
                reply = refused(error, target, request)
                status = "refused"
            else:
                reply = failure(error, has_stored=watched.has_stored)
                status = "failed"
        if isinstance(asked, str) and status != "failed" and not watched.has_stored:
            await _record_idle_request(target.operation, request, reply)
    for observe in observers:
        observe(target.command, status, perf_counter() - started)
    return _respell(reply, target, request)


async def _carry_out(outcome: Interpretation, request: Request) -> Reply:
    if isinstance(outcome, Refuse):
        raise outcome.refusal
    target, understanding = outcome
    if isinstance(outcome, AskBack):
        return wording.asking_back(outcome.understanding, request)
    if understanding is None:
        return await _run(target, request)
    try:
        reply = await _run(target, request)
    except Refusal as refusal:  # A refusal, too, has to say what the sentence was taken to ask.
        reply = refused(refusal, target, request)
    return wording.answered(reply, understanding, request)


async def _run(target: CallTarget, request: Request) -> Reply:
    assert target.call
    operation = catalogue_of(request.store.rulebook).of(target.call)
    request = replace(request, named_as=target.named_as)
    return await perform(operation, target.call, request, target.contract)


async def _run_button_or_form(call: Call, outcome: Interpretation, request: Request) -> Reply:
    request = replace(request, is_pressed=not request.in_form)
    if request.in_form or "confirm" not in call.words or call.words.keys() & {PREVIEW, SHOWN}:
        return await _carry_out(outcome, request)
    # An earlier release's button does not say what it showed, so it cannot confirm that.
    target = replace(outcome.target, call=call.without("confirm"))
    try:
        reply = await _carry_out(outcome._replace(target=target), request)
    except Refusal as refusal:
        reply = refused(refusal, target, request)
    if reply.buttons and not reply.stored:
        reply.answer.note(_("That button is from an earlier version, so please confirm once more."))
    return reply


async def _record_idle_request(operation: Operation | None, request: Request, reply: Reply) -> None:
    """Record a typed request that changed nothing, so that it is not run a second time.

    Slack may send it again later, when there is something for it to change.
    """
    actor = request.actor
    opens_a_form = reply.form is not None
    if actor.idempotency_key and operation and operation.stores and not opens_a_form:
        with suppress(Repeated, *UNREACHABLE):  # The reply is right even if this fails.
            await request.store.record_request(actor)


def _respell(reply: Reply, target: CallTarget, request: Request) -> Reply:
    """Put what the reply gives to type in the reader's spelling, unless it is written in that."""
    ref = target.contract.ref if target.contract else None
    if request.language == "en" and not (request.in_form or reply.shows_calls or ref):
        return reply
    speller = Speller(catalogue_of(request.store.rulebook), request, target.operation, ref)
    return speller.reply(reply)
