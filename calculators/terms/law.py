"""Model the law on top of the contracts. A section is absent before it came into force."""

from datetime import date

from calculators.terms.sections import Data, Months, Positive, Rate, Section, Span
from calculators.text import Text, _


class Percentage(Section):
    percent: Rate


class TermLimit(Section):
    months: Positive
    notice_months: Positive

    def is_exceeded(self, months: int, notice: Span) -> bool:
        days = notice.days + 7 * notice.weeks
        limit = self.notice_months
        return months > self.months or notice.months > limit or days > 31 * limit

    def warning(self) -> Text:
        return _(
            "For consumers, and for small firms and non-profits that have not waived it, the law "
            "allows at most {months} months' term and {notice} month's notice ({clause}). The "
            "figures above follow the contract.",
            months=self.months,
            notice=self.notice_months,
            clause=self.clause,
        )


class RenewalLimit(Months):
    def warning(self) -> Text:
        return _(
            "Once a contract has renewed itself, a consumer may end it at any time with {notice} "
            "of notice, and must be told before it renews ({clause}). The figures follow the "
            "contract.",
            notice=self.text,
            clause=self.clause,
        )


class Settlement(Section):
    """A settlement names the charges that a provider may not ask of consumers."""

    since: date
    source: str
    families: tuple[str, ...]
    waived: tuple[str, ...]


class TimeBar(Months):
    warn_months: Positive


class Rulings(Data):
    """Rulings are single judgments against a charge, which bind nobody else."""

    known_on: date
    families: tuple[str, ...] | None = None
    """The rulings are mentioned only for these families, or for all if this is ``None``."""


class Law(Data):
    vat: Percentage
    statutory_interest: Percentage
    time_bar: TimeBar
    index_increases: Section
    service_fee: Rulings
    term_info: Months | None = None
    move_continues: Section | None = None
    term_limit: TermLimit | None = None
    renewal_limit: RenewalLimit | None = None
    change_notice: Months | None = None
    move_notice: Months | None = None
    settlement: Settlement | None = None

    def waiver(self, charge: str, family: str, *, consumer: bool) -> Settlement | None:
        """Return the settlement that rules out this charge, or ``None``."""
        settlement = self.settlement
        if not consumer or settlement is None:
            return None
        return settlement if family in settlement.families and charge in settlement.waived else None

    def on_renewal(self, *, consumer: bool) -> tuple[Text, ...]:
        return (self.renewal_limit.warning(),) if consumer and self.renewal_limit else ()

    def on_service_fee(self, family: str, *, consumer: bool) -> tuple[Text, ...]:
        only = self.service_fee.families
        if not consumer or (only is not None and family not in only):
            return ()
        return (
            _(
                "Viennese courts have ordered the service fee refunded to single consumers; we "
                "know of no Supreme Court ruling (as of {day}).",
                day=self.service_fee.known_on,
            ),
        )
