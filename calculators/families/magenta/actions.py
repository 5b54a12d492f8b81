"""Record a subscription's renewal, change of tariff, end and equipment."""

from datetime import date
from decimal import Decimal
from typing import Annotated

from pydantic import Field

from calculators import vocabulary as v
from calculators.answer import Refusal
from calculators.arguments import Arg, Inputs, in_order, one_of
from calculators.base.periods import DAY
from calculators.base.workdays import extended
from calculators.calculation import Context
from calculators.contracts.action import (
    Recorded,
    action,
    check_starts_later,
    closing,
    not_after,
    not_ahead,
    not_before,
    renewing,
)
from calculators.contracts.contract import Contract
from calculators.families.magenta.edition import edition, find_tariff
from calculators.families.magenta.events import (
    WHICH_CAUSE,
    Boxes,
    Cause,
    EndedEarly,
    EquipmentNoted,
    Modems,
    Renewed,
    TariffChanged,
    early_end,
    noted_equipment,
)
from calculators.families.magenta.exit import USUAL_MONTHS
from calculators.families.magenta.facts import Returned, SubscriptionContract
from calculators.families.magenta.money_due import recorded_leaving
from calculators.families.magenta.stored_fees import SubscriptionFees
from calculators.families.magenta.term import agreed_months, is_consumer, stored_rule
from calculators.fees.events import Adjusted, FeeAgreed, agree_fee, withdraw
from calculators.fees.valuation import Valuation
from calculators.text import _, neutral

NewStart = Annotated[v.Day, Arg(_("Start of the new term"), "beginn", "ab", "from", "on", "am")]
NewMonths = Annotated[
    v.MonthCount,
    Arg(
        _("Term in months"),
        *("monate", "laufzeit", "bindung", "mvd", "term"),
        hint=_("If left empty: as long as the last term, or 24 months if there was none."),
    ),
]
NewFee = Annotated[
    v.Amount,
    Arg(
        _("New monthly fee"),
        *("entgelt", "preis", "price"),
        hint=_("If left empty: a new tariff's list price, or else the fee as it is billed."),
    ),
]
NewTariff = Annotated[v.TariffName, Arg(_("New tariff"), "tarif", "produkt", "to", "auf")]


class RenewalInputs(Inputs):
    start: NewStart
    months: Annotated[NewMonths, Field(ge=1)] | None = None
    tariff: NewTariff | None = None
    fee: NewFee | None = None


class TariffInputs(Inputs):
    tariff: NewTariff
    on: Annotated[v.Day, Arg(_("First day"), "ab", "am", "from")]
    fee: NewFee | None = None


class CloseInputs(Inputs):
    ended: v.Ended
    cause: Annotated[
        Cause | None,
        Arg(
            _("Why it ends"),
            "grund",
            "ursache",
            hint=_("Without it no remaining fees are claimed. {which}", which=WHICH_CAUSE),
        ),
    ] = None
    learned: Annotated[
        v.Day | None,
        Arg(
            _("Death reported on"),
            *("erfahren", "kenntnis", "gemeldet"),
            hint=_("The heirs' period runs from this day. Today, if left empty."),
        ),
    ] = None


class EquipmentInputs(Inputs):
    returned: Returned | None = None
    missing: Annotated[
        v.Flag, Arg(_("Not returned at all"), "fehlt", "verloren", "lost", "never")
    ] = False
    modems: Annotated[Modems | None, Arg(_("Modems"), "modem", hint=_("One, if left empty."))] = (
        None
    )
    boxes: Boxes | None = None


@renewing
def renew(inputs: RenewalInputs, contract: Contract, context: Context) -> Recorded:
    start = inputs.start
    rule = stored_rule(contract, context)
    check_starts_later(rule.first_day, start)
    last_day = rule.last_day(contract)
    if last_day and start > last_day + DAY:
        not_after(last_day, start, "start")
    last_months = agreed_months(contract.months, edition(context, contract.family, contract.start))
    months = inputs.months or last_months or USUAL_MONTHS
    recorded = Recorded(contract.changed({"notice_given": None, "ended": None, "returned": None}))
    if noted := noted_equipment(contract):
        recorded.contract = recorded.contract.without(noted)
    tariff = inputs.tariff and find_tariff(context, inputs.tariff, contract.family, start).name
    if tariff and tariff != contract.on(start).tariff:
        _change_tariff(recorded, tariff, start, inputs.fee, context)
    elif inputs.fee is not None:
        agree_fee(recorded, FeeAgreed, start, inputs.fee, context.today)
    first_void = max(start, context.today + DAY)
    withdraw(recorded, lambda event: event.year == start.year and event.on >= first_void)
    recorded.contract = recorded.contract.with_event(
        Renewed, start, {"start": start, "months": months}, notice_withdrawn=rule.given(contract)
    )
    _remark_on_renewal(recorded, contract, start, months, context)
    return recorded


def _remark_on_renewal(
    recorded: Recorded, before: Contract, start: date, months: int, context: Context
) -> None:
    if clause := edition(context, before.family, start).index:
        recorded.notes.append(
            _(
                "The next index adjustment is possible on {day} ({clause}). There are no free "
                "months.",
                day=clause.due(start.year + 1),
                clause=clause.clause,
            )
        )
    for event in recorded.contract.events_of(Adjusted):
        if event.year == start.year and event.on >= start and not event.skipped:
            recorded.notes.append(
                _(
                    "The increase from {day} stays, as it is billed already. After this renewal it "
                    "was not allowed: check whether the customer is owed a credit note.",
                    day=event.on,
                )
            )
    valuation = Valuation.of(SubscriptionFees(before, context), start.year)
    if valuation and valuation.is_open and valuation.monthly > 0:
        recorded.notes.append(
            _(
                "The increase of {year} ({monthly:eur} a month) cannot take effect after the "
                "renewal.",
                year=start.year,
                monthly=valuation.monthly,
            )
        )
    limit = context.terms.law.on(start).term_limit
    if limit and months > limit.months and not is_consumer(before):
        recorded.notes.append(limit.warning())


@action(
    "tariff",
    "tarif",
    "tarifwechsel",
    "wechsel",
    title=_("Record a change of tariff"),
    example="C-401 tariff=300+tvl on=2027-01-01",
    positional=("on", "tariff", "fee"),
)
def change_tariff(inputs: TariffInputs, contract: Contract, context: Context) -> Recorded:
    not_before(contract.first.start, inputs.on, "on")
    not_after(stored_rule(contract, context).last_day(contract), inputs.on, "on")
    name = find_tariff(context, inputs.tariff, contract.family, inputs.on).name
    if name == contract.on(inputs.on).tariff and inputs.fee is None:
        reason = _("{tariff} is the tariff already. For a new price, add `fee`.", tariff=name)
        raise Refusal(reason, "tariff")
    recorded = Recorded(contract)
    _change_tariff(recorded, name, inputs.on, inputs.fee, context)
    return recorded


def _change_tariff(
    recorded: Recorded, name: str, on: date, fee: Decimal | None, context: Context
) -> None:
    then = recorded.contract.on(on)
    new = find_tariff(context, name, then.family, on)
    bound_until = stored_rule(then, context).bound_until(on)
    rule = new.terms.changing
    if rule and bound_until and on <= bound_until:
        old = then.tariff and find_tariff(context, then.tariff, then.family, then.first.start)
        if not old:
            recorded.notes.append(
                _(
                    "No old tariff is recorded, so check that the new one is not cheaper: during "
                    "the minimum term it may not be ({clause}).",
                    clause=rule.clause,
                )
            )
        elif new.tariff.fee < new.terms.tariffs.get(old.name, old.tariff).fee:
            reason = _(
                "{new} is cheaper than {old}, which is not allowed during the minimum term "
                "({clause}). It is possible from {day}.",
                new=new.name,
                old=old.name,
                clause=rule.clause,
                day=bound_until + DAY,
            )
            raise Refusal(reason, "tariff")
    amount = new.tariff.fee if fee is None else fee
    agree_fee(recorded, TariffChanged, on, amount, context.today, tariff=new.name)


@closing
def close(inputs: CloseInputs, contract: Contract, context: Context) -> Recorded:
    recorded = Recorded(contract)
    _drop_renewals_after(max(inputs.ended, context.today), recorded)
    not_before(recorded.contract.start, inputs.ended, "ended")
    closed = recorded.contract.changed({"ended": inputs.ended}).reconciled()
    recorded.contract = _with_cause(closed, inputs, context.today)
    if leaving := recorded_leaving(SubscriptionFees(recorded.contract, context)):
        reckoning = neutral("{how} ({clause}).", how=leaving.reckoning, clause=leaving.clause)
        recorded.result = leaving.result
        recorded.notes += [reckoning, *leaving.caveats]
    return recorded


def _drop_renewals_after(day: date, recorded: Recorded) -> None:
    """Take out the renewals that will not begin, each with the fee that was agreed for it."""
    for renewal in reversed(recorded.contract.events_of(Renewed)):
        if renewal.on > day:
            recorded.contract = recorded.contract.without(renewal)
            recorded.notes.append(_("The renewal from {day} no longer applies.", day=renewal.on))
            for agreed in reversed(recorded.contract.events_of(FeeAgreed)):
                if agreed.on == renewal.on:
                    recorded.contract = recorded.contract.without(agreed)


def _with_cause(contract: Contract, inputs: CloseInputs, today: date) -> Contract:
    earlier = early_end(contract)
    cause = inputs.cause or (earlier.cause if earlier else None)
    if inputs.learned and cause is not Cause.DEATH:
        raise Refusal(_("`learned` is only for an end by the customer's death."), "learned")
    if not (inputs.cause or inputs.learned):
        return contract
    learned = None
    if cause is Cause.DEATH:
        in_order(("ended", inputs.ended), ("learned", inputs.learned))
        learned = inputs.learned or (earlier.learned if earlier else None) or today
        not_ahead(today, learned, "learned")
    known_on = earlier.known_on if earlier else min(today, inputs.ended)
    contract = contract.without(earlier) if earlier else contract
    return contract.with_event(
        EndedEarly, inputs.ended, {}, cause=cause, known_on=known_on, learned=learned
    )


@action(
    "equipment",
    "geräte",
    "rückgabe",
    "returned",
    title=_("Record that equipment is back, or is not coming"),
    example="C-401 returned=2026-12-18",
    positional=("returned",),
)
def equipment(
    inputs: EquipmentInputs, contract: SubscriptionContract, context: Context
) -> Recorded:
    terms = edition(context, contract.family, contract.start)
    rule = terms.stated(terms.general).equipment
    last_day = SubscriptionFees(contract, context).last_day
    has_counts = inputs.modems is not None or inputs.boxes is not None
    if not (inputs.returned or inputs.missing or has_counts):
        raise one_of("returned", "missing")
    if inputs.returned:
        not_before(contract.first.start, inputs.returned, "returned")
        not_ahead(context.today, inputs.returned, "returned")
        contract = contract.changed({"returned": inputs.returned})
    if inputs.missing:
        _check_missing(contract, last_day and extended(rule.after(last_day)), context.today)
    if inputs.missing or has_counts:
        noted = noted_equipment(contract)
        typed = inputs.model_dump(exclude={"returned"}, exclude_defaults=True)
        details = (noted.model_dump(exclude={"on"}) if noted else {}) | typed
        contract = contract.without(noted) if noted else contract
        contract = contract.with_event(EquipmentNoted, context.today, {}, **details)
    return Recorded(contract)


def _check_missing(contract: SubscriptionContract, due: date | None, today: date) -> None:
    if contract.returned:
        reason = _(
            "It is recorded as returned on {day}. If that is wrong, use `/contract edit …`.",
            day=contract.returned,
        )
    elif due is None:
        reason = _("The contract has not ended. Record its end or the notice first.")
    elif today <= due:
        reason = _("The customer may still return it until {day}. Record it after that.", day=due)
    else:
        return
    raise Refusal(reason, "missing")
