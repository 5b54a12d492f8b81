"""Taking back a contract's last change, or my last change as a whole."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated

from bot.commands.card import brief_card
from bot.commands.change_sets import ChangeSet, confirming, store_or_preview
from bot.commands.request import Request
from bot.commands.topic import Access, Asked, Confirm, verb
from bot.replies.differences import differences
from bot.replies.labels import named
from bot.replies.mentions import mention
from bot.replies.reply import PREVIEW, Reply
from calculators import vocabulary as v
from calculators.answer import Answer, NextStep, Refusal
from calculators.arguments import Arg, Inputs
from calculators.contract import Contract
from calculators.text import Text, _, join
from reminders.register import undo
from reminders.register.undo import Change, LastChange, Outcome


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


@verb(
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
    last = await undo.last_change(request.store, asked.contract.ref, request.actor)
    changes, version = last.changes, last.changes[-1].version
    if inputs.change not in (None, version):
        raise _overtaken(changes, inputs.change, request)
    store = partial(_undo_change, last, request)
    if PREVIEW not in asked.call.words and not _needs_a_look(last, asked, inputs):
        return await store()
    button = confirming(
        _("Undo it"), asked.call.with_words(change=version), last.fingerprint, "danger"
    )
    preview = Reply(
        Answer(_question(last, request)), buttons=[button], refused=True, asks_back=True
    )
    change_set = ChangeSet(last.fingerprint, preview, store, is_irreversible=not changes[1:])
    return await store_or_preview(asked, change_set, None)


def _needs_a_look(last: LastChange, asked: Asked, inputs: UndoInputs) -> bool:
    """Say whether an undo that names no preview has to show one, or be held against one."""
    changes, is_mine = last.changes, asked.request.actor.is_same_as
    if asked.request.is_pressed:
        # A proposal names no change, and an earlier release's button names no preview.
        return inputs.change is None or not is_mine(changes[-1].who) or bool(last.marked_by)
    if inputs.change is not None and not asked.request.is_by_likeness:
        return False
    is_overtaken = not is_mine(changes[-1].who) and any(is_mine(each.who) for each in changes)
    return inputs.confirm or len(changes) == 1 or is_overtaken


def _question(last: LastChange, request: Request) -> Text:
    change = last.changes[-1]
    facts = {"contract": named(change.contract), "who": mention(change.who), "day": change.day}
    if last.changes[1:]:
        return _(
            "{who} last changed {contract}, on {day}: {changes}. To take that change back, add "
            "`confirm=yes`.",
            changes=_told(last.changes, request),
            **facts,
        )
    removes = _(
        "{who} added {contract} on {day}. Undoing that removes it, history included. If you want "
        "that, add `confirm=yes`.",
        **facts,
    )
    if last.marked_by is None:
        return removes
    worked = _("{who} has made a letter for it, or marked a deadline.", who=mention(last.marked_by))
    return join([removes, worked], " ")


async def _undo_change(last: LastChange, request: Request) -> Reply:
    changes, contract = last.changes, last.changes[-1].contract
    await undo.undo_change(request.store, contract.ref, last.fingerprint, request.actor)
    if len(changes) == 1:
        headline = _("Undone: {contract} is taken out again", contract=named(contract))
        return Reply(Answer(headline), deed=headline)
    reply = await brief_card(changes[-2].contract, request)
    reply.deed = _("Undone: {changes}", changes=_told(changes, request))
    reply.answer.headline = join([named(contract), reply.deed], " · ")
    reply.confirms = True
    return reply


def _told(changes: Sequence[Change], request: Request) -> Text:
    """What the last of them changed."""
    before, after = changes[-2].contract, changes[-1].contract
    return join(differences(before, after, request.store.rulebook), "; ")


def _overtaken(changes: Sequence[Change], version: int | None, request: Request) -> Refusal:
    if all(change.version != version for change in changes):
        return Refusal(_("That change is undone already."))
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


@verb(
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
        reply.answer.headline = reply.deed = _("Your change of {day} is undone: {counts}", **facts)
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
