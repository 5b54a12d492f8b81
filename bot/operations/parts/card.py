"""Build a contract's card: what people ask first, then its life, then its deadlines."""

from collections.abc import Iterator
from datetime import date
from itertools import chain
from typing import Any

from bot.operations.base.request import Request
from bot.replies import entries, life
from bot.replies.labels import labelled, named
from bot.replies.reply import Button, Call, Entry, Reply, Then, buttons_for, card_button
from bot.values.reader import written
from calculators.answer import Answer, Table
from calculators.arguments import arguments_of
from calculators.base.periods import DAY
from calculators.calculation import Context
from calculators.contracts.claims import Account, Invoiced
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline, SharedDeadline
from calculators.contracts.notice import NoticeRule, ending
from calculators.families.family import Family
from calculators.fees.answers import changes_around
from calculators.rulebook import AnyContract, Rulebook, services_of
from calculators.text import Text, _, join
from reminders import planning
from reminders.register import Mark

MOST_DEADLINES = 6
MOST_SERVICES = 60
NEAR = 90 * DAY
"""A deadline that is further off than this is listed without buttons."""
_FACTS = arguments_of(AnyContract)
_AT_THE_TOP = ("family", "tariff", "units", "owner")
_OF_THE_CUSTOMER = (
    ("customer_no", "contact"),
    ("email", "phone", "by_post"),
    ("address",),
    ("site",),
)
"""Each group of these facts is one line of the card's part on the customer."""
_SHOWN_ELSEWHERE = {*_AT_THE_TOP, *life.FACTS_SHOWN, *chain(*_OF_THE_CUSTOMER), "remark"}
_CALCULATIONS = {
    "term": _("Term"),
    "price": _("Price"),
    "surcharge": _("Surcharge"),
    "valuation": _("Valuation"),
}


async def card(contract: Contract, request: Request) -> Reply:
    rulebook = request.store.rulebook
    context = request.context()
    family = rulebook.family(contract.family)
    reply, deadlines = await _head(contract, request)
    others = [a for f, a in _FACTS.items() if f not in _SHOWN_ELSEWHERE]
    story = Entry(
        _("So far"),
        life.lines(family.account(contract, context), rulebook),
        labelled(others, contract.facts(), rulebook),
        buttons_for(family.next_steps(contract, context), contract),
    )
    today = request.today
    at_the_top = [
        Entry(_("Customer"), _customer_lines(contract, rulebook)),
        Entry(_("Notes"), [*_remark_lines(contract), *life.notes(contract)]),
    ]
    reply.entries = [entry for entry in at_the_top if entry.lines]
    reply.entries += [story, *(_deadline_entry(contract, *pair, today) for pair in deadlines)]
    reply.answer.table = _services_table(contract)
    reply.buttons += _buttons(contract, request)
    return reply


async def brief_card(contract: Contract, request: Request) -> Reply:
    """Return the card for a confirmation: how things stand, and the deadline that comes next."""
    reply, deadlines = await _head(contract, request)
    coming = [(deadline, mark) for deadline, mark in deadlines if not mark.done]
    reply.entries = [_deadline_entry(contract, *pair, request.today) for pair in coming[:1]]
    reply.buttons.append(card_button(_("Open contract"), contract))
    return reply


async def _head(contract: Contract, request: Request) -> tuple[Reply, list[tuple[Deadline, Mark]]]:
    """Return the top of a card, and the deadlines that may be listed below it."""
    rulebook = request.store.rulebook
    family = rulebook.family(contract.family)
    answer = Answer(
        named(contract), {name: _as_result(fact) for name, fact in contract.facts().items()}
    )
    _add_key_facts(answer, family, family.account(contract, request.context()))
    answer.note(*(doubt.text for doubt in rulebook.doubts(contract, request.context())))
    deadlines = await _deadlines_to_show(contract, request)
    if not deadlines:
        answer.note(_("No deadline is open."))
    top = [_FACTS[name] for name in _AT_THE_TOP]
    understood = labelled(top, contract.on(request.today).facts(), rulebook)
    return Reply(answer, understood, buttons=buttons_for(answer.next_steps, contract)), deadlines


def _customer_lines(contract: Contract, rulebook: Rulebook) -> list[Text]:
    facts = contract.facts()
    lines = (labelled(map(_FACTS.__getitem__, line), facts, rulebook) for line in _OF_THE_CUSTOMER)
    return [join(line, " · ") for line in lines if line]


def _remark_lines(contract: Contract) -> list[Text]:
    """Return the remark in full, which other replies cut short."""
    return [join([_FACTS["remark"].label, contract.remark], ": ")] if contract.remark else []


def _as_result(fact: object) -> str | int | date:
    return fact if isinstance(fact, int | date) else written(fact)


def _add_key_facts(answer: Answer, family: Family[Any, Any], account: Account) -> None:
    """Add what people ask first: the fee, the term, the ISP obligation and the money due."""
    contract = account.contract
    context = account.context
    _add_fee(answer, family, contract, context)
    if rule := family.notice_rule(contract, context):
        _add_term(answer, rule, contract, context.today)
    elif contract.ended:
        answer.step(ending(contract.ended, context.today))
    if site := family.progress(contract, context):
        answer.step(entries.progress(site, account), str(family.obligation_clause))
    if Invoiced in family.events:
        answer.values["due"] = account.due
        if account.due:
            answer.step(_("Money due: {amount:eur} {vat}", amount=account.due, vat=account.vat))
        else:
            answer.step(_("Nothing is waiting to be invoiced"))
            answer.note(*account.caveats)
    answer.note(*family.gaps(contract, context))


def _add_fee(
    answer: Answer, family: Family[Any, Any], contract: Contract, context: Context
) -> None:
    fees = family.fees(contract, context)
    if fees is None or (fee := fees.on(context.today)) is None:
        return
    answer.values |= {"fee_today": fee.amount, "fee_sure": fee.sure}
    answer.step(_("Monthly fee today: {fee:eur} {vat}", fee=fee.amount, vat=fee.vat))
    answer.steps += changes_around(fees, context.today, latest_too=False)
    if fee.doubt:
        answer.note(fee.doubt)
        answer.next_steps += fee.ways_to_settle


def _add_term(answer: Answer, rule: NoticeRule, contract: Contract, today: date) -> None:
    last_day = rule.last_day(contract)
    until = rule.bound_until(last_day or today)
    answer.values["bound_until"] = until
    if (last_day or date.max) >= today:
        if until is None:
            bound = _("No minimum term")
        elif until < today:
            bound = _("No longer bound: the minimum term ended on {day}", day=until)
        else:
            bound = _("Bound until {day}", day=until)
        if rule.renewals and last_day is None:
            bound = _("{bound}; it then renews itself", bound=bound)
        answer.step(bound, rule.renewals.clause if rule.renewals else rule.term_clause)
    if last_day is None:
        end = rule.earliest_end(today)
        by = answer.values["notice_by"] = rule.notice_by(end)
        answer.step(_("Next cut-off: notice by {by}, to {end}", by=by, end=end), rule.notice.clause)
    else:
        answer.step(rule.ending(contract, last_day, today))
    answer.note(*rule.gaps(contract), *rule.remarks, *rule.other_readings(contract, today))


def _services_table(contract: Contract) -> Table | None:
    rows = [(s.unit, s.isp, s.start, s.live, s.end) for s in services_of(contract)[-MOST_SERVICES:]]
    header = [_("Unit"), _("ISP"), _("Signed"), _("In service from"), _("Last day")]
    return Table(header, rows) if rows else None


async def _deadlines_to_show(contract: Contract, request: Request) -> list[tuple[Deadline, Mark]]:
    """Return the first overdue and the next deadline of each kind, and every open follow-up."""
    today = request.today
    found = await planning.deadlines_of(
        request.store, contract, request.context(), today, today + planning.LOOK_AHEAD
    )
    firsts = {
        (d.kind, d.due if d.kind is SharedDeadline.FOLLOW_UP else d.is_overdue(today)): (d, mark)
        for d, mark in reversed(found)
        if d.kind is not SharedDeadline.VALUATION_LAPSE or d.due.year == today.year
        if d.kind is not SharedDeadline.FOLLOW_UP or not (mark.done and d.due < today)
    }
    return sorted(firsts.values(), key=lambda pair: pair[0].due)[:MOST_DEADLINES]


def _deadline_entry(contract: Contract, deadline: Deadline, mark: Mark, today: date) -> Entry:
    title = entries.when(deadline, today)
    small_print = [deadline.clause, *deadline.caveats]
    if mark.done:
        return Entry(title, [_("Marked as done.")], buttons=[entries.reopen(contract, deadline)])
    if deadline.due > today + NEAR and deadline.kind is not SharedDeadline.VALUATION_LAPSE:
        return Entry(title, [deadline.situation], [deadline.clause])
    if mark.snoozed_until and mark.snoozed_until > today:
        small_print.append(_("snoozed until {day}", day=mark.snoozed_until))
    return Entry(
        title, [deadline.situation], small_print, entries.actions(contract, deadline, today)
    )


def _has_a_letter(contract: Contract, request: Request) -> bool:
    """Say whether a letter can be written now, or after a question that has buttons."""
    family = request.store.rulebook.family(contract.family)
    tried = family.try_letters(contract, request.context())
    return any(refusal is None or refusal.ways_out for _kind, refusal in tried)


def _buttons(contract: Contract, request: Request) -> Iterator[Button]:
    ref = contract.ref
    main = [c for c in request.store.rulebook.calculations if c.main]
    for command, label in _CALCULATIONS.items():
        for calculation in main:
            if calculation.command == command and contract.family in calculation.families:
                yield Button(label, Call(command, calculation.topic, ref))
    if _has_a_letter(contract, request):
        yield Button(_("Letter"), Call("contract", "letter", ref))
    yield Button(_("Customer"), Call("contract", "customer", ref))
    yield Button(_("Note"), Call("contract", "note", ref), Then.FORM)
    yield Button(_("Follow-up"), Call("deadlines", "add", ref), Then.FORM)
    yield Button(_("Book"), Call("contract", "book", ref), Then.FORM)
    yield Button(_("Edit"), Call("contract", "edit", ref), Then.FORM)
    yield Button(_("History"), Call("contract", "history", ref))
