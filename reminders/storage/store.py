"""Hold the database together with the rules, index values and settings that apply to it."""

import asyncio
import json
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, suppress
from copy import copy
from datetime import date, time
from decimal import Decimal
from pathlib import Path
from time import monotonic
from typing import Self, TypeVar

from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.base.periods import DAY, Period
from calculators.calculation import Context
from calculators.contracts.contract import Contract
from calculators.index.table import IndexTable, IndexValue, shipped_index
from calculators.rulebook import Rulebook
from reminders import clock
from reminders.storage import state
from reminders.storage.database import Actor, Database, Repeated
from reminders.storage.schema import index_values, requests
from reminders.storage.team import Team

FRESH_SECONDS = 1.0
Owner = TypeVar("Owner", str, str | None)


class Store:
    def __init__(self, database: Database, rulebook: Rulebook, remind_at: time) -> None:
        self.database = database
        self.rulebook = rulebook
        self.remind_at = remind_at
        self.index = shipped_index()
        self.team = Team()
        self.has_scheduler = False
        """This is true if a scheduler runs in this process, and keeps the plans up to date."""
        self._ids: dict[str, str] = {}
        self._loaded: dict[str, str] = {}
        self._fresh_until = 0.0

    @classmethod
    @asynccontextmanager
    async def open(
        cls,
        url: str,
        rulebook: Rulebook,
        remind_at: time,
        keep_in: Sequence[Path] = (),
        *,
        create: bool = True,
    ) -> AsyncIterator[Self]:
        async with Database.open(url, keep_in, create=create) as database:
            store = cls(database, rulebook, remind_at)
            await store.refresh()
            rulebook.terms.check_series(store.index.series)
            yield store

    @asynccontextmanager
    async def at_one_moment(self) -> AsyncIterator[Self]:
        """Yield this store as it is now, for an answer that takes several reads.

        It holds a connection, so long work takes a ``register.extract`` and then leaves it.
        """
        async with self.database.at_one_moment() as database:
            frozen = copy(self)
            frozen.database = database
            yield frozen

    def context(self, today: date | None = None) -> Context:
        return Context(today or clock.today(), self.index, self.rulebook.terms)

    def one_owner(self, name: Owner) -> Owner:
        """Return the person's id for an e-mail address, where that is known."""
        return self._ids.get(name, name) if name else name

    def names_of(self, name: str) -> tuple[str, ...]:
        id_ = self.one_owner(name)
        return (id_, *(address for address, each in self._ids.items() if each == id_ != address))

    def with_one_owner(self, contract: Contract) -> Contract:
        """Return the contract with its owner's id, for showing and never for storing."""
        owner = self.one_owner(contract.owner)
        return contract if owner == contract.owner else contract.model_copy(update={"owner": owner})

    def reached(self, instant: float | None = None) -> date:
        """Return the latest day whose time for reminders has come, now or at that instant."""
        now = clock.in_vienna(instant or clock.now())
        # Instants are compared, as the wall clock shows one hour twice in autumn.
        due = now.combine(now, self.remind_at, clock.VIENNA)
        return now.date() if now.timestamp() >= due.timestamp() else now.date() - DAY

    async def keep_fresh(self) -> None:
        """Pick up what other processes changed, without a query for every command."""
        if monotonic() >= self._fresh_until:
            self._fresh_until = monotonic() + FRESH_SECONDS
            # A calculation needs no database, so it is answered while that is away.
            with suppress(Exception):
                await asyncio.wait_for(self.refresh(), FRESH_SECONDS / 2)

    async def record_request(self, actor: Actor) -> None:
        """Record a request that stores nothing else, or raise ``Repeated`` if it came before."""
        async with self.database.write(actor):
            pass

    async def refuse_if_repeated(self, actor: Actor) -> None:
        """Raise ``Repeated`` if the actor's request has had its effect, and write nothing."""
        query = select(requests.c.id).where(requests.c.id == actor.request_id)
        async with self.database.read() as connection:
            if actor.idempotency_key and await connection.scalar(query):
                raise Repeated

    async def note(self, name: state.Name, value: object) -> None:
        """Store a shared value, or remove it if it is ``None``."""
        async with self.database.write() as connection:
            await state.put(connection, name, value)

    async def refresh(self) -> dict[str, str]:
        async with self.database.read() as connection:
            return await self.refresh_in(connection)

    async def refresh_in(self, connection: AsyncConnection) -> dict[str, str]:
        """Load the index values and the team's settings if they changed, and return the state."""
        shared = await state.read(connection)
        if shared.get(state.Name.INDEX) != self._loaded.get(state.Name.INDEX):
            self.index = await _load_index(connection)
        if (team := shared.get(state.Name.TEAM)) != self._loaded.get(state.Name.TEAM):
            self.team = Team.model_validate_json(team or "{}")
        if (known := shared.get(state.Name.ADDRESSES)) != self._loaded.get(state.Name.ADDRESSES):
            self._ids = {name: each["id"] for name, each in json.loads(known or "{}").items()}
        self._loaded = shared
        return shared


async def _load_index(connection: AsyncConnection) -> IndexTable:
    """Load the index table, in which stored values replace shipped ones.

    A stored provisional value gives way if a later release ships the final value.
    """
    shipped = shipped_index()
    values = list(shipped)
    for series, period, value, provisional in await connection.execute(select(index_values)):
        stored = IndexValue(series, Period.from_iso(period), Decimal(value), provisional)
        known = shipped.published(series, stored.period)
        if not (provisional and known and not known.provisional):
            values.append(stored)
    return IndexTable(values)
