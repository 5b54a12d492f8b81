"""Remember what someone was last shown, so that a typed ``confirm=yes`` is checked against it."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from sqlalchemy import ColumnElement, delete, select

from reminders import clock
from reminders.storage.database import Actor, upsert
from reminders.storage.schema import previews
from reminders.storage.store import Store

KEPT_SECONDS = 7 * 86_400
RUN = "/valuation/run"


class Question(NamedTuple):
    subject: str
    """The subject is one word: a slash, the command, and a hash of its contract if it has one."""
    arguments: Collection[str] = ()
    """Each argument that was given is kept as a hash."""


class Seen(NamedTuple):
    arguments: set[str]
    fingerprints: set[str]


async def remember_preview(
    store: Store, actor: Actor, question: Question, shown: Iterable[str]
) -> None:
    now = clock.now()
    # A run's previews are stored without their subject, as in the databases of every release.
    subject = [] if question.subject == RUN else [question.subject]
    asked = " ".join([*subject, *question.arguments])
    async with store.database.write() as connection:
        await connection.execute(delete(previews).where(previews.c.at < now - KEPT_SECONDS))
        row = {"who": actor.name, "asked": asked, "shown": " ".join(shown), "at": now}
        await upsert(connection, previews, [row])


async def pending_previews(store: Store, actor: Actor, question: Question) -> list[Seen]:
    """Return the actor's previews on the same subject."""
    is_recent = previews.c.at >= clock.now() - KEPT_SECONDS
    query = select(previews.c.asked, previews.c.shown).where(
        *_same_subject(question, actor), is_recent
    )
    async with store.database.read() as connection:
        rows = await connection.execute(query)
    return [Seen(set(asked.split()), set(shown.split())) for asked, shown in rows]


async def forget_previews(store: Store, actor: Actor, question: Question) -> None:
    async with store.database.write() as connection:
        await connection.execute(delete(previews).where(*_same_subject(question, actor)))


def _same_subject(question: Question, actor: Actor) -> list[ColumnElement[bool]]:
    if question.subject == RUN:
        return [previews.c.who == actor.name, ~previews.c.asked.startswith("/")]
    return [previews.c.who == actor.name, previews.c.asked.startswith(question.subject)]
