"""Store what people have said about a deadline: that it is done, or snoozed."""

import json
from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from sqlalchemy import ColumnElement, select
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.answer import Refusal
from calculators.base.workdays import extended, working_day_by
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline, DeadlineKind, SharedDeadline
from calculators.contracts.notes import OwnDate
from calculators.text import _
from reminders.register import records
from reminders.storage import outbox
from reminders.storage.database import Actor, Repeated, upsert
from reminders.storage.schema import contracts, history, marks
from reminders.storage.store import Store

MARKED = "marked"
"""This is the history's action for a mark."""


class Mark(NamedTuple):
    done: bool = False
    snoozed_until: date | None = None


UNMARKED = Mark()


class Marks(dict[tuple[str, str, date], Mark]):
    def on(self, key: str, deadline: Deadline) -> Mark:
        return self.get((key, deadline.kind, deadline.due), UNMARKED)


async def load(connection: AsyncConnection, keys: Collection[str]) -> Marks:
    """Return the marks of those contracts."""
    return await _load(connection, marks.c.key.in_(keys))


async def all_marks(store: Store) -> Marks:
    """Return the marks of every contract."""
    async with store.database.read() as connection:
        return await _load(connection)


async def _load(connection: AsyncConnection, *which: ColumnElement[bool]) -> Marks:
    rows = await connection.execute(select(marks).where(*which))
    return Marks({(r.key, r.kind, r.due): Mark(r.done, r.snoozed_until) for r in rows})


def last_day_to_snooze(deadline: Deadline, today: date) -> date:
    """Return the last day for a snooze: never past the deadline or the last useful reminder."""
    if deadline.kind is SharedDeadline.FOLLOW_UP:  # Its day binds nobody.
        return date.max
    in_time = deadline.act_by and deadline.act_by >= today
    return working_day_by(deadline.act_by if deadline.act_by and in_time else deadline.due)


def snooze_mark(wish: date, deadline: Deadline, today: date) -> Mark:
    until = min(extended(wish), last_day_to_snooze(deadline, today))
    if until <= today:
        raise Refusal(_("There is no later working day to remind on before the deadline."), "until")
    return Mark(snoozed_until=until)


async def set_mark(
    store: Store, ref: str, kind: DeadlineKind, due: date, mark: Mark, actor: Actor
) -> None:
    key = records.key_of(ref)
    async with store.database.write(actor) as connection:
        await records.locked(connection, ref)
        before = (await load(connection, [key])).get((key, kind, due), UNMARKED)
        check_mark(kind, due, before, mark)
        await _save(connection, key, kind, due, mark, actor)


def check_mark(kind: DeadlineKind, due: date, before: Mark, mark: Mark) -> None:
    """Refuse a mark that would change nothing, or that would snooze a deadline which is done."""
    if before == mark == UNMARKED:
        raise Refusal(_("{kind} on {due} is open already.", kind=kind.label, due=due))
    if before == mark:
        raise Repeated
    if before.done and mark.snoozed_until:
        reason = _(
            "{kind} on {due} is done, so it is not snoozed. `/deadlines reopen` has it "
            "reminded of again.",
            kind=kind.label,
            due=due,
        )
        raise Refusal(reason)


async def reopen_for_new_follow_ups(
    connection: AsyncConnection, before: Contract, after: Contract, actor: Actor
) -> None:
    """Clear the mark of each day that gets a new follow-up.

    Follow-ups of one day share a mark, and one that is done must not silence a new one.
    """
    key = records.key_of(after.ref)
    kind = SharedDeadline.FOLLOW_UP
    known = {(each.due, each.text) for each in before.events_of(OwnDate)}
    for due in {
        each.due for each in after.events_of(OwnDate) if (each.due, each.text) not in known
    }:
        if (await load(connection, [key])).get((key, kind, due), UNMARKED) != UNMARKED:
            await _save(connection, key, kind, due, UNMARKED, actor)


async def _save(
    connection: AsyncConnection, key: str, kind: DeadlineKind, due: date, mark: Mark, actor: Actor
) -> None:
    row = {"kind": kind, "due": due, **mark._asdict()}
    await upsert(connection, marks, [{"key": key, **row}])
    await connection.execute(records.replanning(contracts.c.key == key))
    await outbox.outdate_posts(connection, [key])
    detail = json.dumps(row, default=str)
    await connection.execute(
        history.insert().values(
            key=key, at=actor.now(), who=actor.name, action=MARKED, detail=detail
        )
    )
