"""Taking back a contract's last change, or my last change as a whole."""

from collections.abc import Sequence
from typing import Annotated

from bot.commands.card import brief_card
from bot.commands.request import Request
from bot.commands.topic import Access, Asked, Confirm, verb
from bot.replies.differences import differences
from bot.replies.labels import named
from bot.replies.mentions import mention
from bot.replies.reply import Button, Reply, Then
from calculators import vocabulary as v
from calculators.answer import Answer, NextStep, Refusal
from calculators.arguments import Arg, Inputs
from calculators.contract import Contract
from calculators.text import Text, _, join
from reminders.register import undo
from reminders.register.undo import Change, Outcome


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
    request, ref = asked.request, asked.contract.ref
    changes = await undo.changes_of(request.store, ref)
    last = changes[-1]
    if inputs.change not in (None, last.version):
        raise _overtaken(changes, inputs.change, request)
    if inputs.change is None and not inputs.confirm:
        _ask_back(changes, request)
    await undo.undo_change(request.store, ref, last.version, request.actor)
    if len(changes) == 1:
        headline = _("Undone: {contract} is taken out again", contract=named(asked.contract))
        return Reply(Answer(headline), deed=headline)
    reply = await brief_card(changes[-2].contract, request)
    reply.deed = _("Undone: {changes}", changes=_told(changes, request))
    reply.answer.headline = join([named(asked.contract), reply.deed], " · ")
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
        "first, or correct the contract with `/contract edit`.",
        who=mention(last.who),
        ref=last.contract.ref,
        day=last.day,
        changes=_told(changes, request),
    )
    return Refusal(reason, None, [NextStep(_("History"), "history")])


def _ask_back(changes: Sequence[Change], request: Request) -> None:
    """Before a typed undo removes the contract, or hits a colleague's later change."""
    last, is_mine = changes[-1], request.actor.is_same_as
    if len(changes) == 1:
        reason = _(
            "{ref} is unchanged since it was added. Undoing that removes it, history included. "
            "If you want that, add `confirm=yes`.",
            ref=last.contract.ref,
        )
    elif not is_mine(last.who) and any(is_mine(change.who) for change in changes):
        reason = _(
            "{who} has changed {ref} since you did, on {day}: {changes}. Nothing is undone. To "
            "take that change back, add `confirm=yes`.",
            who=mention(last.who),
            ref=last.contract.ref,
            day=last.day,
            changes=_told(changes, request),
        )
    else:
        return
    raise Refusal(reason, None, [NextStep(_("Undo it"), "undo", {"change": str(last.version)})])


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
    outcome = await undo.undo_deed(request.store, deed.id, request.actor, preview=True)
    if not outcome.restored + outcome.removed:
        reason = _(
            "Nothing is undone, as others have changed it since: {others}. Correct it with "
            "`/contract edit`.",
            others=join(_left(outcome), "; "),
        )
        raise Refusal(reason)
    if inputs.confirm:
        outcome = await undo.undo_deed(request.store, deed.id, request.actor, preview=False)
    reply = _as_reply(outcome, request)
    facts = {"day": deed.day, "counts": reply.answer.headline}
    if inputs.confirm:
        reply.answer.headline = reply.deed = _("Your change of {day} is undone: {counts}", **facts)
    else:
        reply.answer.headline = _(
            "This would undo your change of {day}: {counts}. Add `confirm=yes`.", **facts
        )
        confirmed = asked.call.with_words(confirm="yes", deed=deed.id)
        reply.buttons.append(Button(_("Undo it"), confirmed, Then.TURN, "danger"))
    return reply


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
