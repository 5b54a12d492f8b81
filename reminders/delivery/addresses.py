"""Find out whose an e-mail address is, so that a person is one owner under any name."""

import json

from sqlalchemy import select

from reminders import clock
from reminders.delivery.transport import DeliveryError, RecipientGone, ResolvesAddresses
from reminders.register import handovers
from reminders.storage import state
from reminders.storage.schema import contracts
from reminders.storage.store import Store


async def resolve(store: Store, transport: ResolvesAddresses) -> None:
    """Ask for each address when it is new, and again once a day, as it may have changed hands."""
    today = str(clock.today())
    before = json.loads((await store.refresh()).get(state.Name.ADDRESSES, "{}"))
    in_use = await _addresses_in_use(store)
    known = {address: each for address, each in before.items() if address in in_use}
    for address in sorted(a for a in in_use if a not in known or known[a]["on"] != today):
        try:
            known[address] = {"id": await transport.id_of(address), "on": today}
        except RecipientGone:
            known[address] = {"id": address, "on": today}
        except DeliveryError:
            break  # The fault must not hold up the reminders. The next pass goes on.
    if known != before:
        await store.note(state.Name.ADDRESSES, json.dumps(known))
        await store.refresh()


async def _addresses_in_use(store: Store) -> set[str]:
    """Return the addresses of all owners and stand-ins."""
    async with store.database.read() as connection:
        owners = await connection.scalars(select(contracts.c.owner).distinct())
    stand_ins = (absence.stand_in for _owner, absence in handovers.absences(store.team))
    return {name for name in (*owners, *stand_ins) if name and "@" in name}
