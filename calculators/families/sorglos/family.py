"""Answer what the rest of the program asks about a stored Sorglospaket, such as its deadlines."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from calculators.answer import NextStep, Refusal
from calculators.arguments import in_order
from calculators.base.money import scaled
from calculators.base.periods import DAY, months_covered
from calculators.calculation import Context
from calculators.contracts.action import RECORD_END, renew_from
from calculators.contracts.charges import ChargeLine, Prices
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline, DeadlineKind, Reminding, SharedDeadline
from calculators.contracts.letter_kind import LetterKind, SharedLetter
from calculators.contracts.limits import no_extension
from calculators.contracts.notice import RECORD_NOTICE, WITHDRAW_NOTICE, NoticeRule, may_end
from calculators.contracts.notice_events import BaseNotice, base_notice
from calculators.families.family import Doubt, Family
from calculators.families.sorglos.actions import Rebooked, close, renew
from calculators.families.sorglos.booking import Booking, check_option
from calculators.families.sorglos.charges import own_charges
from calculators.families.sorglos.facts import SorglosContract
from calculators.families.sorglos.letters import confirmation
from calculators.families.sorglos.stored_fees import SorglosFees
from calculators.families.sorglos.terms import SorglosTerms
from calculators.fees.billed_days import NO_FEE
from calculators.fees.events import Adjusted, FeeAgreed
from calculators.fees.valuation_deadlines import valuation_deadlines
from calculators.letters.letter import Letter
from calculators.letters.term_letters import term_end_letter
from calculators.notices.recording import Notices, without_base_notice
from calculators.notices.term_deadlines import CutOffs
from calculators.text import Text, _, neutral


class SorglosDeadline(DeadlineKind):
    NOTICE_EARLY = (
        "notice-early",
        _("Cautious notice cut-off"),
        Reminding((30, 7, 0), escalates=True),
        *("frühere-kündigungsfrist", "vorsichtige Kündigungsfrist"),
    )


@dataclass(frozen=True)
class Sorglos(Family[SorglosTerms, SorglosContract]):
    terms_model = SorglosTerms
    contract_model = SorglosContract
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
    events = (Adjusted, FeeAgreed, Rebooked, BaseNotice)
    actions = (renew, close)
    deadline_kinds = tuple(SorglosDeadline)
    letters = (SharedLetter.INDEX, SharedLetter.NOTICE, SharedLetter.TERM_END)

    def __post_init__(self) -> None:
        # A stored fee outlives a new booking, and must not turn from net to gross with it.
        if len({terms.prices for terms in self.editions.all}) > 1:
            raise Refusal(
                _(
                    "`prices` holds for every Sorglospaket. Put it in a file of own terms that "
                    "has no `valid_from`."
                )
            )

    def checked(self, contract: SorglosContract, context: Context) -> Contract:
        booking = Booking.of(contract, context)
        check_option(booking.terms, booking.months, booking.activated, contract.base_ends)
        in_order(("activated", contract.activated), ("ended", contract.ended))
        return self._with_end_of_base_notice(contract, context)

    def _with_end_of_base_notice(self, contract: SorglosContract, context: Context) -> Contract:
        """Work ``closed`` out anew, as the facts that it follows from may have been corrected."""
        base = base_notice(contract)
        if base is None:
            return contract
        rule = self.notice_rule(contract, context)
        given = rule.given(contract) if base.with_add_on else base.on
        if given is None or given < rule.first_day:
            kept = {"notice_given": contract.notice_given}
            return without_base_notice(contract).changed(kept)
        if (given, rule.earliest_end(given)) == (base.on, base.last_day):
            return contract
        return self._notices(contract, context).for_both(given)

    def revised(
        self, before: SorglosContract, after: SorglosContract, context: Context
    ) -> Contract:
        """Treat a notice dated after the add-on's end as a second notice, on the base contract.

        An imported spreadsheet has one column for both notices, so the second arrives as an edit.
        """
        given = after.notice_given
        rule = self.notice_rule(before, context)
        last_day = rule.last_day(before)
        if not (given and last_day and rule.given(before)) or after.activated != before.activated:
            return after
        if not last_day < given <= context.today or given == before.notice_given:
            return after
        first_notice = after.changed({"notice_given": before.notice_given})
        base = base_notice(before)
        if base and base.with_add_on:
            return after
        return self._notices(first_notice, context).for_both(given)

    def _notices(self, contract: SorglosContract, context: Context) -> Notices:
        rule = self.notice_rule(contract, context)
        return Notices(contract, rule, self.fees(contract, context), context.today)

    def first_day(self, contract: SorglosContract) -> date | None:
        return contract.activated

    def notice_rule(self, contract: SorglosContract, context: Context) -> NoticeRule:
        return Booking.of(contract, context).rule

    def fees(self, contract: SorglosContract, context: Context) -> SorglosFees:
        return SorglosFees(contract, context)

    def prices(self, contract: SorglosContract | None) -> Prices:
        return self.editions.latest.prices

    def billing_months(self, contract: SorglosContract, context: Context) -> int:
        return Booking.of(contract, context).billing.months

    def own_charges(
        self, contract: SorglosContract, context: Context, first: date, last: date
    ) -> Iterator[ChargeLine]:
        return own_charges(self.fees(contract, context), first, last)

    def deadlines(
        self, contract: SorglosContract, context: Context, years: range
    ) -> Iterator[Deadline]:
        booking = Booking.of(contract, context)
        fees = self.fees(contract, context)
        cut_offs = CutOffs(booking.rule, fees, _rebooking_step(booking, context.today))
        yield from cut_offs.deadlines(years, consumer=bool(contract.consumer))
        last_day = booking.rule.last_day(contract)
        if last_day is None and (early := booking.early_cut_off):
            yield _early_notice(booking, early, cut_offs)
        if last_day is None or last_day >= booking.term_end:
            yield _term_end(booking, last_day, cut_offs.renew)
        if last_day or contract.events:
            yield from valuation_deadlines(fees, years)

    def write(self, kind: LetterKind, contract: SorglosContract, context: Context) -> Letter:
        booking = Booking.of(contract, context)
        fees = self.fees(contract, context)
        if kind is SharedLetter.NOTICE:
            letter = confirmation(booking, fees)
            letter.notes += booking.rule.other_readings(contract, context.today)
            letter.notes += (doubt.text for doubt in self.doubts(contract, context))
        else:
            letter = term_end_letter(booking.rule, fees, None, consumer=bool(contract.consumer))
            if (early := booking.early_cut_off) and early >= context.today:
                cut_offs = CutOffs(booking.rule, fees, _rebooking_step(booking, context.today))
                other = _early_notice(booking, early, cut_offs).situation
                letter.notes.append(neutral("{day}: {other}", day=early, other=other))
        if contract.billing is None and not (contract.ended or contract.closed):
            letter.rests_on("billing", booking.billing.label)
        return letter

    def next_steps(self, contract: SorglosContract, context: Context) -> Iterator[NextStep]:
        booking = Booking.of(contract, context)
        if (contract.closed or date.max) >= context.today:
            yield _rebooking_step(booking, context.today, booking.rule.last_day(contract))
        if contract.closed is None:
            yield RECORD_NOTICE
            yield RECORD_END
        last_day = contract.closed if base_notice(contract) else booking.rule.last_day(contract)
        if booking.rule.latest_notice(contract) and last_day and last_day >= context.today:
            yield WITHDRAW_NOTICE

    def doubts(self, contract: SorglosContract, context: Context) -> Iterator[Doubt]:
        rule = self.notice_rule(contract, context)
        given = rule.given(contract)
        base = base_notice(contract)
        ended = contract.ended
        closed = contract.closed
        vat = self.prices(contract).in_words
        for_base = base.on if base else given if closed and (ended or closed) >= closed else None
        if closed and for_base and closed < (allowed := rule.earliest_end(for_base)):
            fee = self.fees(contract, context).on(closed)
            given_up = scaled(fee.amount, months_covered(closed + DAY, allowed)) if fee else None
            yield Doubt("closed", rule.too_soon(for_base, closed, given_up, vat))
        elif ended and given and given <= ended < rule.earliest_end(given):
            yield Doubt("ended", rule.too_soon(given, ended, None, vat))
        if ended and given and given > ended and not closed:
            remark = _(
                "The notice of {day} is later than the add-on's end, and ends nothing. If it is "
                "for the base contract, record it with `/contract notice …`.",
                day=given,
            )
            yield Doubt("notice_given", remark)
        if contract.consumer and may_end(contract) and (limit := context.law.term_limit):
            yield Doubt("consumer", limit.warning())

    def gaps(self, contract: SorglosContract, context: Context) -> Iterator[Text]:
        if contract.fee is None:
            yield NO_FEE


def _rebooking_step(booking: Booking, today: date, last_day: date | None = None) -> NextStep:
    """Offer a new booking on the term's last day, or today if that day has passed.

    A booking that is activated on the last day follows the old term without a gap.
    """
    return renew_from(max(min(booking.term_end, last_day or date.max), today))


def _term_end(booking: Booking, last_day: date | None, renew: NextStep) -> Deadline:
    situation = _("The minimum term ends. The price stays frozen until the add-on is terminated.")
    if last_day:
        situation = _("The minimum term ends. The price stays frozen until {day}.", day=last_day)
    return Deadline(
        SharedDeadline.TERM_END,
        booking.term_end,
        situation,
        _("Talk to the customer about what follows."),
        booking.terms.freeze.clause,
        next_steps=(renew,) if last_day else (renew, RECORD_NOTICE),
    )


def _early_notice(booking: Booking, due: date, cut_offs: CutOffs) -> Deadline:
    end = booking.term_end
    later = booking.rule.first_end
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
            vat=booking.terms.prices.in_words,
        )
    todo = _("If the customer wants to leave, give notice now: that is safe on both readings.")
    return Deadline(
        SorglosDeadline.NOTICE_EARLY,
        due,
        situation,
        todo,
        booking.terms.notice.clause,
        stake or None,
        no_extension(due),
        (cut_offs.renew, RECORD_NOTICE),
    )
