"""Index the words of each contract's reference and customer, so that a search stays fast."""

import json
from collections.abc import Collection, Mapping
from typing import Any

from sqlalchemy import ColumnElement, delete, exists, func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.base.spelling import fold, folded_words
from calculators.contracts.contract import Contract
from reminders.storage import details
from reminders.storage.details import customer_word as customer_word
from reminders.storage.schema import contracts, names

CHUNK = 2000
COMMON = 200
"""From this many contracts on, it does not matter how common a word is."""


def reference_word(ref: str) -> str:
    return f"#{fold(ref)}"


def words_of(ref: str, customer: str | None) -> set[str]:
    """Return the words of a reference and a name. A released migration calls this function."""
    return {reference_word(ref), *folded_words(customer or "")}


def words_for(contract: Contract) -> set[str]:
    """Return all the words by which a search finds the contract."""
    return _words_in(vars(contract))


def _words_in(facts: Mapping[str, Any]) -> set[str]:
    return {*words_of(facts["ref"], facts.get("customer")), *details.stored_words(facts)}


async def rebuild(connection: AsyncConnection) -> None:
    """Index all contracts anew. This follows the migrations, so none of them has to know words."""
    await connection.execute(delete(names))
    query = select(contracts.c.key, contracts.c.facts).order_by(contracts.c.key).limit(CHUNK)
    last = ""
    while rows := (await connection.execute(query.where(contracts.c.key > last))).all():
        await add(connection, {key: _words_of_row(key, facts) for key, facts in rows})
        last = rows[-1].key


def _words_of_row(key: str, facts: str) -> set[str]:
    try:
        return _words_in(json.loads(facts))
    except (ValueError, KeyError, TypeError, AttributeError):
        return {reference_word(key)}  # A contract that cannot be read must not stop an upgrade.


async def add(connection: AsyncConnection, words: Mapping[str, set[str]]) -> None:
    """Index the words, which are given by their contract's key."""
    if rows := [{"word": word, "key": key} for key in words for word in words[key]]:
        await connection.execute(names.insert(), rows)


async def replace(connection: AsyncConnection, words: Mapping[str, set[str]]) -> None:
    await connection.execute(delete(names).where(names.c.key.in_(words)))
    await add(connection, words)


async def known(connection: AsyncConnection, words: Collection[str]) -> set[str]:
    """Return those of the words that some contract has."""
    query = select(names.c.word).where(names.c.word.in_(words)).distinct()
    return set(await connection.scalars(query))


def has_any(words: Collection[str]) -> ColumnElement[bool]:
    """Return the condition that a contract has one of the words, which the index answers."""
    return contracts.c.key.in_(select(names.c.key).where(names.c.word.in_(words)))


def is_of_none(key: ColumnElement[str], customers: Collection[str]) -> list[ColumnElement[bool]]:
    """Return the conditions that the contract with that key has none of the customer numbers."""
    words = [customer_word(number) for number in customers]
    also = names.alias()
    is_theirs = exists().where(also.c.word.in_(words), also.c.key == key)
    return [~is_theirs] if customers else []


async def facts_with_words(
    connection: AsyncConnection, words: Collection[str], limit: int, but: Collection[str] = ()
) -> list[tuple[str, str]]:
    """Return the reference and the facts of each contract that has all the words.

    The contracts with the customer numbers in ``but`` are left out.
    """
    counts = dict.fromkeys(words, 0)
    for word in words if len(words) > 1 else ():
        some = select(names.c.key).where(names.c.word == word).limit(COMMON).subquery()
        counts[word] = await connection.scalar(select(func.count()).select_from(some)) or 0
    # The search starts from the rarest word, so a common one costs little.
    rarest, *others = sorted(counts, key=counts.__getitem__)
    keys = select(names.c.key).where(names.c.word == rarest, *is_of_none(names.c.key, but))
    for word in others:
        also = names.alias()
        keys = keys.where(exists().where(also.c.word == word, also.c.key == names.c.key))
    query = select(contracts.c.ref, contracts.c.facts).where(contracts.c.key.in_(keys.limit(limit)))
    rows = await connection.execute(query.order_by(contracts.c.ref))
    return [(ref, facts) for ref, facts in rows]
