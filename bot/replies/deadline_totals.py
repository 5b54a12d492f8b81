"""Sum up many deadlines in a table or a chart."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from calculators.answer import Chart, Table
from calculators.base.periods import Period
from calculators.contracts.deadline import DeadlineKind
from calculators.index.method import every_period
from calculators.text import Text, _, eur, neutral, ngettext
from reminders.planning import Outlook, Total

STAKES = _(
    "Amounts at stake are net for house connections, incl. VAT for subscriptions, and as entered "
    "for the Sorglospaket. A valuation counts for a year."
)


def by_kind(totals: Iterable[Total]) -> Table:
    """Return a table with the number, the first day and the stake of each kind of deadline."""
    numbers: Counter[DeadlineKind] = Counter()
    stakes: dict[DeadlineKind, Decimal] = defaultdict(Decimal)
    first: dict[DeadlineKind, date] = {}
    for total in sorted(totals):
        numbers[total.kind] += total.number
        stakes[total.kind] += total.stake
        first.setdefault(total.kind, total.due)
    return Table(
        [_("Deadline"), _("How many"), _("First due"), _("At stake")],
        [
            (kind.label, numbers[kind], due, eur(stakes[kind] or None))
            for kind, due in first.items()
        ],
    )


def by_month(outlook: Outlook) -> Chart | None:
    """Return a chart of the deadlines in each month, if at least three months have any."""
    numbers: Counter[Period] = Counter()
    for total in outlook.totals:
        numbers[Period.of(total.due)] += total.number
    if len(numbers) < 3:
        return None
    months = every_period(min(numbers), max(numbers))
    bars = [(neutral("{month:short}", month=month), numbers[month]) for month in months]
    return Chart(_("Deadlines by month"), _("Deadlines"), bars)


def remark_on_gaps(outlook: Outlook) -> list[Text]:
    """Return the warning that some contracts may be missing from the outlook, if any may."""
    if not outlook.incomplete:
        return []
    return [
        ngettext(
            "One contract is not worked out yet and may be missing here. If this stays, run "
            "`fristbot doctor`.",
            "{n} contracts are not worked out yet and may be missing here. If this stays, run "
            "`fristbot doctor`.",
            outlook.incomplete,
        )
    ]
