"""Tries a change without keeping it, so that the bot proposes nothing that it would refuse."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from copy import copy
from dataclasses import replace

from sqlalchemy.ext.asyncio import AsyncConnection

from bot.operations.base.operation import Access, Asked, Operation
from bot.operations.base.request import Request
from bot.replies.reply import Call
from calculators.answer import Refusal
from calculators.contracts.contract import Contract
from reminders.storage.database import Actor, Database


class _RolledBack(Exception):
    """The command got to the end of its first transaction without a refusal."""


class _Forgetful(Database):
    """The same database, but no transaction that writes is committed."""

    def __init__(self, database: Database, *, is_for_one_contract: bool) -> None:
        vars(self).update(vars(database))
        self._is_for_one_contract = is_for_one_contract

    @asynccontextmanager
    async def write(
        self, actor: Actor | None = None, *, exclusive: bool = False
    ) -> AsyncIterator[AsyncConnection]:
        # Only a change to one contract is checked under its lock. Others would hold it for long.
        if self._is_for_one_contract:
            async with super().write(exclusive=exclusive) as connection:
                yield connection
                raise _RolledBack
        raise _RolledBack


async def objection_to(
    topic: Operation, call: Call, request: Request, contract: Contract | None
) -> Refusal | None:
    """Gives the refusal that running a calculation or a change would meet.

    Nothing is tried for someone who may not run it, and a list or a run is not worth trying.
    """
    store = copy(request.store)
    is_closed = request.no_reading and topic.access is not Access.ANYONE
    if is_closed or (topic.access is Access.CHANGES and request.no_changes):
        return None
    is_for_one_contract = bool(call.ref or "ref" in call.words)
    is_a_change = topic.access is Access.CHANGES or (topic.stores and is_for_one_contract)
    if not (is_a_change or topic.calculation):
        return None
    store.database = _Forgetful(store.database, is_for_one_contract=is_for_one_contract)
    try:
        given = (argument for argument in topic.arguments if argument.field in call.words)
        typed = {each.field: request.reader.read(each, call.words[each.field]) for each in given}
        contract = contract if call.ref else None
        with suppress(_RolledBack):
            await topic.run(Asked(call, typed, contract, replace(request, store=store)))
    except Refusal as refusal:
        return refusal
    return None
