"""Runs an operation. Every way into the product ends here."""

from bot.operations.base.operation import Access, Asked, Operation
from bot.operations.base.paging import PastTheEnd
from bot.operations.base.request import Request
from bot.operations.parts.contract_changes import note_question
from bot.replies.reply import PREVIEW, Call, Reply
from bot.values.words import tidy
from calculators.answer import Refusal
from calculators.arguments import missing
from calculators.contracts.contract import Contract
from reminders import register
from reminders.storage.faults import Collision


async def contract_of(call: Call, operation: Operation, request: Request) -> Contract | None:
    """Fetch the contract that a call names, for someone who may run the operation."""
    if call.ref is None:
        return None
    request.allow(changes=operation.access is Access.CHANGES)
    contract = await register.get(request.store, call.ref)
    if contract is None:
        raise register.unknown(call.ref)
    return contract


async def perform(
    operation: Operation, call: Call, request: Request, contract: Contract | None = None
) -> Reply:
    """Run the operation. ``contract`` is the one that the call names, if it is fetched already."""
    if call.ref or operation.access is not Access.ANYONE:
        request.allow(changes=operation.access is Access.CHANGES)
    contract = contract or await contract_of(call, operation, request)
    if operation.needs_contract and contract is None:
        raise missing("ref")
    if operation.stores and not (request.is_pressed or request.in_form):
        await request.store.database.refuse_if_repeated(request.actor)
    reader = request.reader
    typed = {
        argument.field: reader.read(argument, text) if (text := tidy(word)) else None
        for argument in operation.arguments
        if (word := call.words.get(argument.field)) is not None
    }
    return await _carry_out(operation, Asked(call, typed, contract, request))


async def _carry_out(operation: Operation, asked: Asked) -> Reply:
    try:
        return await operation.run(asked)
    except PastTheEnd as past:
        call, typed = asked.call.with_words(page=past.pages), {**asked.typed, "page": past.pages}
        return await operation.run(asked._replace(call=call, typed=typed))
    except Collision:
        if PREVIEW not in asked.call.words:
            raise  # Nothing would keep a second attempt from doing something else than was meant.
        contract = asked.stored and await register.get(asked.request.store, asked.stored.ref)
        if asked.stored and contract is None:
            raise register.unknown(asked.stored.ref) from None
        return await operation.run(asked._replace(stored=contract))
    except Refusal as refusal:
        if asked.stored and any("confirm" in step.words for step in refusal.ways_out):
            await note_question(asked)
        raise
