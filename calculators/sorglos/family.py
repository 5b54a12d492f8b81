"""A stored Sorglospaket and its deadlines."""

from collections.abc import Iterator
from datetime import date

from calculators.action import RECORD_END, renew_from
from calculators.answer import NextStep, Refusal
from calculators.arguments import in_order
from calculators.calculation import Context
from calculators.contract import Contract
from calculators.deadline import Deadline, DeadlineKind
from calculators.family import Family
from calculators.fee_events import Adjusted, FeeAgreed
from calculators.letter import Letter, LetterKind
from calculators.limits import no_extension
from calculators.money import scaled
from calculators.notice import RECORD_NOTICE, NoticeRule
from calculators.periods import DAY, months_covered
from calculators.sorglos.actions import Rebooked, close, renew
from calculators.sorglos.booking import Booking, check_option
from calculators.sorglos.stored_fees import AS_ENTERED, SorglosFees
from calculators.sorglos.terms import SorglosTerms
from calculators.term_deadlines import CutOffs
from calculators.term_letters import notice_letter, term_end_letter
from calculators.text import Text, _, neutral
from calculators.valuation_deadlines import valuation_deadlines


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
        "fee_on",
        "billed",
        "closed",
        "watch",
    )
    required = ("activated", "months")
    unasked = ("start",)
    events = (Adjusted, FeeAgreed, Rebooked)
    actions = (renew, close)
    letters = (LetterKind.INDEX, LetterKind.NOTICE, LetterKind.TERM_END)

    def checked(self, contract: Contract, context: Context) -> Contract:
        booking = Booking.of(contract, context)
        check_option(booking.terms, booking.months, booking.activated, contract.base_ends)
        in_order(("activated", contract.activated), ("ended", contract.ended))
        return contract

    def notice_rule(self, contract: Contract, context: Context) -> NoticeRule:
        return Booking.of(contract, context).rule

    def fees(self, contract: Contract, context: Context) -> SorglosFees:
        return SorglosFees(contract, context)

    def deadlines(self, contract: Contract, context: Context, years: range) -> Iterator[Deadline]:
        booking, fees = Booking.of(contract, context), self.fees(contract, context)
        cut_offs = CutOffs(booking.rule, fees, _rebooking(booking, context.today))
        yield from cut_offs.deadlines(years, consumer=bool(contract.consumer))
        last_day = booking.rule.last_day(contract)
        if last_day is None and (early := booking.early_cut_off):
            yield _early_notice(booking, early, cut_offs)
        if last_day is None or last_day >= booking.term_end:
            yield _term_end(booking, last_day, cut_offs.renew)
        if last_day or contract.events:
            yield from valuation_deadlines(fees, years)

    def write(self, kind: LetterKind, contract: Contract, context: Context) -> Letter:
        booking, fees = Booking.of(contract, context), self.fees(contract, context)
        if kind is LetterKind.NOTICE:
            if (booking.rule.last_day(contract) or date.max) < booking.term_end:
                raise Refusal(
                    _("It ends within the minimum term, and the terms do not say what is owed.")
                )
            letter = notice_letter(booking.rule, fees, self.account(contract, context))
        else:
            letter = term_end_letter(booking.rule, fees, None, consumer=bool(contract.consumer))
            if (early := booking.early_cut_off) and early >= context.today:
                cut_offs = CutOffs(booking.rule, fees, _rebooking(booking, context.today))
                other = _early_notice(booking, early, cut_offs).situation
                letter.notes.append(neutral("{day}: {other}", day=early, other=other))
        if contract.billing is None and not (contract.ended or contract.closed):
            letter.rests_on("billing", booking.billing.label)
        return letter

    def next_steps(self, contract: Contract, context: Context) -> Iterator[NextStep]:
        booking = Booking.of(contract, context)
        if (contract.closed or date.max) >= context.today:
            yield _rebooking(booking, context.today, booking.rule.last_day(contract))
        if booking.rule.last_day(contract) is None:
            yield RECORD_NOTICE
        if contract.closed is None:
            yield RECORD_END

    def gaps(self, contract: Contract, context: Context) -> Iterator[Text]:
        if contract.fee is None:
            yield _("No fee is recorded, so no amounts can be worked out.")


def _rebooking(booking: Booking, today: date, last_day: date | None = None) -> NextStep:
    """Activated on the term's last day, a new booking follows it without a gap."""
    return renew_from(max(min(booking.term_end, last_day or date.max), today))


def _term_end(booking: Booking, last_day: date | None, renew: NextStep) -> Deadline:
    situation = _("The minimum term ends. The price stays frozen until the add-on is terminated.")
    if last_day:
        situation = _("The minimum term ends. The price stays frozen until {day}.", day=last_day)
    return Deadline(
        DeadlineKind.TERM_END,
        booking.term_end,
        situation,
        _("Talk to the customer about what follows."),
        booking.terms.freeze.clause,
        next_steps=(renew,) if last_day else (renew, RECORD_NOTICE),
    )


def _early_notice(booking: Booking, due: date, cut_offs: CutOffs) -> Deadline:
    end, later = booking.term_end, booking.rule.first_end
    situation = _(
        "On the other reading this is the last day for notice to {end}, the term's last day, "
        "instead of {later}.",
        end=end,
        later=later,
    )
    stake = scaled(cut_offs.fee_on(end)[0], months_covered(end + DAY, later))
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
        stake or None,
        no_extension(due),
        (cut_offs.renew, RECORD_NOTICE),
    )
