"""Find values that are valid, but look as if their column meant something else."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from bot.files.importing.columns.headings import concepts_in
from bot.files.importing.columns.layout import Column, Layout, only_counts_rows
from bot.replies.labels import clipped
from bot.values.qualifiers import cycle_in
from calculators.answer import Refusal
from calculators.base.periods import DAY, term_end
from calculators.contracts.contract import Contract
from calculators.families.family import Family
from calculators.text import Text, _


class NeedsConfirmation(Refusal):
    """This refusal holds until someone confirms the value's column by assigning it."""


def suspicious_values(
    contract: Contract, family: Family[Any, Any], today: date
) -> Iterator[tuple[str, Text]]:
    """Yield the name of each field whose value looks wrong, and the reason."""
    first_day = contract.start or family.first_day(contract)
    ended = contract.ended
    if ended and first_day and contract.months and not contract.notice_given:
        last = term_end(first_day, contract.months)
        if last <= ended <= last + DAY:
            doubt = _(
                "The end is just that of the minimum term. A contract that has ended gets no "
                "reminders and no increases."
            )
            yield "ended", doubt
    if contract.notice_given and contract.notice_given > today:
        doubt = _(
            "The notice lies in the future. Is that the cut-off or the end, not the day on which "
            "it was given?"
        )
        yield "notice_given", doubt


def column_warnings(layout: Layout) -> Iterator[Text]:
    if (ref := layout.column_of("ref")) and ref.sample[1:] and only_counts_rows(ref.sample):
        yield _(
            "“{title}” just counts the rows. A later list in another order would change the wrong "
            "contracts.",
            title=clipped(ref.title, 40),
        )
    for column in layout.ignored if layout.column_of("fee") else ():
        if _may_be_a_cycle(column):
            yield unread_period_warning(column.title)


def unread_period_warning(title: str) -> Text:
    return _(
        "“{title}” may have other periods than a month, but is not read.", title=clipped(title, 40)
    )


def _may_be_a_cycle(column: Column) -> bool:
    is_monthly = all(cycle_in(str(cell)[:40]) == 1 for cell in column.sample)
    return "interval" in concepts_in(column.title) and not is_monthly
