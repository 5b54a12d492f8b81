"""Telling the team channel that the bot needs someone: once each working day, while it lasts."""

from datetime import date
from enum import StrEnum, auto

from calculators.base.workdays import working_day_by
from reminders import clock
from reminders.health.status import DAY_SECONDS, LATE_SECONDS, Health, check_health
from reminders.storage import outbox, state
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL


class Alert(StrEnum):
    STUCK = auto()
    FAULTY = auto()
    VERSION_MISMATCH = "discord"  # Its name in the outbox.
    BACKUP = auto()
    CLOCK = auto()


async def plan(store: Store) -> bool:
    """Write an outbox row for each alert that holds, and say whether there is any."""
    found = await check_health(store)
    if bool(found.faulty) != bool(found.faulty_since):
        await store.note(state.Name.FAULTY_SINCE, clock.now() if found.faulty else None)
    if not (alerts := current(store, found)):
        return False
    rows = [
        outbox.Row(outbox.NO_CONTRACT, alert, day, 0, TEAM_CHANNEL, outbox.MessageType.ALERT)
        for alert, day in alerts.items()
    ]
    async with store.database.write() as connection:
        await outbox.add(connection, rows)
    return True


def current(store: Store, found: Health) -> dict[Alert, date]:
    """Each with the day that it is told for."""
    now = clock.now()
    version_mismatch = found.version_mismatch
    fault = found.clock_fault
    lasting = {
        Alert.STUCK: found.stuck,
        Alert.FAULTY: found.faulty and now - (found.faulty_since or now) >= DAY_SECONDS,
        # Not for the minutes of a rolling upgrade.
        Alert.VERSION_MISMATCH: version_mismatch
        and version_mismatch.goes_on
        and now - version_mismatch.since > LATE_SECONDS,
        Alert.BACKUP: found.backup_fault,
    }
    alerts = {alert: working_day_by(store.reached()) for alert, holds in lasting.items() if holds}
    return alerts | ({Alert.CLOCK: fault.undone_on} if fault and fault.undone_on else {})
