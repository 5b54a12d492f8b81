"""Index the words of each contract's reference and customer, so that a search stays fast."""

from collections.abc import Collection, Mapping

from sqlalchemy import delete, exists, func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.base.spelling import fold, folded_words
from calculators.contracts.contract import Contract
from calculators.contracts.customer import customer_key
from reminders.storage.schema import contracts, names

COMMON = 200
"""From this many contracts on, it does not matter how common a word is."""


def reference_word(ref: str) -> str:
    return f"#{fold(ref)}"


def customer_word(number: str) -> str:
    return f"={customer_key(number)}"


def words_of(ref: str, customer: str | None) -> set[str]:
    """Return the words of a reference and a name. A released migration calls this function."""
    return {reference_word(ref), *folded_words(customer or "")}


def words_for(contract: Contract) -> set[str]:
    """Return all the words by which a search finds the contract."""
    words = words_of(contract.ref, contract.customer)
    if contract.customer_no:
        words.add(customer_word(contract.customer_no))
    return words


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


async def facts_with_words(
    connection: AsyncConnection, words: Collection[str], limit: int
) -> list[tuple[str, str]]:
    """Return the reference and the facts of each contract that has all the words."""
    counts = dict.fromkeys(words, 0)
    for word in words if len(words) > 1 else ():
        some = select(names.c.key).where(names.c.word == word).limit(COMMON).subquery()
        counts[word] = await connection.scalar(select(func.count()).select_from(some)) or 0
    # The search starts from the rarest word, so a common one costs little.
    rarest, *others = sorted(counts, key=counts.__getitem__)
    keys = select(names.c.key).where(names.c.word == rarest)
    for word in others:
        also = names.alias()
        keys = keys.where(exists().where(also.c.word == word, also.c.key == names.c.key))
    query = select(contracts.c.ref, contracts.c.facts).where(contracts.c.key.in_(keys.limit(limit)))
    rows = await connection.execute(query.order_by(contracts.c.ref))
    return [(ref, facts) for ref, facts in rows]
