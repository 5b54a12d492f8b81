"""Add contracts to the register, correct them and hand them over."""

from dataclasses import replace
from functools import partial
from typing import Annotated, Any

from bot.operations.base.change_set import ChangeSet, Stored
from bot.operations.base.operation import Access, Asked, operation
from bot.operations.parts import followers
from bot.operations.parts.card import card
from bot.operations.parts.contract_changes import change_to_many, change_to_one, checked, undo_of
from bot.replies.labels import named
from bot.replies.mentions import mention
from bot.replies.reply import Reply
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal
from calculators.arguments import Arg, Argument, Inputs, Kind, arguments_of, one_of
from calculators.contracts.contract import UNREADABLE, Contract
from calculators.families.family import Family
from calculators.rulebook import COMMON_FACTS, AnyContract
from calculators.text import _, ngettext
from reminders import register
from reminders.register import Batch

FACTS = tuple(arguments_of(AnyContract).values())
FACTS_TO_EDIT = tuple(a for a in FACTS if a.field not in ("ref", "family"))


class WhichFeeInputs(Inputs):
    fees: v.Fees | None = None


WHICH_FEE = tuple(arguments_of(WhichFeeInputs).values())


class HandOverInputs(Inputs):
    from_: Annotated[str, Kind.PERSON, Arg(_("Present owner"), "von")]
    to: Annotated[str, Kind.PERSON, Arg(_("New owner"), "an", "bis")]


def _form_fields(family: Family[Any, Any] | None, *, new: bool) -> tuple[Argument, ...]:
    """Return a form's fields: the family's own facts, and below the fee which fee that is."""
    own = set(family.facts) - set(family.unasked) if family else set()
    shown = []
    for argument in FACTS if new else FACTS_TO_EDIT:
        if argument.field in own or argument.field in COMMON_FACTS:
            needed = family and argument.field in family.required
            shown.append(replace(argument, required=True) if needed else argument)
            if argument.field == "fee":
                shown += WHICH_FEE
    return tuple(shown)


def _contract_as_entered(asked: Asked, stored: Contract | None, **defaults: object) -> Contract:
    """Return the contract that the typed facts give, on top of the stored contract if any."""
    facts = {**defaults, **asked.typed}
    request = asked.request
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
    arguments_for=partial(_form_fields, new=True),
    positional=("ref", "family", "customer"),
)
async def add(asked: Asked) -> ChangeSet:
    request = asked.request
    entered = checked(_contract_as_entered(asked, None, owner=request.me), request)
    if await register.get(request.store, entered.ref):
        raise Refusal(_("There is a contract {ref} already.", ref=entered.ref), "ref")
    link = await register.link(request.store, None, entered)
    new = link.after
    hints = await followers.namesake_hint(new, request)
    summary = _("Added: {contract}", contract=named(new))

    async def store() -> Stored:
        saved = await register.save_link(request.store, link, request.actor)
        reply = await card(new, request)
        reply.answer.headline = summary
        reply.answer.note(*hints)
        followers.tell_of_link(reply.answer, link, request)
        return Stored(reply, undo_of(saved))

    return followers.asking_before_replacing(
        ChangeSet(store, summary, can_be_redone=True), link, asked
    )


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
    arguments_for=partial(_form_fields, new=False),
)
async def edit(asked: Asked) -> ChangeSet:
    before = asked.contract
    if not asked.typed.keys() - {"fees"}:
        raise one_of(*asked.request.store.rulebook.family(before.family).facts)
    entered = checked(_contract_as_entered(asked, before), asked.request)
    link = await register.link(asked.request.store, before, entered, asked.typed)
    after = link.after
    notes = followers.moved_house(link, asked.request)
    if "tariff" in asked.typed and "fee" not in asked.typed and before.fee is not None:
        notes.append(
            _(
                "This corrects the tariff's name; the stored fee still applies. For a change of "
                "tariff, undo it and use `/contract tariff …`."
            )
        )
    if asked.typed.get("start") and before.start and after != before:
        notes.append(
            _("This corrects a mistake. For a renewal, undo it and use `/contract renew …`.")
        )
    change_set = change_to_one(asked, after, lambda reply: reply.answer.note(*notes), link)
    return followers.asking_before_replacing(change_set, link, asked)


@operation(
    "contract",
    "take",
    "übernehmen",
    title=_("Become a contract's owner"),
    example="G-101",
    access=Access.CHANGES,
    needs_contract=True,
)
async def take(asked: Asked) -> ChangeSet:
    if (me := asked.request.me) is None:
        raise Refusal(
            _("Only a Slack user can take a contract over. Use `/contract edit …` with `owner=`.")
        )
    change_set = change_to_one(asked, asked.contract.changed({"owner": me}))
    return replace(change_set, summary=change_set.summary and _("taken over"))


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
async def hand_over(asked: Asked, inputs: HandOverInputs) -> ChangeSet:
    request = asked.request
    batch = Batch(request.store)
    if owners := set(await request.owners(inputs.from_)) - {inputs.to}:
        contracts = await register.extract(request.store, register.Selection(owners))
        async for record in contracts.records():
            if record.contract.family != UNREADABLE:
                batch.put(record, record.contract.changed({"owner": inputs.to}))
    count = len(batch.revisions)
    headline = ngettext(
        "{n} contract handed from {old} to {new}",
        "{n} contracts handed from {old} to {new}",
        count,
        old=mention(inputs.from_),
        new=mention(inputs.to),
    )
    change_set = change_to_many(asked, batch, Reply(Answer(headline, {"count": count})))
    return replace(change_set, can_be_redone=True)
