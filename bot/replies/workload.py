"""Show for each person of the team what is overdue, what is due soon and what is at stake."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from bot.replies.labels import owner_in_words
from calculators.answer import Table
from calculators.base.money import ZERO
from calculators.base.periods import DAY
from calculators.rulebook import ROUTINE
from calculators.text import Text, _, eur
from reminders.planning import Digest

WEEK = 7 * DAY
MOST_PEOPLE = 40


@dataclass
class Load:
    overdue: int = 0
    week: int = 0
    month: int = 0
    stake: Decimal = ZERO


def loads(digest: Digest, today: date) -> list[tuple[str | None, Load]]:
    """Return each owner's load without coming routine, the highest stake first."""
    found: dict[str | None, Load] = defaultdict(Load)
    for total in digest.overdue.totals:
        found[total.owner].overdue += total.number
        found[total.owner].stake += total.stake
    for total in digest.coming.totals:
        if total.kind not in ROUTINE:
            found[total.owner].week += total.number if total.due <= today + WEEK else 0
            found[total.owner].month += total.number
            found[total.owner].stake += total.stake
    return sorted(found.items(), key=lambda pair: (-pair[1].stake, pair[0] or ""))


def as_table(digest: Digest, today: date) -> Table | None:
    header = [_("Owner"), _("Overdue"), _("Within a week"), _("Within 30 days"), _("At stake")]
    rows = [
        (owner_in_words(owner), load.overdue, load.week, load.month, eur(load.stake))
        for owner, load in loads(digest, today)[:MOST_PEOPLE]
    ]
    return Table(header, rows) if rows else None


def as_line(owner: str | None, load: Load) -> Text:
    return _(
        "{who}: {overdue} overdue, {week} within a week, {month} within 30 days · {stake:eur}",
        who=owner_in_words(owner),
        **vars(load),
    )
