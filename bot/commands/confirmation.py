"""Storing a change to one contract, and confirming it."""

from collections.abc import Callable

from bot.commands.card import brief_card
from bot.commands.request import Request
from bot.commands.topic import Asked
from bot.replies.differences import differences
from bot.replies.labels import named
from bot.replies.reply import Button, Call, Reply
from calculators.action import Recorded
from calculators.contract import Contract
from calculators.text import _, join
from reminders import register
from reminders.register import undo


async def changed(asked: Asked, edit: Callable[[Contract], Contract]) -> Reply:
    return await recorded(asked, lambda contract: Recorded(edit(contract)))


async def recorded(asked: Asked, record: Callable[[Contract], Recorded]) -> Reply:
    """Show what it changed above the contract as it now is. ``record`` runs under a lock."""
    request, outcome = asked.request, Recorded(asked.contract)

    def edit(contract: Contract) -> Contract:
        nonlocal outcome
        outcome = record(contract)
        return outcome.contract

    before, after, version = await register.change(
        request.store, asked.contract.ref, edit, request.actor
    )
    reply = await brief_card(after, request)
    reply.answer.notes[:0] = outcome.notes
    reply.answer.values |= outcome.values
    if version is None:
        reply.answer.headline = _("Nothing changed for {contract}", contract=named(after))
        return reply
    reply.deed = join(differences(before, after, request.store.rulebook), "; ")
    reply.answer.headline = _(
        "Stored for {contract}: {changes}", contract=named(after), changes=reply.deed
    )
    return undoable(reply, after, version)


def undoable(reply: Reply, contract: Contract, version: int) -> Reply:
    return _with_undo(reply, Call("contract", "undo", contract.ref).with_words(change=version))


async def deed_undoable(reply: Reply, request: Request) -> Reply:
    """For a change to many contracts that has just been stored."""
    deed = await undo.last_deed(request.store, request.actor)
    call = Call("fristbot", "undo")
    return _with_undo(reply, call.with_words(deed=deed.id)) if deed else reply


def _with_undo(reply: Reply, call: Call) -> Reply:
    reply.buttons.insert(0, Button(_("Undo"), call))
    reply.confirms = True
    return reply
