"""Issue and find the secret addresses of calendar feeds. Only a hash of each secret is stored."""

import hashlib
import secrets
from typing import NamedTuple

from sqlalchemy import delete, select

from reminders.storage.database import Actor, upsert
from reminders.storage.schema import feeds
from reminders.storage.store import Store


class Feed(NamedTuple):
    person: str
    everyone: bool


async def issue_feed(store: Store, feed: Feed, actor: Actor) -> str:
    """Return a new secret for the person's one feed, which revokes the secret before."""
    secret = secrets.token_hex(32)  # An underscore could be escaped where the address is shown.
    async with store.database.write(actor) as connection:
        await upsert(connection, feeds, [{**feed._asdict(), "digest": _digest(secret)}])
    return secret


def feed_fingerprint(secret: str) -> str:
    return _digest(secret)[:20]


async def revoke_feed(store: Store, person: str, actor: Actor, fingerprint: str = "") -> bool:
    """Revoke the person's address; with a fingerprint, only if it is still that one."""
    wanted = (feeds.c.person == person, feeds.c.digest.startswith(fingerprint, autoescape=True))
    async with store.database.write(actor) as connection:
        result = await connection.execute(delete(feeds).where(*wanted))
    return bool(result.rowcount)


async def find_feed(store: Store, secret: str) -> Feed | None:
    query = select(feeds.c.person, feeds.c.everyone).where(feeds.c.digest == _digest(secret))
    async with store.database.read() as connection:
        row = (await connection.execute(query)).first()
    return Feed(*row) if row else None


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
