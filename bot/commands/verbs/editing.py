"""Changing the register: adding, editing, closing and erasing contracts."""

from collections.abc import Callable
from typing import Annotated

from bot.commands.topic import Access, Asked, verb
from bot.commands.verbs.browsing import card
from bot.replies.differences import differences
from bot.replies.labels import named
from bot.replies.mentions import mention
from bot.replies.reply import Button, Reply, Then
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal
from calculators.arguments import Arg, Inputs, Kind, arguments_of, one_of
from calculators.contract import Contract
from calculators.spelling import fold
from calculators.text import _, join, ngettext
from reminders import register

MOST_NAMED = 20
FACTS = tuple(arguments_of(Contract).values())


class NoticeInputs(Inputs):
    given: Annotated[v.Day, Arg(_("Notice given"), "am", "on", "date", "datum", "notice-given")]


class CloseInputs(Inputs):
    ended: v.Ended


class HandOverInputs(Inputs):
    from_: Annotated[str, Kind.PERSON, Arg(_("From"))]
    to: Annotated[str, Kind.PERSON, Arg(_("To"), "an")]


class EraseInputs(Inputs):
    whole_customer: Annotated[
        v.Flag, Arg(_("All of this customer's contracts"), "customer", "kunde")
    ] = False
    confirm: Annotated[v.Flag, Arg(_("Confirmed"), "bestätigen")] = False


async def changed(asked: Asked, edit: Callable[[Contract], Contract]) -> Reply:
    """Store an edit, and show what it changed above the contract as it now is."""
    request = asked.request
    before, after = await register.change(request.store, asked.contract.ref, edit, request.actor)
    reply = await card(after, request)
    if changes := differences(before, after, request.store.rulebook):
        reply.deed = join(changes, "; ")
        reply.answer.headline = _(
            "Stored for {contract}: {changes}", contract=named(after), changes=reply.deed
        )
    else:
        reply.answer.headline = _("Nothing changed for {contract}", contract=named(after))
    return reply


@verb(
    "contract",
    "add",
    "neu",
    "new",
    "anlegen",
    "hinzufügen",
    title=_("Add a contract"),
    example='G-103 gresten customer="Hof Nord" units=6 connected=2026-08-31',
    access=Access.CHANGES,
    arguments=FACTS,
    positional=("ref", "family", "customer"),
)
async def add(asked: Asked) -> Reply:
    request = asked.request
    facts = {
        f: value for f, value in {"owner": request.me, **asked.typed}.items() if value is not None
    }
    contract = await register.add(request.store, Contract.checked(facts), request.actor)
    reply = await card(contract, request)
    reply.answer.headline = reply.deed = _("Added: {contract}", contract=named(contract))
    return reply


@verb(
    "contract",
    "edit",
    "ändern",
    "bearbeiten",
    "set",
    "update",
    title=_("Change facts; an empty value clears one"),
    example="G-102 wired=2026-12-18",
    access=Access.CHANGES,
    needs_contract=True,
    arguments=tuple(a for a in FACTS if a.field not in ("ref", "family")),
)
async def edit(asked: Asked) -> Reply:
    if not asked.typed:
        raise one_of(*asked.request.store.rulebook.family(asked.contract.family).facts)

    def edited(contract: Contract) -> Contract:
        facts = dict(asked.typed)
        if facts.get("billed"):
            facts["billed"] = contract.billed | facts["billed"]
        return contract.changed(facts)

    reply = await changed(asked, edited)
    if "tariff" in asked.typed and "fee" not in asked.typed and asked.contract.fee is not None:
        reply.answer.note(
            _("The stored fee still applies. Clear it with `fee=` to use the list price.")
        )
    return reply


@verb(
    "contract",
    "notice",
    "kündigung",
    "kündigen",
    "gekündigt",
    title=_("Record that notice was given"),
    example="F-301 given=2026-12-21",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("given",),
)
async def notice(asked: Asked, inputs: NoticeInputs) -> Reply:
    given = {"notice_given": inputs.given}
    reply = await changed(asked, lambda contract: contract.changed(given))
    family = asked.request.store.rulebook.family(asked.contract.family)
    end = family.last_day(asked.contract.changed(given), asked.request.context())
    reply.answer.values["last_day"] = end
    reply.answer.headline = _("{stored}. It ends on {day}.", stored=reply.answer.headline, day=end)
    return reply


@verb(
    "contract",
    "close",
    "beenden",
    "schließen",
    "end",
    title=_("Record the last day of a contract"),
    example="C-401 ended=2027-01-31",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("ended",),
)
async def close(asked: Asked, inputs: CloseInputs) -> Reply:
    family = asked.request.store.rulebook.family(asked.contract.family)

    def closed(contract: Contract) -> Contract:
        if "closed" not in family.facts:
            return contract.changed({"ended": inputs.ended})
        # An add-on's base contract ends too. The add-on may have ended before.
        ended = min(contract.ended or inputs.ended, inputs.ended)
        return contract.changed({"ended": ended, "closed": inputs.ended})

    return await changed(asked, closed)


@verb(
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
            _("Only a Slack user can take a contract over. Use `/contract edit` with `owner=`.")
        )
    reply = await changed(asked, lambda contract: contract.changed({"owner": me}))
    reply.deed = reply.deed and _("taken over")
    return reply


@verb(
    "contract",
    "handover",
    "übergabe",
    "übergeben",
    title=_("Hand one owner's contracts to another"),
    example="from=U0000000001 to=U0000000002",
    access=Access.CHANGES,
    positional=("from_", "to"),
)
async def hand_over(asked: Asked, inputs: HandOverInputs) -> Reply:
    request = asked.request
    owners = await request.owners(inputs.from_)
    count = await register.hand_over(request.store, owners, inputs.to, request.actor)
    headline = ngettext(
        "{n} contract handed from {old} to {new}",
        "{n} contracts handed from {old} to {new}",
        count,
        old=mention(inputs.from_),
        new=mention(inputs.to),
    )
    return Reply(Answer(headline, {"count": count}), deed=headline)


@verb(
    "contract",
    "erase",
    "löschen",
    "delete",
    title=_("Erase a contract or a customer, history included"),
    example="G-102",
    access=Access.CHANGES,
    needs_contract=True,
)
async def erase(asked: Asked, inputs: EraseInputs) -> Reply:
    store, contract = asked.request.store, asked.contract
    refs, others = [contract.ref], []
    if name := fold(contract.customer or ""):
        alike = register.scan(store, register.Selection(text=contract.customer or ""))
        others = [c.ref async for c in alike if fold(c.customer or "") == name and c != contract]
    if inputs.whole_customer:
        refs += others
    listed = join([*refs[:MOST_NAMED], *(["…"] if refs[MOST_NAMED:] else [])])
    if inputs.confirm:
        await register.erase(store, refs, asked.request.actor)
        answer = Answer(_("Erased: {refs}", refs=listed), {"count": len(refs)})
        answer.note(_("Messages already in Slack, exports and backups are not touched."))
        return Reply(answer, deed=answer.headline)
    confirmed = asked.call.with_words(confirm="yes")
    reply = Reply(
        Answer(_("Erase {refs} for good, history included? Add `confirm=yes`.", refs=listed)),
        [named(contract)],
        buttons=[Button(_("Erase"), confirmed, Then.TURN, "danger")],
        refused=True,
        faulty_field="confirm",
    )
    if others and not inputs.whole_customer:
        label = _("Erase all {n} of this customer", n=len(others) + 1)
        reply.buttons.append(
            Button(label, confirmed.with_words(whole_customer="yes"), Then.TURN, "danger")
        )
    return reply
