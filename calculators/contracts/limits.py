"""Work out the last days that follow an event, and what to say when such a day is a day off."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from calculators.answer import Answer
from calculators.base.workdays import EXTENSION_CLAUSE, extended, working_day_by
from calculators.contracts.deadline import Deadline
from calculators.terms.sections import Span
from calculators.text import Text, _, neutral


def extension(last_day: date) -> tuple[Text, ...]:
    """Return a remark if a last day to declare or perform moves on to a working day."""
    if (moved := extended(last_day)) == last_day:
        return ()
    return (
        _(
            "{day:weekday} is a day off, so the limit runs to {moved:weekday} ({clause}).",
            day=last_day,
            moved=moved,
            clause=EXTENSION_CLAUSE,
        ),
    )


def extending(deadline: Deadline) -> Deadline:
    """Keep a deadline to declare or perform open until its extended day, and remark on that."""
    remarks = (*extension(deadline.due), *deadline.caveats)
    return replace(deadline, caveats=remarks, last_day=extended(deadline.due))


def no_extension(cut_off: date) -> tuple[Text, ...]:
    """Return a remark if a notice cut-off is a day off, because a cut-off never moves on."""
    if (before := working_day_by(cut_off)) == cut_off:
        return ()
    return (
        _(
            "{day:weekday} is a day off and a cut-off does not extend: the last working day is "
            "{before:weekday}.",
            day=cut_off,
            before=before,
        ),
    )


class Limit(NamedTuple):
    """A limit is a last day to declare or perform. An answer omits it if its event is unknown."""

    name: str
    what: Text
    event: date | None
    span: Span


def limits_answer(limits: Iterable[Limit], sources: Sequence[str]) -> Answer:
    """Answer with each limit, as it is and as extended. The first that applies is the headline."""
    known = [(limit, limit.span.after(limit.event)) for limit in limits if limit.event]
    headline = neutral("{what} {day:weekday}", what=known[0][0].what, day=known[0][1])
    answer = Answer(headline, sources=sources)
    for (name, what, event, span), last_day in known:
        answer.values |= {name: last_day, f"{name}_extended": extended(last_day)}
        line = neutral(
            "{what} {day:weekday} ({event} + {span})",
            what=what,
            day=last_day,
            event=event,
            span=span.text,
        )
        answer.step(line, span.clause)
        answer.note(*(remark for remark in extension(last_day) if remark not in answer.notes))
    return answer
