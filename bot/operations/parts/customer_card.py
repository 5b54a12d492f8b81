"""Build a customer's card: how to reach them, what they pay, and what is going on."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.operations.base.request import Request
from bot.operations.parts.contract_entry import contract_entry
from bot.operations.parts.many_contracts import ManyContracts
from bot.replies import entries
from bot.replies.breakdown import Subtotal
from bot.replies.labels import and_more, clipped, labelled, some_of
from bot.replies.reply import Entry, Reply
from calculators.answer import Answer
from calculators.arguments import arguments_of
from calculators.contracts.charges import Prices
from calculators.contracts.claims import Account
from calculators.contracts.contract import Contract
from calculators.contracts.customer import CUSTOMER_FACTS
from calculators.contracts.deadline import Deadline, SharedDeadline
from calculators.contracts.notes import Note
from calculators.fees.fee import Fee
from calculators.rulebook import AnyContract
from calculators.text import Text, _, join, ngettext
from reminders import planning, register
from reminders.pacing import paced

PAGE = 8
MOST_LINES = 5
LONGEST_NOTE = 300
_CONTACT = [arguments_of(AnyContract)[name] for name in CUSTOMER_FACTS if name != "customer"]


class ContractToday(NamedTuple):
    """This is how one contract stands today."""

    account: Account
    fee: Fee | None
    """The fee is ``None`` unless one is billed today."""
    deadlines: list[Deadline]


def title_of(contract: Contract) -> Text:
    """Name the contract's customer, with their number if they have one."""
    name = clipped(contract.customer or contract.ref, 80)
    return join(filter(None, [name, number_in_words(contract)]), " · ")


def number_in_words(contract: Contract) -> Text | None:
    number = contract.customer_no
    return _("customer no. {number}", number=clipped(number)) if number else None


async def customer_card(contracts: Sequence[Contract], skip: int, request: Request) -> Reply:
    """Return the card, with one page of the contracts. All else on it covers all of them."""
    first = contracts[0]
    rulebook = request.store.rulebook
    many = ManyContracts(request)
    standings = await _standings(contracts, many)
    answer = Answer(
        title_of(first), {"customer_no": first.customer_no, "contracts": len(contracts)}
    )
    answer.values |= {"customer": first.customer, "email": first.email, "phone": first.phone}
    answer.step(ngettext("{n} contract", "{n} contracts", len(contracts)))
    _add_fees(answer, list(standings.values()))
    _add_money_due(answer, [each.account for each in standings.values() if each.account.due])
    answer.note(*many.remarks)
    listed = [
        _as_entry(contract, standings.get(contract.ref), request)
        for contract in contracts[skip : skip + PAGE]
    ]
    letters = await register.letters_of(request.store, [each.ref for each in contracts])
    sections = [
        _section(_("Next deadlines"), _deadlines(list(standings.values()), request)),
        _section(_("Letters"), [_dated(x.day, x.ref, x.kind.label) for x in letters]),
        _section(_("Notes"), _notes(contracts)),
    ]
    contact = labelled(_CONTACT, first.facts(), rulebook)
    return Reply(answer, contact, [*listed, *(each for each in sections if each.lines)])


async def _standings(
    contracts: Sequence[Contract], many: ManyContracts
) -> dict[str, ContractToday]:
    store = many.request.store
    context = many.request.context()
    today = context.today
    marks = await register.marks_of(store, [each.ref for each in contracts])
    found = {}
    async for contract in paced(contracts):
        with many.leaving_out_if_refused(contract):
            family = store.rulebook.family(contract.family)
            fees = family.fees(contract, context)
            fee = fees.on(today) if fees and fees.first_day <= today else None
            deadlines = store.rulebook.deadlines_without_claim(
                contract, context, today, today + planning.LOOK_AHEAD, overdue=True
            )
            key = register.key_of(contract.ref)
            still_open = [each for each in deadlines if not marks.on(key, each).done]
            found[contract.ref] = ContractToday(family.account(contract, context), fee, still_open)
    return found


def _add_fees(answer: Answer, standings: Sequence[ContractToday]) -> None:
    total = Subtotal()
    unsure = []
    unstated = []
    for account, fee, _deadlines in standings:
        if fee and fee.sure:
            total.add(*account.net_and_gross(fee.amount))
            if account.prices is Prices.UNSTATED:
                unstated.append(account.contract.ref)
        elif fee:
            unsure.append(account.contract.ref)
    answer.values |= {"monthly_net": total.net, "monthly_gross": total.gross, "unsure": len(unsure)}
    if total.gross:
        answer.step(
            _(
                "Monthly fees today: {net:eur} net ({gross:eur} gross)",
                net=total.net,
                gross=total.gross,
            )
        )
    if unsure:
        answer.note(_("Not in the sum, as the fee is unsure: {refs}", refs=_first_few(unsure)))
    if unstated:
        refs = _first_few(unstated)
        answer.note(_("Counted as net, as the terms do not mention VAT: {refs}", refs=refs))


def _add_money_due(answer: Answer, accounts: Sequence[Account]) -> None:
    total = Subtotal()
    for account in accounts:
        total.add(*account.net_and_gross(account.due))
    answer.values |= {"due_net": total.net, "due_gross": total.gross}
    if not accounts:
        answer.step(_("Nothing is waiting to be invoiced"))
        return
    due = _(
        "Money due: {net:eur} net ({gross:eur} gross) on {refs}",
        net=total.net,
        gross=total.gross,
        refs=_first_few([account.contract.ref for account in accounts]),
    )
    answer.step(due)


def _as_entry(contract: Contract, standing: ContractToday | None, request: Request) -> Entry:
    entry = contract_entry(contract, request)
    title = join(filter(None, [contract.ref, clipped(contract.site or "", 80)]), " · ")
    money = []
    if standing and (fee := standing.fee):
        money.append(_("Monthly fee today: {fee:eur} {vat}", fee=fee.amount, vat=fee.vat))
    if standing and (account := standing.account).due:
        money.append(_("Money due: {amount:eur} {vat}", amount=account.due, vat=account.vat))
    lines = [*entry.lines, join(money, " · ")] if money else entry.lines
    remark = clipped(contract.remark or "", LONGEST_NOTE)
    return entry._replace(title=title, lines=lines, small_print=[remark])


def _deadlines(standings: Sequence[ContractToday], request: Request) -> list[Text]:
    """List each contract's first deadline of each kind and its follow-ups, the earliest first."""
    firsts: dict[object, tuple[str, Deadline]] = {}
    for account, _fee, deadlines in standings:
        contract = account.contract
        for each in sorted(deadlines, key=lambda each: each.due):
            day = each.due if each.kind is SharedDeadline.FOLLOW_UP else None
            firsts.setdefault((contract.ref, each.kind, day), (contract.ref, each))
    lines = []
    for ref, deadline in sorted(firsts.values(), key=lambda pair: pair[1].due):
        is_own = deadline.kind is SharedDeadline.FOLLOW_UP
        reason = deadline.situation if is_own else deadline.clause
        lines.append(
            join(filter(None, [ref, entries.when(deadline, request.today), reason]), " · ")
        )
    return lines


def _notes(contracts: Sequence[Contract]) -> list[Text]:
    notes = [(note, each.ref) for each in contracts for note in each.events_of(Note)]
    newest_first = sorted(notes, key=lambda pair: pair[0].on)[::-1]
    return [_dated(note.on, ref, clipped(note.text, LONGEST_NOTE)) for note, ref in newest_first]


def _dated(*parts: object) -> Text:
    return join(parts, " · ")


def _section(title: Text, lines: Sequence[Text]) -> Entry:
    return Entry(title, [*lines[:MOST_LINES], *and_more(len(lines) - MOST_LINES)])


def _first_few(refs: Sequence[str]) -> Text:
    return some_of(refs[: 2 * MOST_LINES], len(refs))
