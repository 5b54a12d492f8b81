"""Try a call without storing it, so that the bot proposes nothing that it would refuse."""

from bot.operations.base.operation import Access, Operation
from bot.operations.base.request import Request
from bot.operations.base.running import work_out
from bot.replies.reply import Call
from calculators.answer import Refusal
from calculators.contracts.contract import Contract


async def objection_to(
    operation: Operation, call: Call, request: Request, contract: Contract | None
) -> Refusal | None:
    """Return the refusal that running a calculation or a change would meet.

    Nothing is tried for someone who may not run it, nor are listings and valuation runs.
    """
    is_a_change = operation.access is Access.CHANGES or (operation.stores and call.ref)
    if not (is_a_change or operation.calculation) or operation.barrier(request, call):
        return None
    try:
        await work_out(operation, call, request, contract if call.ref else None)
    except Refusal as refusal:
        return refusal
    return None
