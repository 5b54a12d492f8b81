"""Learning whose an e-mail address is, so that one person is one owner however she is named."""

import json

from sqlalchemy import func, select

from reminders import clock
from reminders.delivery.transport import DeliveryError, RecipientGone, Transport
from reminders.register import handovers
from reminders.storage import state
from reminders.storage.schema import contracts, history
from reminders.storage.store import Store

_ADDRESSES = select(contracts.c.owner).where(contracts.c.owner.contains("@")).distinct()


class Addresses:
    """Each is asked for when it is new, and again once a day, as it may have changed hands."""

    def __init__(self, store: Store, transport: Transport) -> None:
        self._store = store
        self._transport = transport
        self._looked_at: object = None

    async def learn(self) -> None:
        store, today = self._store, str(clock.today())
        async with store.database.read() as connection:
            moment = (today, store.team, await connection.scalar(select(func.max(history.c.id))))
            if moment == self._looked_at:
                return
            named = set(await connection.scalars(_ADDRESSES))
            before = json.loads((await state.read(connection)).get(state.Name.ADDRESSES, "{}"))
        named |= {a.stand_in for _owner, a in handovers.absences(store.team) if "@" in a.stand_in}
        known = {address: each for address, each in before.items() if address in named}
        for address in sorted(a for a in named if a not in known or known[a]["on"] != today):
            try:
                known[address] = {"id": await self._transport.id_of(address), "on": today}
            except RecipientGone:
                known[address] = {"id": address, "on": today}
            except DeliveryError:
                break  # It must not hold up the reminders. The next pass goes on.
        else:
            self._looked_at = moment
        if known != before:
            await store.note(state.Name.ADDRESSES, json.dumps(known))
            await store.refresh()
