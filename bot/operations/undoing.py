"""Taking back a contract's last change, or my last change as a whole."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated

from bot.operations.base.change_sets import (
    ChangeSet,
    confirming,
    likeness_warning,
    store_or_preview,
)
from bot.operations.base.operation import Access, Asked, Confirm, operation
from bot.operations.base.request import Request
from bot.operations.parts.card import brief_card
from bot.replies.differences import differences
from bot.replies.labels import named
from bot.replies.mentions import mention
from bot.replies.reply import PREVIEW, Reply
from calculators import vocabulary as v
from calculators.answer import Answer, NextStep, Refusal
from calculators.arguments import Arg, Inputs
from calculators.contracts.contract import Contract
from calculators.text import Text, _, join
from reminders.register import undo
from reminders.register.undo import Change, Outcome, Target


class UndoInputs(Inputs):
    change: Annotated[
        v.Count | None,
        Arg(_("Change"), hint=_("A button names the change that it is for."), typed_only=True),
    ] = None
    confirm: Confirm = False


class UndoAllInputs(Inputs):
    confirm: Confirm = False
    deed: Annotated[
        v.Name | None,
        Arg(_("Change"), hint=_("A button names the change that it is for."), typed_only=True),
    ] = None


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
async def undo_change(asked: Asked, inputs: UndoInputs) -> Reply:
    request = asked.request
    target = await undo.target_of(request.store, asked.contract.ref, inputs.change, request.actor)
    if target.rest is None:
        raise _overtaken(target.changes, request)
    store = partial(_undo_change, target, request)
    if PREVIEW not in asked.call.words and not _needs_a_look(target, asked, inputs):
        return await store()
    call = asked.call.with_words(change=target.change.version)
    button = confirming(_("Undo it"), call, target.fingerprint, "danger")
    preview = Reply(
        Answer(_question(target, request)), buttons=[button], refused=True, asks_back=True
    )
    warning = None if target.at else likeness_warning(asked)
    return await store_or_preview(
        asked, ChangeSet(target.fingerprint, preview, store, warning), None
    )


def _needs_a_look(target: Target, asked: Asked, inputs: UndoInputs) -> bool:
    """Say whether an undo that names no preview has to show one, or be held against one."""
    is_mine = asked.request.actor.is_same_as
    if asked.request.is_pressed:
        # A proposal names no change, and an earlier release's button names no preview.
        return inputs.change is None or not is_mine(target.change.who) or bool(target.marked_by)
    if inputs.change is not None and not likeness_warning(asked):
        return False
    is_overtaken = not is_mine(target.change.who) and any(is_mine(c.who) for c in target.changes)
    return inputs.confirm or not target.at or is_overtaken


def _question(target: Target, request: Request) -> Text:
    change = target.change
    facts = {"contract": named(change.contract), "who": mention(change.who), "day": change.day}
    if target.at:
        return _(
            "{who} last changed {contract}, on {day}: {changes}. To take that change back, add "
            "`confirm=yes`.",
            changes=_told(target.changes[: target.at + 1], request),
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


async def _undo_change(target: Target, request: Request) -> Reply:
    contract = target.changes[-1].contract
    await undo.undo_change(request.store, contract.ref, target, request.actor)
    if not (rest := target.rest):
        headline = _("Undone: {contract} is taken out again", contract=named(contract))
        return Reply(Answer(headline), stored=headline)
    reply = await brief_card(rest[-1].contract, request)
    reply.stored = _("Undone: {changes}", changes=_told(target.changes[: target.at + 1], request))
    reply.answer.headline = join([named(contract), reply.stored], " · ")
    reply.confirms = True
    if target.letter_by:
        warning = _(
            "{who} has made a letter since that change. If it has gone out, check it.",
            who=mention(target.letter_by),
        )
        reply.answer.notes.insert(0, warning)
    return reply


def _told(changes: Sequence[Change], request: Request) -> Text:
    """Say what the last of them changed."""
    before, after = changes[-2].contract, changes[-1].contract
    return join(differences(before, after, request.store.rulebook), "; ")


def _overtaken(changes: Sequence[Change], request: Request) -> Refusal:
    last = changes[-1]
    reason = _(
        "{who} has changed {ref} since, on {day}: {changes}. Nothing is undone. Take that back "
        "first, or correct the contract with `/contract edit …`.",
        who=mention(last.who),
        ref=last.contract.ref,
        day=last.day,
        changes=_told(changes, request),
    )
    return Refusal(reason, None, [NextStep(_("History"), "history")])


@operation(
    "fristbot",
    "undo",
    "rückgängig",
    title=_("Take back my last change as a whole"),
    access=Access.CHANGES,
)
async def undo_deed(asked: Asked, inputs: UndoAllInputs) -> Reply:
    request = asked.request
    deed = await undo.last_deed(request.store, request.actor, inputs.deed)
    if deed is None and inputs.deed:
        raise Refusal(_("That change is undone already, or is not yours."))
    if deed is None:
        raise Refusal(_("You have made no change to contracts that can be undone."))
    outcome = await undo.preview_undo(request.store, deed.id, request.actor)
    if not outcome.restored + outcome.removed:
        reason = _(
            "Nothing is undone, as others have changed it since: {others}. Correct it with "
            "`/contract edit …`.",
            others=join(_left(outcome), "; "),
        )
        raise Refusal(reason)
    preview = _as_reply(outcome, request)
    facts = {"day": deed.day, "counts": preview.answer.headline}
    preview.answer.headline = _(
        "This would undo your change of {day}: {counts}. Add `confirm=yes`.", **facts
    )
    call = asked.call.with_words(deed=deed.id)
    preview.buttons.append(confirming(_("Undo it"), call, outcome.fingerprint, "danger"))

    async def store() -> Reply:
        await undo.undo_deed(request.store, deed.id, outcome.fingerprint, request.actor)
        reply = _as_reply(outcome, request)
        reply.answer.headline = reply.stored = _(
            "Your change of {day} is undone: {counts}", **facts
        )
        return reply

    return await store_or_preview(asked, ChangeSet(outcome.fingerprint, preview, store), None)


def _as_reply(outcome: Outcome, request: Request) -> Reply:
    def line(now: Contract, earlier: Contract | None) -> Text:
        changes = differences(now, earlier, request.store.rulebook) if earlier else [_("removed")]
        return join([named(now), join(changes, "; ")], ": ")

    counts = {"restored": outcome.restored, "removed": outcome.removed, "left": outcome.left}
    answer = Answer(
        _("{restored} restored, {removed} removed, {left} left as they are", **counts), {**counts}
    )
    if outcome.left:
        others = join(_left(outcome), "; ")
        answer.note(_("Left as they are, since others have changed them: {others}", others=others))
    lines = [line(*pair) for pair in outcome.first]
    if more := outcome.restored + outcome.removed - len(lines):
        lines.append(_("… and {n} more", n=more))
    return Reply(answer, lines=lines)


def _left(outcome: Outcome) -> list[Text]:
    named_ = [_("{ref} by {who}", ref=ref, who=mention(who)) for ref, who in outcome.others]
    more = outcome.left - len(named_)
    return [*named_, *([_("… and {n} more", n=more)] if more else [])]
