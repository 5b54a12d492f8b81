"""Show the latest index values, and store new ones."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.files.importing.index_values import index_warnings, values_from_file
from bot.operations.base.change_set import ChangeSet, Stored
from bot.operations.base.operation import NO_COMMAND, Access, Asked, operation
from bot.replies.reply import Reply
from calculators.answer import Answer, Table
from calculators.base.periods import Period
from calculators.index.table import CREDIT, IndexTable, IndexValue
from calculators.text import Text, _, join, neutral, ngettext
from reminders import health, register

MOST_LISTED = 24


class IndexFile(NamedTuple):
    """An index file is the attachment of an import of index values."""

    name: str
    content: bytes
    labels: bytes | None
    """Statistics Austria publishes this file beside the values. It marks the provisional ones."""


@operation(
    "fristbot", "index", "vpi", title=_("Show the latest index values"), access=Access.ANYONE
)
async def latest(asked: Asked) -> Reply:
    return Reply(overview(asked.request.store.index))


@operation(NO_COMMAND, "index", title=_("Consumer price index"), access=Access.CHANGES)
async def import_values(asked: Asked) -> ChangeSet:
    file = asked.attachment
    assert isinstance(file, IndexFile)
    known = asked.request.store.index
    values = values_from_file(file.name, file.content, file.labels, known)

    async def store() -> Stored:
        fresh = await register.add_index_values(asked.request.store, values)
        await health.record_index_fault(asked.request.store, None)
        reply = new_values(fresh)
        reply.answer.note(*index_warnings(fresh, known))
        return Stored(reply)

    return ChangeSet(store)


def new_values(fresh: Sequence[IndexValue]) -> Reply:
    count = ngettext(
        "{n} new or revised index value", "{n} new or revised index values", len(fresh)
    )
    latest = sorted(fresh, key=lambda value: (value.period, value.series))[-MOST_LISTED:]
    return Reply(
        Answer(count), lines=[join([each.series, _value_in_words(each)], " ") for each in latest]
    )


def overview(index: IndexTable) -> Answer:
    rows = [
        (
            series,
            _value_in_words(index.latest_month(series)),
            _value_in_words(index.get(series, Period(index.latest_year(series)))),
        )
        for series in index.series
    ]
    table = Table([_("Series"), _("Latest month"), _("Latest annual average")], rows)
    return Answer(_("Consumer price index"), table=table, sources=[CREDIT])


def _value_in_words(value: IndexValue | None) -> Text | None:
    if value is None:
        return None
    text = neutral("{period}: {value:points}", period=str(value.period), value=value.value)
    return _("{value} (provisional)", value=text) if value.provisional else text
