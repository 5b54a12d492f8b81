"""Give a contract's charges their net and gross, project its fee, and say what ends in a span."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from calculators.answer import Refusal
from calculators.arguments import Choice
from calculators.base.money import ZERO
from calculators.contracts.charges import ChargeLine, Prices
from calculators.contracts.context import Context
from calculators.contracts.contract import Contract
from calculators.families.family import Family
from calculators.fees.projection import projected
from calculators.text import _


class PricedLine(NamedTuple):
    line: ChargeLine
    net: Decimal
    gross: Decimal
    is_projected: bool
    """The line rests on an index adjustment that nobody has applied."""


class EndKind(Choice):
    CONTRACT = "contract", _("Contract ends")
    ADD_ON = "add-on", _("Add-on ends, base contract runs on")
    TERM = "term", _("Term runs out")


class ComingEnd(NamedTuple):
    kind: EndKind
    day: date
    monthly_net: Decimal | None
    """This is the fee on that day, if there is one."""
    clause: str


class Statement(NamedTuple):
    """A statement holds what one contract owes in a span."""

    contract: Contract
    prices: Prices
    lines: list[PricedLine]
    end: ComingEnd | None
    projected_net: Decimal
    """The projection adds this to the lines' net."""
    obstacle: Refusal | None
    """If an adjustment cannot be projected, this says why."""


class Forecast(NamedTuple):
    """A forecast gives the statements of a span. Of a span that is over, it foresees nothing."""

    context: Context
    first: date
    last: date
    inflation: Decimal | None = None

    def statement(self, family: Family[Any, Any], contract: Contract) -> Statement:
        """Return the contract's statement, or raise the refusal of ``Family.charges``."""
        prices = family.prices(contract)
        decided = self._priced(family, contract)
        lines = decided
        obstacle = None
        if self.inflation is not None and (fees := family.fees(contract, self.context)):
            supposed, obstacle = projected(fees, self.last, self.inflation)
            if supposed is not contract:
                known = {_figures(each) for each in decided}
                lines = [
                    each._replace(is_projected=_figures(each) not in known)
                    for each in self._priced(family, supposed)
                ]
        added = sum((each.net for each in lines), ZERO) - sum(each.net for each in decided)
        end = next(self._ends(family, contract), None)
        return Statement(contract, prices, lines, end, added, obstacle)

    def _priced(self, family: Family[Any, Any], contract: Contract) -> list[PricedLine]:
        prices = family.prices(contract)
        percent = self.context.law.vat.percent
        return [
            PricedLine(line, *prices.net_and_gross(line.amount, percent), is_projected=False)
            for line in family.charges(contract, self.context, self.first, self.last)
        ]

    def _ends(self, family: Family[Any, Any], contract: Contract) -> Iterator[ComingEnd]:
        """Yield what ends in the days that are still ahead, the weightiest first."""
        since = max(self.first, self.context.today)
        if since > self.last or (rule := family.notice_rule(contract, self.context)) is None:
            return
        own_end = rule.last_day(contract)
        term_end = rule.bound_until(since)
        for kind, day, clause in (
            (EndKind.CONTRACT, contract.closed if rule.is_add_on else own_end, rule.notice.clause),
            (EndKind.ADD_ON, own_end, rule.notice.clause),
            (EndKind.TERM, None if own_end else term_end, rule.term_clause),
        ):
            if day and since <= day <= self.last:
                yield ComingEnd(kind, day, self._monthly_net(family, contract, day), clause)

    def _monthly_net(
        self, family: Family[Any, Any], contract: Contract, day: date
    ) -> Decimal | None:
        fee = family.state(contract, self.context, day).fee
        percent = self.context.law.vat.percent
        return family.prices(contract).net_and_gross(fee.amount, percent)[0] if fee else None


def _figures(priced: PricedLine) -> tuple[object, ...]:
    return priced.line.kind, priced.line.first, priced.line.last, priced.line.amount
