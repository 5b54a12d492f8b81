"""Record which account at the other side a database belongs to, such as a Slack workspace.

The transport describes the account in a text of its own, and compares its credentials with it.
"""

from collections.abc import Sequence

from sqlalchemy import func, or_, select

from reminders.storage import state
from reminders.storage.schema import posts
from reminders.storage.store import Store


async def bound_account(store: Store) -> str | None:
    """Return the account that the database belongs to, or ``None`` if it has none yet."""
    return (await store.refresh()).get(state.Name.WORKSPACE)


async def bind_account(store: Store, account: str, *, replace: bool = False) -> None:
    """Bind the database to an account. An existing binding stays, unless ``replace`` is set."""
    async with store.database.write() as connection:
        await (state.put if replace else state.locked)(connection, state.Name.WORKSPACE, account)


async def move_to_account(store: Store, account: str) -> None:
    """Bind the database to another account, and forget what held only for the one before."""
    async with store.database.write() as connection:
        await state.put(connection, state.Name.WORKSPACE, account)
        for name in (state.Name.ADDRESSES, state.Name.TOKEN_FAULT, state.Name.PAUSED_UNTIL):
            await state.put(connection, name, None)


async def recent_conversations(store: Store, prefixes: Sequence[str], limit: int) -> list[str]:
    """Return the conversations last posted to whose id has one of the prefixes, latest first."""
    query = (
        select(posts.c.conversation)
        .where(or_(*map(posts.c.conversation.startswith, prefixes)))
        .group_by(posts.c.conversation)
        .order_by(func.max(posts.c.at).desc())
        .limit(limit)
    )
    async with store.database.read() as connection:
        return list(await connection.scalars(query))
