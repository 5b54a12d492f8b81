"""Changing the register: adding, correcting and handing over contracts."""

from dataclasses import replace
from functools import partial
from typing import Annotated, Any

from bot.operations.base.operation import Access, Asked, operation
from bot.operations.parts.card import card
from bot.operations.parts.contract_changes import changed, deed_undoable, undoable
from bot.replies.labels import named
from bot.replies.mentions import mention
from bot.replies.reply import Reply
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal
from calculators.arguments import Arg, Argument, Inputs, Kind, arguments_of, one_of
from calculators.contracts.contract import Contract
from calculators.families.family import Family
from calculators.rulebook import COMMON_FACTS
from calculators.text import _, ngettext
from reminders import register

FACTS = tuple(arguments_of(Contract).values())
FACTS_TO_EDIT = tuple(a for a in FACTS if a.field not in ("ref", "family"))


class Entered(Inputs):
    fees: v.Fees | None = None


WHICH_FEE = tuple(arguments_of(Entered).values())


class HandOverInputs(Inputs):
    from_: Annotated[str, Kind.PERSON, Arg(_("Present owner"), "von")]
    to: Annotated[str, Kind.PERSON, Arg(_("New owner"), "an", "bis")]


def _asked_of(family: Family[Any] | None, *, new: bool) -> tuple[Argument, ...]:
    """A form has only the family's own facts, and asks right below the fee which one it is."""
    own = set(family.facts) - set(family.unasked) if family else set()
    shown = []
    for argument in FACTS if new else FACTS_TO_EDIT:
        if argument.field in own or argument.field in COMMON_FACTS:
            needed = family and argument.field in family.required
            shown.append(replace(argument, required=True) if needed else argument)
            shown += WHICH_FEE if argument.field == "fee" else ()
    return tuple(shown)


def _entered(asked: Asked, stored: Contract | None, **defaults: object) -> Contract:
    facts, request = {**defaults, **asked.typed}, asked.request
    which: Any = facts.pop("fees", None)
    if stored and isinstance(rates := facts.get("billed"), dict):
        facts["billed"] = stored.billed | rates
    return request.store.rulebook.entered(stored, facts, request.context(), which)


@operation(
    "contract",
    "add",
    "neu",
    "new",
    "anlegen",
    "hinzufügen",
    title=_("Add a contract"),
    example='G-103 gresten customer="Hof Nord" units=6 connected=2026-08-31',
    access=Access.CHANGES,
    arguments=(*FACTS, *WHICH_FEE),
    arguments_for=partial(_asked_of, new=True),
    positional=("ref", "family", "customer"),
)
async def add(asked: Asked) -> Reply:
    request = asked.request
    new = _entered(asked, None, owner=request.me)
    added = await register.add(request.store, new, request.actor)
    reply = await card(added.after, request)
    reply.answer.headline = reply.stored = _("Added: {contract}", contract=named(added.after))
    return undoable(reply, added)


@operation(
    "contract",
    "edit",
    "ändern",
    "bearbeiten",
    "set",
    "update",
    title=_("Correct a mistake; an empty value clears a fact"),
    example="G-102 wired=2026-12-18",
    access=Access.CHANGES,
    needs_contract=True,
    arguments=(*FACTS_TO_EDIT, *WHICH_FEE),
    arguments_for=partial(_asked_of, new=False),
)
async def edit(asked: Asked) -> Reply:
    if not asked.typed.keys() - {"fees"}:
        raise one_of(*asked.request.store.rulebook.family(asked.contract.family).facts)
    reply = await changed(asked, lambda contract: _entered(asked, contract))
    if reply.refused:
        return reply
    if "tariff" in asked.typed and "fee" not in asked.typed and asked.contract.fee is not None:
        reply.answer.note(
            _(
                "This corrects the tariff's name; the stored fee still applies. For a change of "
                "tariff, undo it and use `/contract tariff …`."
            )
        )
    if asked.typed.get("start") and asked.contract.start and reply.stored:
        reply.answer.note(
            _("This corrects a mistake. For a renewal, undo it and use `/contract renew …`.")
        )
    return reply


@operation(
    "contract",
    "take",
    "übernehmen",
    title=_("Become a contract's owner"),
    example="G-101",
    access=Access.CHANGES,
    needs_contract=True,
)
async def take(asked: Asked) -> Reply:
    if (me := asked.request.me) is None:
        raise Refusal(
            _("Only a Slack user can take a contract over. Use `/contract edit …` with `owner=`.")
        )
    reply = await changed(asked, lambda contract: contract.changed({"owner": me}))
    reply.stored = reply.stored and _("taken over")
    return reply


@operation(
    "contract",
    "handover",
    "übergabe",
    "übergeben",
    title=_("Hand one owner's contracts to another"),
    example="from=me to=name@example.com",
    access=Access.CHANGES,
    positional=("from_", "to"),
)
async def hand_over(asked: Asked, inputs: HandOverInputs) -> Reply:
    request = asked.request
    owners = await request.owners(inputs.from_)
    count, deed = await register.hand_over(request.store, owners, inputs.to, request.actor)
    headline = ngettext(
        "{n} contract handed from {old} to {new}",
        "{n} contracts handed from {old} to {new}",
        count,
        old=mention(inputs.from_),
        new=mention(inputs.to),
    )
    reply = Reply(Answer(headline, {"count": count}), stored=headline)
    return deed_undoable(reply, deed) if count else reply
