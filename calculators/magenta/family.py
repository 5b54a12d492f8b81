"""A stored subscription and its deadlines."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import chain

from calculators.arguments import in_order, one_of
from calculators.calculation import Context
from calculators.contract import Contract
from calculators.deadline import Deadline, DeadlineKind
from calculators.family import Family
from calculators.index.remarks import unavailable
from calculators.limits import extension
from calculators.magenta.course import Course, Facts
from calculators.magenta.edition import GROSS, edition, find_tariff
from calculators.magenta.fee import MonthlyFee, monthly_fee
from calculators.magenta.price import has_promo
from calculators.magenta.term import agreed_months, stored_rule
from calculators.magenta.terms import Equipment, SubscriptionTerms
from calculators.periods import months_after, term_end
from calculators.text import _
from calculators.valuation import Valuation


class Subscription(Family[SubscriptionTerms]):
    terms_model = SubscriptionTerms
    facts = (
        "tariff",
        "start",
        "months",
        "fee",
        "fee_year",
        "billed",
        "notice_given",
        "returned",
        "watch",
    )
    required = ("start",)

    @property
    def tariffs(self) -> list[str]:
        return list(dict.fromkeys(name for terms in self.editions.all for name in terms.tariffs))

    def checked(self, contract: Contract, context: Context) -> Contract:
        in_order(("start", contract.start), ("ended", contract.ended))
        if contract.tariff is None:
            if contract.fee is None:
                raise one_of("tariff", "fee")
            return contract
        name = find_tariff(context, contract.tariff, self.name, contract.start).name
        return contract if name == contract.tariff else contract.model_copy(update={"tariff": name})

    def last_day(self, contract: Contract, context: Context) -> date | None:
        return stored_rule(contract, context).last_day(contract)

    def deadlines(self, contract: Contract, context: Context, years: range) -> Iterator[Deadline]:
        terms, last_day = (
            edition(context, self.name, contract.start),
            self.last_day(contract, context),
        )
        running = chain(
            self._term(contract, context, terms, years),
            self._fees(contract, context, terms, years),
            self._valuations(contract, context, years),
        )
        yield from (deadline for deadline in running if deadline.due <= (last_day or date.max))
        if last_day and terms.general and not contract.returned:
            yield _equipment_return(terms.general.equipment, last_day)

    def valuation(
        self, contract: Contract, context: Context, year: int, inflation: Decimal | None = None
    ) -> Valuation | None:
        fee, start = self._fee(contract, context), contract.start or context.today
        clause = fee.terms.index
        due = clause.due(year)
        if year <= start.year or due > (self.last_day(contract, context) or due):
            return None
        recorded = (contract.fee_year or 0) >= year
        facts = Facts.of(
            contract, start, min(contract.fee_year, year - 1) if contract.fee_year else None
        )._replace(inflation=inflation)
        course = Course.of(facts, fee, year, context, lapsed_before=min(year, context.today.year))
        if course.path.missing:
            return Valuation(
                due, clause.clause, GROSS, unavailable(clause.series, course.path.missing), recorded
            )
        if not course.rows:
            return None
        change = course.rows[-1].as_fee_change()
        return Valuation(
            due, clause.clause, GROSS, change, recorded, date(year, 12, 31), course.lapsed
        )

    def _fee(self, contract: Contract, context: Context) -> MonthlyFee:
        return monthly_fee(context, contract.fee, contract.tariff, self.name, contract.start)

    def _fee_on(self, day: date, contract: Contract, context: Context) -> Decimal:
        """The best known monthly fee on that day."""
        fee = self._fee(contract, context)
        year = day.year if day >= fee.terms.index.due(day.year) else day.year - 1
        facts = Facts.of(contract, contract.start or day, contract.fee_year)
        return Course.of(facts, fee, year, context, lapsed_before=year + 1).fee

    def _term(
        self, contract: Contract, context: Context, terms: SubscriptionTerms, years: range
    ) -> Iterator[Deadline]:
        rule, has_term = stored_rule(contract, context), agreed_months(contract.months, terms) > 0
        if not contract.watch and not (has_term and rule.first_end.year >= years[0]):
            return
        fee = self._fee_on(max(rule.first_end, context.today), contract, context)
        yield from rule.cut_offs(contract, years, fee, GROSS, has_term=has_term)
        if has_term:
            yield _term_end(rule.not_before, rule.last_day(contract), fee * 12, terms.term.clause)

    def _fees(
        self, contract: Contract, context: Context, terms: SubscriptionTerms, years: range
    ) -> Iterator[Deadline]:
        start = contract.start or context.today
        tell = _("Tell the customer, so that the invoice is no surprise.")
        if terms.offer and terms.offer.free_months and has_promo(contract, context):
            fee = self._fee(contract, context).amount
            situation = _(
                "The free months end; from then on {fee:eur} a month incl. VAT is billed.", fee=fee
            )
            yield Deadline(
                DeadlineKind.PROMO_END,
                term_end(start, terms.offer.free_months),
                situation,
                tell,
                terms.offer.clause,
                fee,
            )
        if charge := terms.service_fee:
            situation = _(
                "The yearly service fee of {fee:eur} incl. VAT is billed.", fee=charge.amount
            )
            for year in range(max(years.start, start.year + 1), years.stop):
                due = months_after(start, 12 * (year - start.year))
                yield Deadline(
                    DeadlineKind.SERVICE_FEE, due, situation, tell, charge.clause, charge.amount
                )

    def _valuations(self, contract: Contract, context: Context, years: range) -> Iterator[Deadline]:
        for year in range(max(years.start, (contract.fee_year or 0) + 1), years.stop):
            if valuation := self.valuation(contract, context, year):
                yield valuation.deadline()
                if contract.fee_year and year not in contract.billed:
                    yield from _lapse(valuation)


def _term_end(due: date, last_day: date | None, yearly: Decimal, clause: str) -> Deadline:
    situation = (
        _(
            "The minimum term ends; the contract, worth {yearly:eur} a year incl. VAT, ends on "
            "{day}.",
            yearly=yearly,
            day=last_day,
        )
        if last_day
        else _(
            "The minimum term ends; the contract, worth {yearly:eur} a year incl. VAT, then runs "
            "without one.",
            yearly=yearly,
        )
    )
    return Deadline(DeadlineKind.TERM_END, due, situation, _("Offer a renewal."), clause, yearly)


def _lapse(valuation: Valuation) -> Iterator[Deadline]:
    if valuation.lapses and (change := valuation.change) and change.monthly > 0:
        yield Deadline(
            DeadlineKind.VALUATION_LAPSE,
            valuation.lapses,
            _(
                "This year's increase from {before:eur} to {after:eur} incl. VAT is not recorded; "
                "{yearly:eur} a year lapses.",
                before=change.before,
                after=change.after,
                yearly=change.monthly * 12,
            ),
            _(
                "Apply it, telling the customer in the billing period before, or record that it "
                "is skipped."
            ),
            valuation.clause,
            change.monthly * 12,
            valuation.caveats,
        )


def _equipment_return(rule: Equipment, last_day: date) -> Deadline:
    due = rule.after(last_day)
    return Deadline(
        DeadlineKind.EQUIPMENT_RETURN,
        due,
        _(
            "After that {handling:eur} is due, plus up to {modem:eur} a modem and {box:eur} a box "
            "(incl. VAT).",
            handling=rule.handling,
            modem=rule.modem,
            box=rule.box,
        ),
        _("Have the equipment sent back, and record the day."),
        rule.clause,
        rule.handling + rule.modem,
        extension(due),
    )
