"""Hold what people write down about a contract of any family: notes, and dates of their own."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Annotated

from pydantic import Field

from calculators import vocabulary as v
from calculators.arguments import Kind
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline, SharedDeadline
from calculators.contracts.event import Event
from calculators.text import Text, _, join

LONGEST_REMARK = 1000
RemarkText = Annotated[str, Kind.TEXT, Field(min_length=1, max_length=LONGEST_REMARK)]


class Remark(Event):
    """A remark is dated on the day on which it was written, and changes no fact."""

    text: RemarkText


class Note(Remark):
    kind = "note"

    def describe(self, after: Contract) -> Text:
        return _("Note: {text}", text=self.text)


class OwnDate(Remark):
    kind = "follow-up"

    due: v.Day

    def describe(self, after: Contract) -> Text:
        return _("Follow-up for {due}: {text}", due=self.due, text=self.text)


def remarks_added(before: Contract, after: Contract) -> list[Remark] | None:
    """Return the remarks that ``after`` adds, or ``None`` if anything else differs."""
    added = list(after.events_of(Remark))
    for remark in before.events_of(Remark):
        if remark not in added:
            return None
        added.remove(remark)
    return added if _without_remarks(before) == _without_remarks(after) else None


def with_remarks(contract: Contract, added: Iterable[Remark]) -> Contract:
    events = sorted([*contract.events, *added], key=lambda event: event.on)
    return contract.model_copy(update={"events": tuple(events)})


def _without_remarks(contract: Contract) -> Contract:
    others = tuple(event for event in contract.events if not isinstance(event, Remark))
    return contract.model_copy(update={"events": others})


def follow_ups(contract: Contract) -> Iterator[Deadline]:
    """Yield one deadline for each day that has follow-ups.

    The deadline is reminded of anew when a follow-up is added to its day.
    """
    by_day = sorted(contract.events_of(OwnDate), key=lambda each: each.due)
    for due, group in groupby(by_day, key=lambda each: each.due):
        texts = [each.text for each in group]
        yield Deadline(
            SharedDeadline.FOLLOW_UP,
            due,
            join(texts, " · "),
            _("Mark it as done once it is dealt with."),
            clause="",
            lingers=True,
            additions=len(texts) - 1,
        )
