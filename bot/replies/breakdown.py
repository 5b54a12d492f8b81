"""Break a total down by month, contract type, owner or tariff, as a table and a chart."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from bot.replies.labels import and_more, owner_in_words
from calculators.answer import Answer, Chart, Table
from calculators.arguments import Choice
from calculators.base.money import ZERO
from calculators.base.periods import Period
from calculators.contracts.contract import Contract
from calculators.text import Text, _, eur, neutral
from reminders.storage import Store

MOST_ROWS = 60
MOST_BARS = 20


class Grouping(Choice):
    MONTH = "month", _("Month"), "months", "monate", "monaten"
    FAMILY = "family", _("Contract type"), "type", "art", "typ", "familie"
    OWNER = "owner", _("Owner"), "owners", "betreuerin"
    TARIFF = "tariff", _("Tariff"), "tariffs", "tarife", "produkt"


@dataclass(slots=True)
class Subtotal:
    count: int = 0
    net: Decimal = ZERO
    gross: Decimal = ZERO

    def add(self, net: Decimal, gross: Decimal, count: int = 1) -> None:
        self.count += count
        self.net += net
        self.gross += gross


@dataclass
class Breakdown:
    by: Grouping
    store: Store
    groups: dict[Period | str | None, Subtotal] = field(
        default_factory=lambda: defaultdict(Subtotal)
    )

    def of(self, contract: Contract, day: date) -> Subtotal:
        """Return the subtotal that the contract belongs to on that day."""
        if self.by is Grouping.MONTH:
            return self.groups[Period.of(day)]
        if self.by is Grouping.OWNER:
            return self.groups[self.store.one_owner(contract.owner)]
        title = self.store.rulebook.family(contract.family).title
        tariff = contract.on(day).tariff if self.by is Grouping.TARIFF else None
        return self.groups[tariff or title]

    def show_in(
        self, answer: Answer, title: Text, counted: Text, name_of: Callable[[str], str]
    ) -> None:
        """Add the table and the chart. ``name_of`` names an owner, as a chart shows no mention."""
        if self.by is Grouping.MONTH:
            ordered = sorted(self.groups.items(), key=lambda pair: str(pair[0]))
        else:
            ordered = sorted(self.groups.items(), key=lambda pair: -pair[1].net)
        if not any(total.count for _key, total in ordered):
            return
        rows = [(self._in_table(key), total) for key, total in ordered]
        answer.table = Table(
            [self.by.label, counted, _("Net"), _("Gross")],
            [(label, t.count, eur(t.net), eur(t.gross)) for label, t in _at_most(rows, MOST_ROWS)],
        )
        bars = [(self._in_chart(key, name_of), total.net) for key, total in ordered[:MOST_BARS]]
        if len(ordered) > MOST_BARS:
            title = _("{title}: the first {n}", title=title, n=MOST_BARS)
        if len(bars) > 1 and all(net >= 0 for _label, net in bars):
            answer.chart = Chart(title, _("Net"), bars)

    def _in_table(self, key: Period | str | None) -> object:
        is_owner = self.by is Grouping.OWNER and not isinstance(key, Period)
        return owner_in_words(key and str(key)) if is_owner else key

    def _in_chart(self, key: Period | str | None, name_of: Callable[[str], str]) -> object:
        if isinstance(key, Period):
            return neutral("{month:short}", month=key)
        return name_of(key) if key and self.by is Grouping.OWNER else self._in_table(key)


def _at_most(rows: Sequence[tuple[object, Subtotal]], most: int) -> list[tuple[object, Subtotal]]:
    """Sum up the rows beyond ``most`` in one, so that the table still gives the total."""
    rest = Subtotal()
    for _label, total in rows[most:]:
        rest.add(total.net, total.gross, total.count)
    return [*rows[:most], *((label, rest) for label in and_more(len(rows) - most))]
