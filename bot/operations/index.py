"""``/fristbot index``: the latest index values."""

from bot.operations.base.operation import Access, Asked, operation
from bot.replies.reply import Reply
from calculators.answer import Answer, Table
from calculators.base.periods import Period
from calculators.index.table import CREDIT, IndexTable, IndexValue
from calculators.text import Text, _, neutral


@operation(
    "fristbot", "index", "vpi", title=_("Show the latest index values"), access=Access.ANYONE
)
async def latest(asked: Asked) -> Reply:
    return Reply(overview(asked.request.store.index))


def overview(index: IndexTable) -> Answer:
    rows = [
        (
            series,
            dated(index.latest_month(series)),
            dated(index.get(series, Period(index.latest_year(series)))),
        )
        for series in index.series
    ]
    table = Table([_("Series"), _("Latest month"), _("Latest annual average")], rows)
    return Answer(_("Consumer price index"), table=table, sources=[CREDIT])


def dated(value: IndexValue | None) -> Text | None:
    if value is None:
        return None
    text = neutral("{period}: {value:points}", period=str(value.period), value=value.value)
    return _("{value} (provisional)", value=text) if value.provisional else text
