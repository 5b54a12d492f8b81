"""A stored Sorglospaket and its deadlines."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from calculators.arguments import in_order
from calculators.calculation import Context
from calculators.contract import Contract
from calculators.deadline import Deadline, DeadlineKind
from calculators.family import Family
from calculators.index.remarks import unavailable
from calculators.index.resumed import Question
from calculators.limits import no_extension
from calculators.money import ZERO, scaled
from calculators.periods import DAY, months_covered
from calculators.sorglos.booking import Booking, check_option
from calculators.sorglos.indexation import resumed
from calculators.sorglos.terms import SorglosTerms
from calculators.sorglos.valuation import name_the_clause
from calculators.text import Text, _
from calculators.valuation import FeeChange, Valuation

AS_ENTERED = _("(VAT as entered)")


class Sorglos(Family[SorglosTerms]):
    terms_model = SorglosTerms
    facts = (
        "fee",
        "activated",
        "months",
        "base_ends",
        "billing",
        "start",
        "clause",
        "notice_given",
        "fee_year",
        "billed",
        "closed",
        "watch",
    )
    required = ("activated", "months")

    def checked(self, contract: Contract, context: Context) -> Contract:
        booking = Booking.of(contract, context)
        check_option(
            booking.terms, booking.months, contract.activated or context.today, contract.base_ends
        )
        in_order(("activated", contract.activated), ("ended", contract.ended))
        return contract

    def last_day(self, contract: Contract, context: Context) -> date | None:
        return Booking.of(contract, context).rule.last_day(contract)

    def deadlines(self, contract: Contract, context: Context, years: range) -> Iterator[Deadline]:
        booking, fee = Booking.of(contract, context), contract.fee or ZERO
        yield from booking.rule.cut_offs(contract, years, fee, AS_ENTERED, has_term=True)
        last_day = booking.rule.last_day(contract)
        if last_day is None and (early := booking.early_cut_off):
            yield _early_notice(booking, early, contract)
        if last_day is None or last_day >= booking.term_end:
            yield Deadline(
                DeadlineKind.TERM_END,
                booking.term_end,
                _("The minimum term ends. The price stays frozen until the add-on is terminated."),
                _("Talk to the customer about what follows."),
                booking.terms.freeze.clause,
            )
        for year in years if last_day else ():
            if (valuation := self.valuation(contract, context, year)) and not valuation.recorded:
                yield valuation.deadline()

    def valuation(
        self, contract: Contract, context: Context, year: int, inflation: Decimal | None = None
    ) -> Valuation | None:
        terms, ended = Booking.of(contract, context).terms, self.last_day(contract, context)
        if ended is None:
            return None
        clause = resumed(terms, ended, contract.clause, context)
        first = clause.first if clause else date(terms.index.first_year(ended), 1, 1)
        due = first.replace(year=year)
        if due < first or due > (contract.closed or due):
            return None
        if clause is None:
            return Valuation(due, terms.own_index.clause, AS_ENTERED, name_the_clause(terms))

        recorded = (contract.fee_year or 0) >= year
        question = Question(
            contract.fee or ZERO,
            year,
            year - 1 if recorded else contract.fee_year,
            contract.billed,
            inflation,
        )
        indexed = clause.follow(question, context.index)
        outcome: FeeChange | Text
        if indexed.missing:
            outcome = unavailable(clause.series, indexed.missing)
        elif contract.fee is None:
            outcome = _("No fee is recorded, so the new one cannot be given.")
        else:
            outcome = indexed.since(clause.measured_at(year - 1))
        return Valuation(due, clause.clause, AS_ENTERED, outcome, recorded)


def _early_notice(booking: Booking, due: date, contract: Contract) -> Deadline:
    end, later = booking.term_end, booking.rule.first_end
    situation = _(
        "On the other reading this is the last day for notice to {end}, the term's last day, "
        "instead of {later}.",
        end=end,
        later=later,
    )
    stake = contract.fee and scaled(contract.fee, months_covered(end + DAY, later))
    if stake:
        situation = _(
            "{situation} The difference is {stake:eur} {vat}.",
            situation=situation,
            stake=stake,
            vat=AS_ENTERED,
        )
    todo = _("If the customer wants to leave, give notice now: that is safe on both readings.")
    return Deadline(
        DeadlineKind.NOTICE_EARLY,
        due,
        situation,
        todo,
        booking.terms.notice.clause,
        stake,
        no_extension(due),
    )
