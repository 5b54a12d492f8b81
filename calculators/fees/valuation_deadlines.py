"""Derive the deadlines of index adjustments: due days, increases that lapse, reductions owed."""

from collections.abc import Iterator
from datetime import date

from calculators.answer import NextStep
from calculators.base.periods import DAY
from calculators.contracts.deadline import Deadline, SharedDeadline
from calculators.fees.fee import Fees
from calculators.fees.valuation import Valuation
from calculators.index.method import FeeChange
from calculators.text import Text, _


def valuation_deadlines(fees: Fees, years: range) -> Iterator[Deadline]:
    """Yield the deadlines of ``years``, and of earlier years whose adjustment is still owed."""
    facts = fees.contract.on(fees.context.today)
    first = years.start if fees.follows_every_increase(facts) else fees.included_year(facts) + 1
    for year in range(first, years.stop):
        valuation = Valuation.of(fees, year)
        if valuation is None or (year < years.start and not _is_owed(valuation)):
            continue
        # Without events, ``first`` already lies after every year that is recorded.
        if fees.contract.events and valuation.recorded:
            continue
        yield _due_deadline(valuation)
        if (change := valuation.change) and _can_lapse(valuation):
            yield _lapse_deadline(valuation, change)


def _due_deadline(valuation: Valuation) -> Deadline:
    kind = SharedDeadline.VALUATION
    change = valuation.outcome
    vat = valuation.fees.vat
    act_by = valuation.due - DAY if valuation.fees.announces else None
    if not isinstance(change, FeeChange):
        todo = _("Check again before the day.")
        return Deadline(kind, valuation.due, change, todo, valuation.clause, act_by=act_by)
    yearly = abs(change.monthly) * 12
    if change.monthly:
        situation = _(
            "The monthly fee goes from {before:eur} to {after:eur} {vat} (index {percent:rate}): "
            "{yearly:eur} a year.",
            before=change.before,
            after=change.after,
            vat=vat,
            percent=change.percent,
            yearly=yearly,
        )
    else:
        situation = _("The monthly fee stays at {fee:eur} {vat}.", fee=change.after, vat=vat)
    caveats, steps = _caveats_and_steps(valuation)
    return Deadline(
        kind,
        valuation.due,
        situation,
        _what_to_do(valuation),
        valuation.clause,
        yearly,
        caveats,
        steps if change.monthly else (),
        act_by=act_by,
        lingers=_is_owed(valuation),
    )


def _is_owed(valuation: Valuation) -> bool:
    """Tell whether an adjustment binds: a reduction does, and an increase that cannot lapse."""
    binds = valuation.monthly < 0 or (valuation.monthly > 0 and not valuation.fees.announces)
    return binds and not valuation.assumed


def _what_to_do(valuation: Valuation) -> Text:
    today = valuation.fees.context.today
    due = valuation.due
    if not valuation.monthly:
        return _("Nothing to do.")
    if valuation.monthly < 0 and today >= due:
        return _("The reduction is owed since {day}. Apply it, and refund the difference.", day=due)
    if not valuation.fees.announces:
        return _("Record the adjustment, and bill the new fee from {day}.", day=due)
    if today < due:
        return _("Tell the customer by {day}, and record the adjustment.", day=due - DAY)
    return _what_to_do_before_lapse(valuation)


def _what_to_do_before_lapse(valuation: Valuation) -> Text:
    if valuation.fees.context.today <= valuation.tell_by:
        return _(
            "Apply it and tell the customer by {day} at the latest, or record that it is skipped.",
            day=valuation.tell_by,
        )
    return _(
        "The last day to tell the customer was {day}. Record the increase if that was done, or "
        "else that it is skipped.",
        day=valuation.tell_by,
    )


def _can_lapse(valuation: Valuation) -> bool:
    fees = valuation.fees
    year = valuation.year
    taken = valuation.assumed or fees.follows_every_increase(valuation.facts)
    open_all_year = valuation.until == date(year, 12, 31) and year not in fees.contract.billed
    return fees.announces and valuation.monthly > 0 and open_all_year and not taken


def _lapse_deadline(valuation: Valuation, change: FeeChange) -> Deadline:
    situation = _(
        "This year's increase from {before:eur} to {after:eur} {vat} is not recorded; "
        "{yearly:eur} a year lapses.",
        before=change.before,
        after=change.after,
        vat=valuation.fees.vat,
        yearly=change.monthly * 12,
    )
    return Deadline(
        SharedDeadline.VALUATION_LAPSE,
        valuation.until,
        situation,
        _what_to_do_before_lapse(valuation),
        valuation.clause,
        change.monthly * 12,
        *_caveats_and_steps(valuation),
        act_by=valuation.tell_by,
    )


def _caveats_and_steps(valuation: Valuation) -> tuple[tuple[Text, ...], tuple[NextStep, ...]]:
    """Return the caveats and next steps, which settle an unsure fee before any decision."""
    fees = valuation.fees
    today = valuation.fees.context.today
    if not valuation.sure and (fee := fees.on(min(today, valuation.until))) and fee.doubt:
        return (*valuation.caveats, fee.doubt), fee.ways_to_settle
    return valuation.caveats, valuation.ways_to_decide()
