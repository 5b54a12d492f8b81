"""Law that applies on top of the contracts. A section is absent before it came into force."""

from datetime import date

from calculators.sections import Data, Months, Positive, Rate, Section
from calculators.text import Text, _


class Percentage(Section):
    percent: Rate


class TermLimit(Section):
    months: Positive
    notice_months: Positive

    def warning(self) -> Text:
        return _(
            "For consumers, and for small firms and non-profits that have not waived it, the law "
            "allows at most {months} months' term and {notice} month's notice ({clause}). The "
            "figures above follow the contract.",
            months=self.months,
            notice=self.notice_months,
            clause=self.clause,
        )


class Settlement(Section):
    """What a provider may no longer charge consumers."""

    since: date
    source: str
    families: tuple[str, ...]
    waived: tuple[str, ...]


class Law(Data):
    vat: Percentage
    statutory_interest: Percentage
    term_limit: TermLimit | None = None
    change_notice: Months | None = None
    move_notice: Months | None = None
    settlement: Settlement | None = None

    def waiver(self, charge: str, family: str, *, consumer: bool) -> Settlement | None:
        """The settlement that rules out this charge, if there is one."""
        settlement = self.settlement
        if (
            consumer
            and settlement
            and family in settlement.families
            and charge in settlement.waived
        ):
            return settlement
        return None
