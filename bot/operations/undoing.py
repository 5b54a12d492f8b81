"""Take back a contract's last change, or the asker's last change as a whole."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated

from bot.operations.base.change_set import ChangeSet, Stored
from bot.operations.base.operation import Access, Asked, Confirm, operation
from bot.operations.base.request import Request
from bot.operations.parts.card import brief_card
from bot.operations.parts.contract_changes import changes_in_words, likeness_warning
from bot.operations.parts.followers import MOST_NAMED, followers_in_words, tell_of_followers
from bot.replies.differences import differences
from bot.replies.labels import and_more, named, some_of
from bot.replies.mentions import mention
from bot.replies.reply import PREVIEW, Reply
from calculators import vocabulary as v
from calculators.answer import Answer, NextStep, Refusal
from calculators.arguments import Arg, Inputs
from calculators.contracts.contract import Contract
from calculators.text import Text, _, join
from reminders import register
from reminders.register import Change, UndoOutcome, UndoTarget

_NAMED_BY_BUTTON = Arg(
    _("Change"), hint=_("A button names the change that it is for."), typed_only=True
)


class UndoInputs(Inputs):
    change: Annotated[v.Count | None, _NAMED_BY_BUTTON] = None
    confirm: Confirm = False


class UndoAllInputs(Inputs):
    confirm: Confirm = False
    # This is a change set's id. Buttons that are already posted call it by this name.
    deed: Annotated[v.Name | None, _NAMED_BY_BUTTON] = None


@operation(
    "contract",
    "undo",
    "rückgängig",
    "zurücknehmen",
    title=_("Take back a contract's last change"),
    example="G-102",
    access=Access.CHANGES,
    needs_contract=True,
)
async def undo_change(asked: Asked, inputs: UndoInputs) -> ChangeSet:
    request = asked.request
    target = await register.undo_target(
        request.store, asked.contract.ref, inputs.change, request.actor
    )
    if target.rest is None:
        raise _changed_since(target.changes, request)
    if target.rest:
        summary = _(
            "Undone: {changes}",
            changes=_last_change_in_words(target.changes[: target.at + 1], request),
        )
    else:
        summary = _("Undone: {contract} is taken out again", contract=named(asked.contract))
    store = partial(_undo_change, target, summary, request)
    if PREVIEW not in asked.call.words and not _needs_a_preview(target, asked, inputs):
        return ChangeSet(store, summary)
    warning = None if target.at else likeness_warning(asked)
    change_set = ChangeSet(store, summary, target.fingerprint, warning=warning)
    preview = Reply(Answer(_question(target, request)), refused=True, asks_back=True)
    if target.followers:
        changes = followers_in_words(target.followers, request)
        preview.answer.note(_("The same customer, so this also changes {changes}", changes=changes))
    call = asked.call.with_words(change=target.change.version)
    return change_set.with_preview(preview, call, _("Undo it"), "danger")


def _needs_a_preview(target: UndoTarget, asked: Asked, inputs: UndoInputs) -> bool:
    """Say whether an undo whose call names no preview must still go through a preview."""
    is_mine = asked.request.actor.is_same_as
    if asked.request.is_pressed:
        # Two buttons get here: Save under a sentence, which does not say which change to undo and
        # always gets a preview, and an Undo button that an earlier release posted.
        return inputs.change is None or not is_mine(target.change.who) or bool(target.marked_by)
    if inputs.change is not None and not likeness_warning(asked):
        return False
    is_overtaken = not is_mine(target.change.who) and any(is_mine(c.who) for c in target.changes)
    return inputs.confirm or not target.at or is_overtaken


def _question(target: UndoTarget, request: Request) -> Text:
    change = target.change
    facts = {"contract": named(change.contract), "who": mention(change.who), "day": change.day}
    if target.at:
        return _(
            "{who} last changed {contract}, on {day}: {changes}. To take that change back, add "
            "`confirm=yes`.",
            changes=_last_change_in_words(target.changes[: target.at + 1], request),
            **facts,
        )
    removes = _(
        "{who} added {contract} on {day}. Undoing that removes it, history included. If you want "
        "that, add `confirm=yes`.",
        **facts,
    )
    if target.marked_by is None:
        return removes
    worked = _(
        "{who} has made a letter for it, or marked a deadline.", who=mention(target.marked_by)
    )
    return join([removes, worked], " ")


async def _undo_change(target: UndoTarget, summary: Text, request: Request) -> Stored:
    contract = target.changes[-1].contract
    followers = await register.undo_change(request.store, contract.ref, target, request.actor)
    if (result := target.result) is None:
        answer = Answer(summary)
        tell_of_followers(answer, followers, request)
        return Stored(Reply(answer, confirms=bool(followers)))
    # A contract that returns to a customer is among the followers itself.
    result = next((each.after for each in followers if each.after.ref == result.ref), result)
    reply = await brief_card(result, request)
    reply.answer.headline = join([named(contract), summary], " · ")
    tell_of_followers(reply.answer, followers, request)
    reply.confirms = True
    if target.letter_by:
        warning = _(
            "{who} has made a letter since that change. If it has gone out, check it.",
            who=mention(target.letter_by),
        )
        reply.answer.notes.insert(0, warning)
    return Stored(reply)


def _last_change_in_words(changes: Sequence[Change], request: Request) -> Text:
    """Say what the last of the changes did to the contract."""
    return changes_in_words(changes[-2].contract, changes[-1].contract, request)


def _changed_since(changes: Sequence[Change], request: Request) -> Refusal:
    """Return the refusal to undo a change, because the contract has been changed since."""
    last = changes[-1]
    reason = _(
        "{who} has changed {ref} since, on {day}: {changes}. Nothing is undone. Take that back "
        "first, or correct the contract with `/contract edit …`.",
        who=mention(last.who),
        ref=last.contract.ref,
        day=last.day,
        changes=_last_change_in_words(changes, request),
    )
    return Refusal(reason, None, [NextStep(_("History"), "history")])


@operation(
    "fristbot",
    "undo",
    "rückgängig",
    title=_("Take back my last change as a whole"),
    access=Access.CHANGES,
)
async def undo_change_set(asked: Asked, inputs: UndoAllInputs) -> ChangeSet:
    request = asked.request
    past = await register.last_change_set(request.store, request.actor, inputs.deed)
    if past is None and inputs.deed:
        raise Refusal(_("That change is undone already, or is not yours."))
    if past is None:
        raise Refusal(_("You have made no change to contracts that can be undone."))
    outcome = await register.preview_undo(request.store, past.id, request.actor)
    if not outcome.restored + outcome.removed:
        reason = _(
            "Nothing is undone, as others have changed it since: {others}. Correct it with "
            "`/contract edit …`.",
            others=_left_in_words(outcome),
        )
        raise Refusal(reason)
    preview = _as_reply(outcome, request)
    facts = {"day": past.day, "counts": preview.answer.headline}
    preview.answer.headline = _(
        "This would undo your change of {day}: {counts}. Add `confirm=yes`.", **facts
    )
    summary = _("Your change of {day} is undone: {counts}", **facts)

    async def store() -> Stored:
        await register.undo_change_set(request.store, past.id, outcome.fingerprint, request.actor)
        reply = _as_reply(outcome, request)
        reply.answer.headline = summary
        return Stored(reply)

    change_set = ChangeSet(store, summary, outcome.fingerprint)
    call = asked.call.with_words(deed=past.id)
    return change_set.with_preview(preview, call, _("Undo it"), "danger")


def _as_reply(outcome: UndoOutcome, request: Request) -> Reply:
    def line(now: Contract, earlier: Contract | None) -> Text:
        changes = differences(now, earlier, request.store.rulebook) if earlier else [_("removed")]
        return join([named(now), join(changes, "; ")], ": ")

    counts = {"restored": outcome.restored, "removed": outcome.removed, "left": outcome.left}
    answer = Answer(
        _("{restored} restored, {removed} removed, {left} left as they are", **counts), {**counts}
    )
    if outcome.left:
        others = _left_in_words(outcome)
        answer.note(_("Left as they are, since others have changed them: {others}", others=others))
    if refs := outcome.followers:
        which = some_of(refs[:MOST_NAMED], len(refs))
        answer.note(_("These take their customer's details as well: {refs}", refs=which))
    lines = [line(*pair) for pair in outcome.first]
    lines += and_more(outcome.restored + outcome.removed - len(lines))
    return Reply(answer, lines=lines)


def _left_in_words(outcome: UndoOutcome) -> Text:
    """Name the contracts that stay as they are, each with the colleague who changed it since."""
    others = [_("{ref} by {who}", ref=ref, who=mention(who)) for ref, who in outcome.others]
    return join([*others, *and_more(outcome.left - len(others))], "; ")
