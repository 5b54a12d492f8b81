"""Undo the passes that ran with the clock ahead, and so used up reminders before their day."""

import logging
from collections.abc import Awaitable, Callable, Mapping
from datetime import date
from typing import NamedTuple

from sqlalchemy import delete, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.answer import Refusal
from calculators.base.periods import DAY
from calculators.text import _
from reminders import clock
from reminders.register.handovers import STANDING_IN
from reminders.storage import state
from reminders.storage.outbox import MessageType, outdate
from reminders.storage.schema import (
    IN_BULK,
    PostState,
    claims_noticed,
    contracts,
    outbox,
    posts,
    replicas,
)
from reminders.storage.store import Store

DAYS_KEPT = 60
LEEWAY = DAY
"""Around midnight, the replicas' days may differ by this much without a fault."""
FREQUENT_SECONDS = 3 * 3600
_DAY_BOUND_TYPES = (
    MessageType.REMINDER,
    MessageType.DIGEST,
    MessageType.SUMMARY,
    MessageType.CHANGE_LIST,
)
"""A wrong day makes these messages untrue. News is true on any day."""

log = logging.getLogger(__name__)


class ClockFault(NamedTuple):
    undone_on: date | None
    """The day is ``None`` until a pass has undone the passes that were ahead."""
    shown: date
    """The wrong clock showed this day."""


def clock_fault(shared: Mapping[str, str]) -> ClockFault | None:
    latest = max(_stored_days(shared, state.Name.PASS_DAYS), default=date.min)
    if latest > clock.today() + LEEWAY:
        return ClockFault(None, latest)
    found = _stored_days(shared, state.Name.CLOCK_FAULT)
    return ClockFault(*found) if found else None


class ClockCheck:
    def __init__(
        self, store: Store, outside_day: Callable[[], Awaitable[date | None]] | None
    ) -> None:
        """Take ``outside_day`` as the way to ask another clock for today, if there is one."""
        self._store = store
        self._outside_day = outside_day
        self._our_last_day = date.min

    async def check(self) -> None:
        """Check the clock before a pass, and refuse the pass if this process's clock is wrong."""
        shared = await self._store.refresh()
        today = clock.today()
        days = _stored_days(shared, state.Name.PASS_DAYS)
        fault = clock_fault(shared)
        if fault and not fault.undone_on:
            await self._undo_if_proven(fault.shown)
        elif today not in days:
            if fault and fault.shown >= min(today, self._our_last_day) > max(days) + LEEWAY:
                raise _wrong_clock_refusal(max(days))  # Another replica has undone our passes.
            async with self._store.database.write() as connection:
                await _note_day(connection, until=date.max)
        self._our_last_day = today

    async def _undo_if_proven(self, shown: date) -> None:
        """Undo the passes that were ahead, or refuse if our own clock may be behind.

        An earlier pass ran on ``shown``, which is in our future. Either its clock was ahead or ours
        is behind, and only an outside clock can tell which.
        """
        outside = await self._outside_day() if self._outside_day else None
        if outside is None or outside >= shown:
            raise _wrong_clock_refusal(shown)
        async with self._store.database.write() as connection:
            await state.locked(connection, state.Name.RULES, "")  # Replicas take turns.
            days = _stored_days(await state.read(connection), state.Name.PASS_DAYS)
            if shown in days:
                today = clock.today()
                await _undo(connection, max((day for day in days if day <= today), default=today))
                await _note_day(connection, until=today)
                await state.put(connection, state.Name.CLOCK_FAULT, f"{today} {shown}")
                log.warning("passes with the clock ahead were undone", extra={"shown": shown})


async def note_pass(store: Store) -> None:
    async with store.database.write() as connection:
        await state.put(connection, state.Name.LAST_PASS, clock.now())
        if store.reached() == clock.today():
            await state.put(connection, state.Name.EARLY_RUN, None)


async def note_single_run(store: Store) -> bool:
    """Record and say whether a cron run is before the reminders' time, with none to follow."""
    shared = await store.refresh()
    is_frequent = clock.now() - float(shared.get(state.Name.LAST_PASS, 0)) < FREQUENT_SECONDS
    if store.reached() == clock.today() or (is_frequent and state.Name.EARLY_RUN not in shared):
        return False
    await store.note(state.Name.EARLY_RUN, clock.now())
    return True


async def _undo(connection: AsyncConnection, last_right_day: date) -> None:
    """Void the posts that went out too early, reset future times, and have all planned anew."""
    now = clock.now()
    today = clock.today()
    is_day_bound = outbox.c.message_type.in_(_DAY_BOUND_TYPES) | (outbox.c.kind == STANDING_IN)
    was_ahead = (
        posts.c.state != PostState.WAITING,
        posts.c.at > clock.now_on(today + LEEWAY),
        posts.c.id.in_(select(outbox.c.post).where(is_day_bound)),
    )
    await outdate(connection, *was_ahead)
    premature = select(posts.c.id).where(posts.c.state == PostState.PREMATURE)
    for statement in (
        update(posts).where(*was_ahead).values(state=PostState.PREMATURE, shown=None),
        delete(outbox).where(outbox.c.post.in_(premature), is_day_bound),
        update(posts).where(posts.c.at > now).values(at=now),
        update(posts).where(posts.c.created_at > now).values(created_at=now),
        update(posts).where(posts.c.doubt_since > now).values(doubt_since=0),
        update(contracts).where(contracts.c.since > today).values(since=last_right_day),
        update(contracts).values(wake_on=IN_BULK),
        delete(claims_noticed).where(claims_noticed.c.day > today),
        delete(replicas).where(replicas.c.until > clock.now_on(today + LEEWAY)),
    ):
        await connection.execute(statement)
    for name in (state.Name.PAUSED_UNTIL, state.Name.LAST_PASS, state.Name.FAULTY_SINCE):
        await state.put(connection, name, None)
    await state.put(connection, state.Name.DIGEST, last_right_day - last_right_day.weekday() * DAY)


async def _note_day(connection: AsyncConnection, until: date) -> None:
    known = (await state.locked(connection, state.Name.PASS_DAYS, "")).split()
    days = sorted({*(day for day in known if day <= str(until)), str(clock.today())})
    await state.put(connection, state.Name.PASS_DAYS, " ".join(days[-DAYS_KEPT:]))


def _stored_days(shared: Mapping[str, str], name: state.Name) -> list[date]:
    return [date.fromisoformat(day) for day in shared.get(name, "").split()]


def _wrong_clock_refusal(other: date) -> Refusal:
    reason = _(
        "No reminders are sent: this machine's clock says {today}, but the last pass was on {day}, "
        "and Slack does not confirm the clock. Set it right.",
        today=clock.today(),
        day=other,
    )
    return Refusal(reason)
