"""Run an operation. Every way into the product ends here."""

from bot.operations.base.change_set import ChangeSet
from bot.operations.base.confirming import remember_state, store_or_preview
from bot.operations.base.operation import Asked, Operation
from bot.operations.base.paging import PastTheEnd
from bot.operations.base.request import Request
from bot.replies.reply import PREVIEW, Call, Reply
from bot.values.words import tidy
from calculators.answer import Refusal
from calculators.arguments import missing
from calculators.contracts.contract import Contract
from reminders import register
from reminders.storage import Collision

MOST_ATTEMPTS = 50
"""An attempt collides only if another change got stored, so few attempts are ever needed."""


async def perform(
    operation: Operation,
    call: Call,
    request: Request,
    contract: Contract | None = None,
    attachment: object = None,
) -> Reply:
    """Run the operation, and preview or store its change set if it gives one.

    ``contract`` is the one that the call names, if the caller has fetched it already.
    """
    asked = await _read(operation, call, request, contract, attachment)
    # A Confirm button that is pressed again is left to its operation, which can say more.
    if operation.stores and PREVIEW not in call.words:
        await request.store.refuse_if_repeated(request.actor)
    attempts = 0
    while isinstance(outcome := await _work_out(operation, asked), ChangeSet):
        try:
            return await store_or_preview(operation, asked, outcome)
        except Collision:
            # A Confirm button's second attempt finds its preview out of date, and shows the new
            # one. Without a preview, nothing would keep it from doing more than was meant.
            attempts += 1
            if attempts == MOST_ATTEMPTS or not (outcome.can_be_redone or PREVIEW in call.words):
                raise
            asked = asked._replace(optional_contract=await contract_of(call, operation, request))
    # A Confirm button that finds nothing left to do must not replace the first click's answer.
    outcome.refused |= PREVIEW in call.words
    return outcome


async def work_out(
    operation: Operation,
    call: Call,
    request: Request,
    contract: Contract | None = None,
    attachment: object = None,
) -> Reply | ChangeSet:
    """Run the operation, but store nothing, not even that a preview was shown."""
    return await operation.run(await _read(operation, call, request, contract, attachment))


async def contract_of(call: Call, operation: Operation, request: Request) -> Contract | None:
    """Fetch the contract that a call names, for someone who may run the operation."""
    if call.ref is None:
        return None
    operation.check_access(request, call)
    contract = await register.get(request.store, call.ref)
    if contract is None:
        raise register.unknown(call.ref)
    return contract


async def _read(
    operation: Operation,
    call: Call,
    request: Request,
    contract: Contract | None,
    attachment: object,
) -> Asked:
    operation.check_access(request, call)
    contract = contract or await contract_of(call, operation, request)
    if operation.needs_contract and contract is None:
        raise missing("ref")
    reader = request.reader
    typed = {
        argument.field: reader.read(argument, text) if (text := tidy(word)) else None
        for argument in operation.arguments
        if (word := call.words.get(argument.field)) is not None
    }
    return Asked(call, typed, contract, request, attachment)


async def _work_out(operation: Operation, asked: Asked) -> Reply | ChangeSet:
    try:
        return await operation.run(asked)
    except PastTheEnd as past:
        call = asked.call.with_words(page=past.pages)
        typed = {**asked.typed, "page": past.pages}
        return await operation.run(asked._replace(call=call, typed=typed))
    except Refusal as refusal:
        if asked.optional_contract and any("confirm" in step.words for step in refusal.ways_out):
            await remember_state(asked)
        raise
