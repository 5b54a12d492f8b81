"""Values that are valid, but look as if their column meant something else."""

from collections.abc import Iterator

from bot.files.importing.header import Layout, counts_rows
from bot.files.importing.headings import concepts_in
from bot.replies.labels import clipped
from calculators.calculation import Context
from calculators.contract import Contract
from calculators.periods import DAY, term_end
from calculators.rulebook import Rulebook
from calculators.text import Text, _

FAR_ABOVE = 2.5
"""Times the list price. A quarter's amount is, and no number of increases."""


def doubts(contract: Contract, rulebook: Rulebook, context: Context) -> Iterator[tuple[str, Text]]:
    """Each with the field that it is about."""
    first_day, ended = contract.start or contract.activated, contract.ended
    if ended and first_day and contract.months and not contract.notice_given:
        last = term_end(first_day, contract.months)
        if last <= ended <= last + DAY:
            yield (
                "ended",
                _(
                    "The end is just that of the minimum term. A contract that has ended gets no "
                    "reminders and no increases."
                ),
            )
    if contract.notice_given and contract.notice_given > context.today:
        yield (
            "notice_given",
            _(
                "The notice lies in the future. Is that the cut-off or the end, not the day on "
                "which it was given?"
            ),
        )
    family = rulebook.family(contract.family)
    fees = family.fees(contract, context) if contract.fee and contract.tariff else None
    listed = fees.list_price(contract) if fees else None
    if listed and float(contract.fee or 0) > FAR_ABOVE * float(listed[0]):
        yield "fee", _("The fee is far above the tariff's list price. Is it that of one month?")


def doubts_about(layout: Layout) -> Iterator[Text]:
    if (ref := layout.column_of("ref")) and ref.sample[1:] and counts_rows(ref.sample):
        yield _(
            "“{title}” just counts the rows. A later list in another order would change the wrong "
            "contracts.",
            title=clipped(ref.title, 40),
        )
    for column in layout.ignored if layout.column_of("fee") else ():
        if "interval" in concepts_in(column.title):
            said = concepts_in(" ".join(str(cell)[:20] for cell in column.sample))
            if said & {"year", "seldom"}:
                yield _(
                    "“{title}” has other periods than a month, but each fee is taken as monthly.",
                    title=clipped(column.title, 40),
                )
