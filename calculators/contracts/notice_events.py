"""Declare the events around a notice. The first notice itself is a fact, ``notice_given``."""

from typing import Self

from calculators import vocabulary as v
from calculators.contracts.contract import Contract
from calculators.contracts.event import Event
from calculators.text import Text, _


class BaseNotice(Event):
    """Notice was given on the base contract of an add-on. The fact ``closed`` holds its end."""

    kind = "base-notice"

    last_day: v.Day
    """The notice gives this end. ``closed`` differs only if someone has set another day."""
    with_add_on: bool = False
    """One notice was given for both contracts, so its day is ``notice_given`` too."""

    def describe(self, after: Contract) -> Text:
        if self.with_add_on:
            return _("Notice on the add-on and the base contract")
        return _("Notice on the base contract")

    def described_facts(self) -> tuple[str, ...]:
        return ("closed", "notice_given") if self.with_add_on else ("closed",)

    def corrected(self, after: Contract) -> Self | None:
        return self if after.closed else None


class NoticeWithdrawn(Event):
    """A notice was taken back. The contract is then as if the notice had not been given."""

    kind = "notice-withdrawn"

    given: v.Day

    def describe(self, after: Contract) -> Text:
        return _("The notice of {day} is withdrawn", day=self.given)

    def described_facts(self) -> tuple[str, ...]:
        return ("notice_given",)


def base_notice(contract: Contract) -> BaseNotice | None:
    return next(reversed(contract.events_of(BaseNotice)), None)
