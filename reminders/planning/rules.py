"""Tell whether the stored plans were made by this version of the program, with its terms.

Any change to the code counts, even one to a comment. Planning anew takes seconds and repeats no
reminder, while a missed change would remind on the wrong day. Index values that are stored later
have the contracts planned anew in ``register.index_changes``.
"""

import hashlib
from collections.abc import Mapping
from functools import cache
from importlib.metadata import version
from pathlib import Path

from sqlalchemy.ext.asyncio import AsyncConnection

import calculators
from reminders.register import records
from reminders.storage import state
from reminders.storage.store import Store

_PACKAGES = (Path(calculators.__file__).parent, Path(__file__).parents[1])


def fingerprint(store: Store) -> str:
    """Return a hash of the program and one of the terms, with a space between them."""
    return f"{_program_hash()} {store.rulebook.terms.fingerprint}"


def are_in_force(store: Store, shared: Mapping[str, str]) -> bool:
    """Say whether the stored plans were made with this process's program and terms."""
    return shared.get(state.Name.RULES) == fingerprint(store)


def has_other_terms(store: Store, shared: Mapping[str, str]) -> bool:
    """Say whether the stored plans were made with other terms than this process has."""
    planned_with = shared.get(state.Name.RULES, "").partition(" ")[2]
    return planned_with not in ("", store.rulebook.terms.fingerprint)


async def adopt(store: Store, connection: AsyncConnection) -> None:
    """Put this process's rules in force. If they are new, every contract is planned anew."""
    if await state.locked(connection, state.Name.RULES, "") != fingerprint(store):
        await connection.execute(records.replanning(in_bulk=True))
        await state.put(connection, state.Name.RULES, fingerprint(store))


@cache
def _program_hash() -> str:
    """Hash the code, the shipped index values and the version of the list of public holidays."""
    digest = hashlib.sha256(version("holidays").encode())
    for package in _PACKAGES:
        for path in sorted([*package.rglob("*.py"), *package.rglob("*.csv")]):
            digest.update(path.read_bytes())
    return digest.hexdigest()
