"""Make the change sets that store contracts: a change to one of them, or to many at once."""

from collections.abc import Callable

from bot.operations.base.change_set import ChangeSet, Stored, fingerprint_of
from bot.operations.base.operation import Asked
from bot.operations.base.request import Request
from bot.operations.parts.card import brief_card
from bot.operations.parts.followers import tell_of_link
from bot.replies.differences import differences
from bot.replies.labels import named
from bot.replies.reply import Call, Reply
from calculators.answer import Answer
from calculators.arguments import Inputs
from calculators.contracts.action import Recorded
from calculators.contracts.contract import Contract
from calculators.text import Text, _, join
from reminders import register
from reminders.register import Batch, Link


def change_to_one(
    asked: Asked,
    change: Contract | Recorded,
    complete: Callable[[Reply], None] | None = None,
    link: Link | None = None,
) -> ChangeSet:
    """Return the change set that stores the asked contract in that new state.

    Its reply says what has changed, above the contract's card. ``complete`` may add to that.
    ``link`` is what the change means for the customer's other contracts, if that is worked out.
    """
    request = asked.request
    recorded = change if isinstance(change, Recorded) else Recorded(change)
    before = asked.contract
    after = checked(recorded.contract, request)
    changes = changes_in_words(before, after, request)

    async def store() -> Stored:
        linked = link or await register.link(request.store, before, after)
        saved = await register.save_link(request.store, linked, request.actor)
        reply = await brief_card(after, request)
        notes = [*recorded.notes, *reply.answer.notes]  # The card may repeat an event's notes.
        reply.answer.notes = [note for at, note in enumerate(notes) if note not in notes[:at]]
        reply.answer.values |= recorded.values
        if saved:
            headline = _("Stored for {contract}: {changes}", contract=named(after), changes=changes)
        else:
            headline = _("Nothing changed for {contract}", contract=named(after))
        reply.answer.headline = _with_result(headline, recorded)
        tell_of_link(reply.answer, linked, request)
        if complete:
            complete(reply)
        return Stored(reply, undo_of(saved))

    if after == before:
        return ChangeSet(store, can_be_redone=True)
    return ChangeSet(
        store,
        summary=changes,
        # Only the visible effect is hashed, so a colleague's note does not outdate a button.
        fingerprint=fingerprint_of(before.customer, changes.render("en"), recorded.values),
        details=Answer(_with_result(changes, recorded), notes=recorded.notes),
        can_be_redone=True,
    )


def change_to_many(
    asked: Asked,
    batch: Batch,
    reply: Reply,
    fingerprint: str | None = None,
    narrowed_by: Inputs | None = None,
) -> ChangeSet:
    """Return the change set that stores the batch as one, and then answers with ``reply``."""

    async def store() -> Stored:
        return Stored(reply, await commit(batch, asked.request))

    return ChangeSet(store, reply.answer.headline, fingerprint, narrowed_by=narrowed_by)


async def commit(batch: Batch, request: Request) -> Call | None:
    """Store the batch, and return the call that takes it back, unless it changed no contract."""
    change_set_id = await batch.commit(request.actor)
    return Call("fristbot", "undo").with_words(deed=change_set_id) if batch.revisions else None


def checked(contract: Contract, request: Request) -> Contract:
    """Return the contract in its official spelling, or refuse facts that cannot be stored."""
    return request.store.rulebook.checked(contract, request.store.context(request.actor.day))


def changes_in_words(before: Contract, after: Contract, request: Request) -> Text:
    return join(differences(before, after, request.store.rulebook), "; ")


def undo_of(saved: register.Saved | None) -> Call | None:
    """Return the call that takes back just this change to one contract."""
    if saved is None:
        return None
    fingerprint = register.undo_fingerprint(saved.change_set_id)
    return Call("contract", "undo", saved.ref).with_words(change=saved.version, preview=fingerprint)


def likeness_warning(asked: Asked) -> Text | None:
    """Give the reason to show a contract before it is removed, unless it was named exactly."""
    if asked.request.named_as in ("", (asked.contract.customer or "").lower()):
        return None
    if register.has_detail(asked.contract, asked.request.named_as):
        return _("Nothing is stored yet, as you gave neither its reference nor its name. Check it.")
    return _("Nothing is stored yet, as I found this contract by a likeness only. Check it.")


def _with_result(headline: Text, recorded: Recorded) -> Text:
    return join([headline, recorded.result], ". ") if recorded.result else headline
