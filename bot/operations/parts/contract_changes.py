"""Storing a change to one contract, and the button that takes a change back.

A button or a form names the state of the contract that it was shown for. If the contract has
changed since, the change is stored only if it still has the effect that it would have had then.
"""

from collections.abc import Callable
from contextlib import suppress

from bot.operations.base.change_sets import question_of
from bot.operations.base.operation import Asked
from bot.operations.base.request import Request
from bot.operations.parts.card import brief_card
from bot.replies.differences import differences
from bot.replies.labels import named
from bot.replies.reply import SHOWN, Button, Call, Reply, Then, state_of
from calculators.answer import Answer, Refusal
from calculators.contracts.action import Recorded
from calculators.contracts.contract import Contract
from calculators.text import Text, _, join
from reminders import register
from reminders.register import history, previews, undo

Record = Callable[[Contract], Recorded]


class _Outdated(Exception):
    """Leaves the transaction with the preview that is shown in place of storing."""

    def __init__(self, preview: Reply) -> None:
        self.preview = preview


async def changed(asked: Asked, edit: Callable[[Contract], Contract]) -> Reply:
    return await recorded(asked, lambda contract: Recorded(edit(contract)))


async def recorded(asked: Asked, record: Record, as_shown: Record | None = None) -> Reply:
    """Store what ``record`` makes of the contract, and show it above the contract's new state.

    ``record`` may first be tried on an earlier state. Its last call is the one that is stored.
    Where its effect depends on the day, ``as_shown`` does the same for the day of the button.
    """
    request, outcome = asked.request, Recorded(asked.contract)
    shown = await _state_shown(asked)
    earlier = await contract_in(shown, asked) if shown else None

    def edit(contract: Contract) -> Contract:
        nonlocal outcome
        has_moved_on = shown and (as_shown or shown != state_of(contract))
        expected = _effect_on(earlier, as_shown or record, request) if has_moved_on else None
        outcome = record(contract)
        is_a_change = outcome.contract != contract
        if has_moved_on and is_a_change and _effect(contract, outcome, request) != expected:
            changes = _with_result(_changes(contract, outcome.contract, request), outcome)
            preview = new_preview(asked._replace(stored=contract), earlier, changes)
            preview.answer.note(*outcome.notes)
            raise _Outdated(preview)
        return outcome.contract

    try:
        stored = await register.change(request.store, asked.contract.ref, edit, request.actor)
    except _Outdated as outdated:
        await note_question(asked)
        return outdated.preview
    if shown and asked.typed.get("confirm"):
        await previews.forget(request.store, request.actor, question_of(asked))
    return await _confirmation(stored, outcome, request)


def new_preview(asked: Asked, earlier: Contract | None, changes: Text) -> Reply:
    """Show what a button would do now, in place of what it showed for the ``earlier`` state."""
    contract = asked.contract
    facts = {"ref": contract.ref, "contract": named(contract), "changes": changes}
    if earlier is None:
        headline = _(
            "Nothing is stored, as {ref} is another contract than the one you saw: {contract}. "
            "This would store: {changes}",
            **facts,
        )
    else:
        headline = _(
            "Nothing is stored, as this has another effect on {contract} than when you saw it. "
            "It would now store: {changes}",
            **facts,
        )
    buttons = [
        Button(_("Save"), asked.call.shown_for(contract), Then.TURN, "primary"),
        Button(_("History"), Call("contract", "history", contract.ref)),
    ]
    return Reply(Answer(headline), buttons=buttons, refused=True, asks_back=True)


async def note_question(asked: Asked) -> None:
    """Remember the state that a question back was about, for a typed ``confirm=yes``."""
    request, shown = asked.request, [state_of(asked.contract)]
    await previews.remember(request.store, request.actor, question_of(asked), shown)


def undoable(reply: Reply, change: register.Changed) -> Reply:
    """Add the Undo button for a change to one contract."""
    assert change.deed is not None
    call = Call("contract", "undo", change.after.ref)
    fingerprint = undo.fingerprint_of(change.deed)
    return _with_undo(reply, call.with_words(change=change.version, preview=fingerprint))


def deed_undoable(reply: Reply, deed: str) -> Reply:
    """Add the Undo button for a change to many contracts."""
    return _with_undo(reply, Call("fristbot", "undo").with_words(deed=deed))


def _with_undo(reply: Reply, call: Call) -> Reply:
    reply.buttons.insert(0, Button(_("Undo"), call))
    reply.confirms = True
    return reply


async def _state_shown(asked: Asked) -> str | None:
    if SHOWN in asked.call.words or not asked.typed.get("confirm"):
        return asked.call.state_shown
    seen = await previews.pending(asked.request.store, asked.request.actor, question_of(asked))
    return next((state for each in seen for state in each.fingerprints), None)


async def contract_in(state: str, asked: Asked) -> Contract | None:
    """Find the contract in that state. Nothing, if it was another with the same reference."""
    if state_of(asked.contract) == state:
        return asked.contract
    states = await history.states_of(asked.request.store, asked.contract.ref)
    return next((each for each in states if state_of(each) == state), None)


def _effect_on(contract: Contract | None, record: Record, request: Request) -> object:
    with suppress(Refusal):
        return contract and _effect(contract, record(contract), request)
    return None


def _effect(before: Contract, outcome: Recorded, request: Request) -> object:
    """What a person would see of a change: whose contract, what differs, and the figures."""
    changes = _changes(before, outcome.contract, request).render("en")
    return before.customer, changes, outcome.values


def _changes(before: Contract, after: Contract, request: Request) -> Text:
    return join(differences(before, after, request.store.rulebook), "; ")


async def _confirmation(stored: register.Changed, outcome: Recorded, request: Request) -> Reply:
    reply, name = await brief_card(stored.after, request), named(stored.after)
    notes = [*outcome.notes, *reply.answer.notes]  # The card repeats some of an event's own.
    reply.answer.notes = [note for at, note in enumerate(notes) if note not in notes[:at]]
    reply.answer.values |= outcome.values
    headline = _("Nothing changed for {contract}", contract=name)
    if stored.deed and stored.before:
        reply.stored = _changes(stored.before, stored.after, request)
        headline = _("Stored for {contract}: {changes}", contract=name, changes=reply.stored)
    reply.answer.headline = _with_result(headline, outcome)
    return undoable(reply, stored) if stored.deed else reply


def _with_result(headline: Text, outcome: Recorded) -> Text:
    return join([headline, outcome.result], ". ") if outcome.result else headline
