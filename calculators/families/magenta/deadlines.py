"""Derive a stored subscription's deadlines."""

from collections.abc import Iterator
from datetime import date
from itertools import chain

from calculators.answer import NextStep
from calculators.base.periods import DAY, months_after, term_end
from calculators.contracts.action import renew_from
from calculators.contracts.deadline import Deadline, DeadlineKind, Reminding, SharedDeadline
from calculators.contracts.limits import extending
from calculators.contracts.notice import RECORD_NOTICE, NoticeRule
from calculators.families.magenta.events import noted_equipment, returned_by
from calculators.families.magenta.stored_fees import SubscriptionFees
from calculators.families.magenta.term import has_promo, is_consumer, stored_rule
from calculators.families.magenta.terms import Equipment
from calculators.fees.valuation_deadlines import valuation_deadlines
from calculators.notices.term_deadlines import CutOffs
from calculators.text import _

RECORD_EQUIPMENT = NextStep(_("Record the return"), "equipment", form=True)
_FOLLOWS_THE_INDEX = _("It is indexed with the monthly fee, once that adjustment is applied.")


class SubscriptionDeadline(DeadlineKind):
    PROMO_END = "promo-end", _("End of free months"), Reminding((7,), routine=True)
    SERVICE_FEE = "service-fee", _("Service fee"), Reminding((7,), routine=True)
    EQUIPMENT_RETURN = "equipment-return", _("Equipment return"), Reminding((7, 1, 0))


def deadlines(fees: SubscriptionFees, years: range) -> Iterator[Deadline]:
    contract = fees.contract
    last_day = fees.last_day
    running = chain(
        _term_deadlines(fees, years),
        _billing_deadlines(fees, years),
        valuation_deadlines(fees, years),
    )
    yield from (deadline for deadline in running if deadline.due <= (last_day or date.max))
    if last_day and not returned_by(contract, fees.context.today) and fees.terms.general:
        yield from _equipment_return(fees.terms.general.equipment, last_day, fees)


def renewal_step(rule: NoticeRule, today: date) -> NextStep:
    bound_until = rule.bound_until(today)
    return renew_from(max(bound_until + DAY, today) if bound_until else today)


def _term_deadlines(fees: SubscriptionFees, years: range) -> Iterator[Deadline]:
    rule = stored_rule(fees.contract, fees.context)
    cut_offs = CutOffs(rule, fees, renewal_step(rule, fees.context.today))
    yield from cut_offs.deadlines(years, consumer=is_consumer(fees.contract))
    if rule.term_end is None or rule.renewals or rule.term_end.year < years.start:
        return
    fee, doubt = cut_offs.fee_on(rule.term_end)
    if fees.last_day:
        situation = _(
            "The minimum term ends; the contract, worth {yearly:eur} a year incl. VAT, ends on "
            "{day}.",
            yearly=fee * 12,
            day=fees.last_day,
        )
    else:
        situation = _(
            "The minimum term ends; the contract, worth {yearly:eur} a year incl. VAT, then runs "
            "without one.",
            yearly=fee * 12,
        )
    yield Deadline(
        SharedDeadline.TERM_END,
        rule.term_end,
        situation,
        _("Offer a renewal."),
        rule.term_clause,
        fee * 12,
        (*rule.remarks, *doubt),
        (cut_offs.renew,) if fees.last_day else (cut_offs.renew, RECORD_NOTICE),
    )


def _billing_deadlines(fees: SubscriptionFees, years: range) -> Iterator[Deadline]:
    """Yield the end of the free months and the days on which the service fee is billed.

    Both count from the contract's first day, whatever was renewed since.
    """
    contract = fees.contract
    context = fees.context
    start = fees.first_day
    todo = _("Tell the customer, so that the invoice is no surprise.")
    offer = fees.first_terms.offer
    if offer and offer.free_months:
        due = term_end(start, offer.free_months)
        if due.year >= years.start and has_promo(contract, context) and (fee := fees.on(due + DAY)):
            situation = _(
                "The free months end; from then on {fee:eur} a month incl. VAT is billed.",
                fee=fee.amount,
            )
            yield Deadline(
                SubscriptionDeadline.PROMO_END, due, situation, todo, offer.clause, fee.amount
            )
    if charge := fees.terms.service_fee:
        law = context.law.on_service_fee(contract.family, consumer=is_consumer(contract))
        caveats = (_FOLLOWS_THE_INDEX, *law) if charge.indexed else law
        for year in range(max(years.start, start.year + 1), years.stop):
            due = months_after(start, 12 * (year - start.year))
            amount = fees.yearly_fee(due) if charge.indexed else charge.amount
            situation = _("The yearly service fee of {fee:eur} incl. VAT is billed.", fee=amount)
            if amount is not None:
                yield Deadline(
                    SubscriptionDeadline.SERVICE_FEE,
                    due,
                    situation,
                    todo,
                    charge.clause,
                    amount,
                    caveats,
                )


def _equipment_return(
    rule: Equipment, last_day: date, fees: SubscriptionFees
) -> Iterator[Deadline]:
    noted = noted_equipment(fees.contract)
    modems, boxes = (noted.modems, noted.boxes) if noted else (1, 0)
    if (noted and noted.missing) or not (modems or boxes):
        return
    deadline = Deadline(
        SubscriptionDeadline.EQUIPMENT_RETURN,
        rule.after(last_day),
        _(
            "If it is not back by then, {handling:eur} is due, plus up to {modem:eur} a modem and "
            "{box:eur} a box (incl. VAT).",
            handling=rule.handling,
            modem=rule.modem,
            box=rule.box,
        ),
        _("Have the equipment sent back and record the day, or record that it is not coming."),
        rule.clause,
        rule.handling + rule.penalty(modems, boxes),
        next_steps=(RECORD_EQUIPMENT,),
        lingers=True,
    )
    yield extending(deadline)
