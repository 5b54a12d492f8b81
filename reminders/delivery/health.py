"""Every state that keeps a reminder from going out, for the metrics and the doctor."""

from dataclasses import dataclass

from sqlalchemy import func, select

from reminders import clock
from reminders.storage import state
from reminders.storage.schema import PostState, contracts, posts
from reminders.storage.store import Store

RECENT_SECONDS = 7 * 86_400
MOST_NAMED = 20


@dataclass(frozen=True, slots=True)
class Health:
    last_pass: float | None
    waiting: int
    longest_wait: float
    waiting_errors: list[str]
    token_fault: str | None
    index_fault: str | None
    dead_recipients: dict[str, str]
    """Those who could not be reached in the last week, each with the cause."""
    faulty: int
    faulty_refs: list[str]


async def health(store: Store) -> Health:
    now = clock.now()
    waiting = posts.c.state == PostState.WAITING
    dead = (posts.c.state == PostState.UNDELIVERABLE, posts.c.at > now - RECENT_SECONDS)
    faulty = contracts.c.fault.is_not(None)
    async with store.database.read() as connection:
        shared = await state.read(connection)
        queue = select(func.count(), func.min(posts.c.created_at)).where(waiting)
        number, oldest = (await connection.execute(queue)).one()
        errors = select(posts.c.error).where(waiting, posts.c.error.is_not(None)).distinct()
        gone = await connection.execute(select(posts.c.recipient, posts.c.error).where(*dead))
        refs = await connection.scalars(select(contracts.c.ref).where(faulty).limit(MOST_NAMED))
        last_pass = shared.get(state.Name.LAST_PASS)
        return Health(
            last_pass=float(last_pass) if last_pass else None,
            waiting=number,
            longest_wait=now - oldest if oldest else 0.0,
            waiting_errors=list(await connection.scalars(errors)),
            token_fault=shared.get(state.Name.TOKEN_FAULT),
            index_fault=shared.get(state.Name.INDEX_FAULT),
            dead_recipients=dict(gone.all()),
            faulty=await connection.scalar(select(func.count()).where(faulty)) or 0,
            faulty_refs=list(refs),
        )
