"""Gather every state that keeps a reminder from going out, so that it can be reported."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from sqlalchemy import func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from reminders import clock
from reminders.health import replicas
from reminders.health.clock_check import ClockFault, clock_fault
from reminders.planning import rules
from reminders.storage import state
from reminders.storage.outbox import MessageType
from reminders.storage.schema import PostState, contracts, history, outbox, posts
from reminders.storage.store import Store

DAY_SECONDS = 86_400
RECENT_DAYS = 7
LATE_SECONDS = 15 * 60
MOST_NAMED = 20
_WAITING = posts.c.state == PostState.WAITING


class StuckMessage(NamedTuple):
    """A stuck message has been tried again and again for a day."""

    recipient: str
    error: str
    ref: str | None
    kind: str
    due: date


@dataclass(frozen=True, slots=True)
class Health:
    last_pass: float | None
    first_entry: float | None
    """The register's oldest history entry was made at this instant."""
    waiting: int
    longest_wait: float
    waiting_errors: list[str]
    stuck: list[StuckMessage]
    """Only the most urgent stuck messages are listed."""
    token_fault: str | None
    index_fault: str | None
    backup_fault: str | None
    clock_fault: ClockFault | None
    version_mismatch: replicas.VersionMismatch | None
    has_other_terms: bool
    """This is true if the reminders are planned with other terms than this process has."""
    runs_too_early: bool
    dead_recipients: dict[str, str]
    """These recipients could not be reached in the last week. Each maps to the cause."""
    faulty: int
    faulty_refs: list[str]
    faulty_since: float | None

    def is_stale(self, tick: float) -> bool:
        """Say whether a pass is long overdue, even if it is the first pass."""
        since = self.last_pass or self.first_entry
        return since is not None and clock.now() - since > max(LATE_SECONDS, 2 * tick)


async def check_health(store: Store) -> Health:
    now = clock.now()
    faulty = contracts.c.fault.is_not(None)
    recent = posts.c.at > now - RECENT_DAYS * DAY_SECONDS
    async with store.database.read() as connection:
        shared = await state.read(connection)
        queue = select(func.count(), func.min(posts.c.created_at)).where(_WAITING)
        number, oldest = (await connection.execute(queue)).one()
        errors = select(posts.c.error).where(_WAITING, posts.c.error.is_not(None)).distinct()
        gone = select(posts.c.recipient, posts.c.error)
        gone = gone.where(posts.c.state == PostState.UNDELIVERABLE, recent)
        named = select(contracts.c.ref).where(faulty).limit(MOST_NAMED)
        refs = list(await connection.scalars(named))
        fault = clock_fault(shared)
        is_past = fault and fault.undone_on and (clock.today() - fault.undone_on).days > RECENT_DAYS
        last_pass = shared.get(state.Name.LAST_PASS)
        faulty_since = shared.get(state.Name.FAULTY_SINCE)
        return Health(
            last_pass=float(last_pass) if last_pass else None,
            first_entry=await connection.scalar(
                select(history.c.at).order_by(history.c.id).limit(1)
            ),
            waiting=number,
            longest_wait=now - oldest if oldest else 0.0,
            waiting_errors=list(await connection.scalars(errors)),
            stuck=await _stuck_messages(connection),
            token_fault=shared.get(state.Name.TOKEN_FAULT) if number else None,
            index_fault=shared.get(state.Name.INDEX_FAULT),
            backup_fault=shared.get(state.Name.BACKUP_FAULT),
            clock_fault=None if is_past else fault,
            version_mismatch=await replicas.version_mismatch(connection),
            has_other_terms=rules.has_other_terms(store, shared),
            runs_too_early=state.Name.EARLY_RUN in shared,
            dead_recipients=dict((await connection.execute(gone)).all()),
            faulty=await connection.scalar(select(func.count()).where(faulty)) or 0,
            faulty_refs=refs,
            faulty_since=float(faulty_since) if faulty_since else None,
        )


async def _stuck_messages(connection: AsyncConnection) -> list[StuckMessage]:
    query = (
        select(posts.c.recipient, posts.c.error, contracts.c.ref, outbox.c.kind, outbox.c.due)
        .join_from(posts, outbox, outbox.c.post == posts.c.id)
        .outerjoin(contracts, contracts.c.key == outbox.c.key)
        .where(_WAITING, posts.c.created_at <= clock.now() - DAY_SECONDS)
        .where(posts.c.error.is_not(None), outbox.c.message_type != MessageType.ALERT)
    )
    rows = await connection.execute(query.order_by(outbox.c.due).limit(MOST_NAMED))
    return [StuckMessage(*row) for row in rows]
