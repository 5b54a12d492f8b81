"""Decide whether a change set is stored: only if it does what the person was shown.

A Confirm button carries the fingerprint of its preview. Any other button, and a form, carries the
state of its contract, from which that fingerprint can be worked out again. A typed ``confirm=yes``
carries neither, and is compared with what the person was last shown. If they were shown nothing, it
runs as typed, as a script needs.
"""

import hashlib
from contextlib import suppress
from dataclasses import replace

from bot.operations.base.change_set import NOT_NARROWING, ChangeSet, fingerprint_of
from bot.operations.base.operation import Access, Asked, Operation
from bot.replies.labels import named
from bot.replies.reply import PREVIEW, SHOWN, Button, Call, Reply, Then, state_of
from calculators.answer import Answer, Refusal
from calculators.arguments import Inputs
from calculators.contracts.contract import Contract
from calculators.text import Text, _, join
from reminders import register
from reminders.register import Question

_CHANGED = _("Nothing is stored, as something has changed since that was shown.")


async def store_or_preview(operation: Operation, asked: Asked, change_set: ChangeSet) -> Reply:
    """Store the change set if the call asks for exactly that, and else show what it would do."""
    if change_set.fingerprint is None:
        return await _store(operation, asked, change_set)
    if change_set.preview:
        return await _store_if_confirmed(operation, asked, change_set, change_set.preview)
    return await _store_if_as_shown(operation, asked, change_set)


async def remember_state(asked: Asked) -> None:
    """Remember the contract's state, to compare it when ``confirm=yes`` is typed later."""
    request = asked.request
    shown = [state_of(asked.contract)]
    await register.remember_preview(request.store, request.actor, _preview_key(asked), shown)


async def _store(operation: Operation, asked: Asked, change_set: ChangeSet) -> Reply:
    asked.request.require_access(changes=operation.access is not Access.LEAVES_A_TRACE)
    reply, undo = await change_set.store()
    reply.stored = change_set.summary
    if undo:
        reply.buttons.insert(0, Button(_("Undo"), undo))
        reply.confirms = True
    return reply


async def _store_if_confirmed(
    operation: Operation, asked: Asked, change_set: ChangeSet, preview: Reply
) -> Reply:
    request = asked.request
    # The preview is remembered under the customer's name, if one was typed, and under the reference
    # (``""``). By the time of ``confirm=yes``, the same name may find another contract.
    names = dict.fromkeys((request.named_as, ""))
    keys = [_preview_key(asked, change_set.narrowed_by, name) for name in names]
    if _is_confirming(asked):
        objection = await _objection(asked, change_set, keys)
        if objection is None:
            reply = await _store(operation, asked, change_set)
            for key in keys:
                await register.forget_previews(request.store, request.actor, key)
            return reply
        await request.store.refuse_if_repeated(request.actor)
        if change_set.lead_if_outdated:
            preview.lead = change_set.lead_if_outdated
        else:
            preview.answer.headline = join([objection, preview.answer.headline], " ")
        preview.refused = True
        preview.asks_back = True
    calls = [button.command for button in preview.buttons if isinstance(button.command, Call)]
    offered = [call.words[PREVIEW] for call in calls if PREVIEW in call.words]
    for key in keys:
        await register.remember_preview(request.store, request.actor, key, offered)
    return preview


def _is_confirming(asked: Asked) -> bool:
    if asked.request.is_pressed:
        # Only a preview's own button confirms. The Save button that the bot offers in reply to a
        # sentence carries no fingerprint, and so leads to the preview first.
        return PREVIEW in asked.call.words
    return bool(asked.typed.get("confirm"))


async def _objection(asked: Asked, change_set: ChangeSet, keys: list[Question]) -> Text | None:
    """Say why the call does not confirm this change set, if it does not."""
    request = asked.request
    if PREVIEW in asked.call.words:
        return None if asked.call.words[PREVIEW] == change_set.fingerprint else _CHANGED
    contract = asked.optional_contract
    if contract and asked.call.state_shown not in (None, state_of(contract)):
        return _CHANGED
    for key in keys:
        seen = await register.pending_previews(request.store, request.actor, key)
        if any(change_set.fingerprint in each.fingerprints for each in seen):
            return None
        # With the same arguments as an earlier preview, or fewer, the person is trying to confirm
        # that preview. No fingerprint matched, so this would store something they have not seen.
        if any(set(key.arguments) <= each.arguments for each in seen):
            return _("Nothing is stored, as this is not what you last previewed.")
        if change_set.warning:
            return change_set.warning
    return None


async def _store_if_as_shown(operation: Operation, asked: Asked, change_set: ChangeSet) -> Reply:
    """Store a change to one contract, unless it had another effect on the state that was shown."""
    request = asked.request
    state = await _state_shown(asked)
    if state is None:
        return await _store(operation, asked, change_set)
    earlier = await _contract_in(state, asked)
    if not (earlier and await _had_the_same_effect(operation, asked, earlier, change_set)):
        await request.store.refuse_if_repeated(request.actor)
        await remember_state(asked)
        return _ask_again(asked, change_set, is_another_contract=earlier is None)
    reply = await _store(operation, asked, change_set)
    if asked.typed.get("confirm"):
        await register.forget_previews(request.store, request.actor, _preview_key(asked))
    return reply


async def _state_shown(asked: Asked) -> str | None:
    if SHOWN in asked.call.words or not asked.typed.get("confirm"):
        return asked.call.state_shown
    seen = await register.pending_previews(
        asked.request.store, asked.request.actor, _preview_key(asked)
    )
    return next((state for each in seen for state in each.fingerprints), None)


async def _contract_in(state: str, asked: Asked) -> Contract | None:
    """Return the contract as it was in that state, or ``None`` if it was erased and re-added."""
    if state_of(asked.contract) == state:
        return asked.contract
    states = await register.states_of(asked.request.store, asked.contract.ref)
    return next((each for each in states if state_of(each) == state), None)


async def _had_the_same_effect(
    operation: Operation, asked: Asked, earlier: Contract, change_set: ChangeSet
) -> bool:
    request = asked.request
    if operation.depends_on_the_day and asked.call.day_shown:
        request = replace(request, today=asked.call.day_shown)
    if (earlier, request.today) == (asked.contract, asked.request.today):
        return True
    with suppress(Refusal):
        then = await operation.run(asked._replace(optional_contract=earlier, request=request))
        return isinstance(then, ChangeSet) and then.fingerprint == change_set.fingerprint
    return False


def _ask_again(asked: Asked, change_set: ChangeSet, *, is_another_contract: bool) -> Reply:
    contract = asked.contract
    details = change_set.details
    changes = details.headline if details else change_set.summary
    facts = {"ref": contract.ref, "contract": named(contract), "changes": changes}
    if is_another_contract:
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
    answer = Answer(headline, notes=details.notes if details else [])
    return Reply(answer, buttons=buttons, refused=True, asks_back=True)


def _preview_key(asked: Asked, inputs: Inputs | None = None, name: str = "") -> Question:
    """Return the key under which a preview is remembered. It holds customer data only as hashes.

    The contract is identified by ``name``, or by its reference if ``name`` is empty.
    """
    subject = f"/{asked.call.command}/{asked.call.topic}"
    if asked.optional_contract:
        subject += f"/{fingerprint_of(name or asked.optional_contract.ref)}"
    if inputs is None:
        return Question(subject)
    given = inputs.model_dump(mode="json", exclude=NOT_NARROWING, exclude_defaults=True)
    return Question(subject, [hashlib.sha256(repr(x).encode()).hexdigest() for x in given.items()])
