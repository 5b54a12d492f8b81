"""Show the money that has fallen due, and record that it is invoiced or waived."""

from typing import Annotated

from bot.operations.base.change_set import ChangeSet, fingerprint_of
from bot.operations.base.operation import Access, Asked, Confirm, operation
from bot.operations.base.paging import Page, offset, paged
from bot.operations.base.request import Request
from bot.operations.parts.arguments import Owner
from bot.operations.parts.contract_changes import change_to_many, change_to_one
from bot.operations.parts.many_contracts import ManyContracts
from bot.replies import entries
from bot.replies.labels import named
from bot.replies.reply import Reply, buttons_for, card_button
from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Arg, Choice, Inputs, Kind
from calculators.base.money import ZERO
from calculators.base.periods import DAY
from calculators.contracts.action import Recorded
from calculators.contracts.claims import Account, Invoiced, InvoiceNumber, Settled, Waived
from calculators.contracts.contract import Contract
from calculators.text import Text, _, ngettext
from reminders import register
from reminders.register import Batch

PAGE = 10


class SettledAs(Choice):
    INVOICED = "invoiced", _("invoiced"), "verrechnet", "fakturiert"
    WAIVED = "waived", _("waived"), "waive", "erlassen", "verzicht"


class DueInputs(Inputs):
    owner: Owner | None = None
    page: Page = 1


class WaiveInputs(Inputs):
    amount: Annotated[
        v.Amount | None,
        Arg(
            _("Amount"),
            "summe",
            hint=_("All that is due, if left empty. Net for Gresten, incl. VAT for Magenta."),
        ),
    ] = None
    on: v.On | None = None


class InvoiceInputs(WaiveInputs):
    number: Annotated[
        InvoiceNumber | None, Kind.TEXT, Arg(_("Invoice number"), "rechnung", "invoice", "beleg")
    ] = None


class SettleInputs(Inputs):
    before: Annotated[v.Day, Arg(_("Fallen due before"), "vor", "bis")]
    as_: Annotated[SettledAs, Arg(_("Record as"), "als")] = SettledAs.INVOICED
    owner: Owner | None = None
    confirm: Confirm = False


@operation(
    "surcharge",
    "due",
    "fällig",
    "offen",
    "forderungen",
    "claims",
    title=_("Money that is due and not yet invoiced"),
    example="G-101",
    may_have_contract=True,
)
async def due(asked: Asked, inputs: DueInputs) -> Reply:
    if (contract := asked.optional_contract) is None:
        return await _all_that_is_due(asked, inputs)
    account = _account(asked.request, contract)
    family = asked.request.store.rulebook.family(contract.family)
    headline = _("Due: {amount:eur} {vat}", amount=account.due, vat=account.vat)
    answer = Answer(
        headline if account.due else _("Nothing is waiting to be invoiced"),
        {
            "due": account.due,
            "fallen_due": account.fallen_due,
            "invoiced": account.total(Invoiced),
            "waived": account.total(Waived),
        },
        sources=family.documents,
    )
    account.explain_in(answer)
    answer.note(*(gap for gap in family.gaps(contract, account.context) if gap not in answer.notes))
    buttons = buttons_for(answer.next_steps, contract)
    buttons.append(card_button(_("Open contract"), contract))
    return Reply(answer, [named(contract)], buttons=buttons)


async def _all_that_is_due(asked: Asked, inputs: DueInputs) -> Reply:
    request = asked.request
    many = ManyContracts(request)
    selection = register.Selection(await request.owners(inputs.owner))
    results = many.each(selection, lambda family, each: family.account(each, request.context()))
    accounts = [account async for account in results if account.due]
    accounts.sort(key=lambda account: account.open[0].due)
    sums = [account.net_and_gross(account.due) for account in accounts]
    net = sum((net for net, _gross in sums), ZERO)
    gross = sum((gross for _net, gross in sums), ZERO)
    count = sum(len({claim.title.template for claim in account.open}) for account in accounts)
    headline = ngettext(
        "{n} claim to invoice: {net:eur} net ({gross:eur} gross)",
        "{n} claims to invoice: {net:eur} net ({gross:eur} gross)",
        count,
        net=net,
        gross=gross,
    )
    answer = Answer(headline, {"count": count, "due_net": net, "due_gross": gross})
    answer.note(*many.remarks)
    if len(accounts) > PAGE:
        answer.note(
            _("`/contract settle before=…` records all that fell due before a day in one go.")
        )
    listed = [
        entries.in_full(account.contract, claim, request.today, request.me)
        for account in accounts[offset(inputs.page, PAGE) :][:PAGE]
        if (claim := account.deadline())
    ]
    return paged(Reply(answer, entries=listed), asked.call, inputs.page, PAGE, len(accounts))


@operation(
    "contract",
    "invoiced",
    "verrechnet",
    "fakturiert",
    "invoice",
    title=_("Record that money due is invoiced"),
    example="G-101 number=2027-014",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("on", "amount", "number"),
)
async def invoiced(asked: Asked, inputs: InvoiceInputs) -> ChangeSet:
    return _settle_one(asked, Invoiced, inputs, number=inputs.number)


@operation(
    "contract",
    "waive",
    "erlassen",
    "verzicht",
    title=_("Record that money due is waived"),
    example="G-101",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("on", "amount"),
)
async def waive(asked: Asked, inputs: WaiveInputs) -> ChangeSet:
    return _settle_one(asked, Waived, inputs)


def _settle_one(
    asked: Asked, kind: type[Settled], inputs: WaiveInputs, **details: object
) -> ChangeSet:
    account = _account(asked.request, asked.contract)
    day = inputs.on or asked.request.today
    after, amount = account.settled(kind, day, inputs.amount, **details)
    return change_to_one(asked, Recorded(after, values={"amount": amount}))


@operation(
    "contract",
    "settle",
    "altbestand",
    "bereinigen",
    title=_("Settle all money that fell due before a day"),
    example="before=2026-01-01 as=invoiced",
    access=Access.CHANGES,
    positional=("before", "as_"),
)
async def settle(asked: Asked, inputs: SettleInputs) -> Reply | ChangeSet:
    request = asked.request
    kind = Invoiced if inputs.as_ is SettledAs.INVOICED else Waived
    many = ManyContracts(request)
    batch = Batch(request.store)
    amounts = []
    net = ZERO
    selection = register.Selection(await request.owners(inputs.owner))
    async for record in (await register.extract(request.store, selection)).records():
        contract = record.contract
        with many.leaving_out_if_refused(contract):
            account = _account(request, contract)
            if amount := account.open_by(inputs.before - DAY):
                batch.put(record, account.settled(kind, request.today, amount)[0])
                amounts.append((contract.ref, contract.customer, amount))
                net += account.net_and_gross(amount)[0]

    def reply_with(headline: Text) -> Reply:
        return Reply(Answer(headline, {"count": len(amounts), "net": net}, notes=many.remarks))

    if not amounts:
        return reply_with(_("Nothing is open that fell due before {day}.", day=inputs.before))
    what = ngettext(
        "{net:eur} net on {n} contract as {how}",
        "{net:eur} net on {n} contracts as {how}",
        len(amounts),
        net=net,
        how=inputs.as_.label,
    )
    done = reply_with(_("Recorded: {what}", what=what))
    preview = reply_with(_("This would record {what}. Add `confirm=yes`.", what=what))
    change_set = change_to_many(asked, batch, done, fingerprint_of(inputs.as_, amounts), inputs)
    return change_set.with_preview(preview, asked.call)


def _account(request: Request, contract: Contract) -> Account:
    return request.store.rulebook.family(contract.family).account(contract, request.context())
