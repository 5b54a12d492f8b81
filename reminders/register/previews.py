"""What someone was last shown, so that a typed ``confirm=yes`` can be held against it."""

from sqlalchemy import delete, select

from reminders import clock
from reminders.storage.database import Actor, upsert
from reminders.storage.schema import previews
from reminders.storage.store import Store

KEPT_SECONDS = 7 * 86_400


async def remember(store: Store, actor: Actor, asked: str, shown: str) -> None:
    now = clock.now()
    async with store.database.write() as connection:
        await connection.execute(delete(previews).where(previews.c.at < now - KEPT_SECONDS))
        row = {"who": actor.name, "asked": asked, "shown": shown, "at": now}
        await upsert(connection, previews, [row])


async def pending(store: Store, actor: Actor) -> dict[str, str]:
    """What was shown, by what was asked."""
    query = select(previews.c.asked, previews.c.shown).where(
        previews.c.who == actor.name, previews.c.at >= clock.now() - KEPT_SECONDS
    )
    async with store.database.read() as connection:
        return dict((await connection.execute(query)).all())


async def forget(store: Store, actor: Actor) -> None:
    async with store.database.write() as connection:
        await connection.execute(delete(previews).where(previews.c.who == actor.name))
