"""Tell the team channel that the bot needs attention, once each working day of a fault."""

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
    VERSION_MISMATCH = "discord"  # The outbox stores it under this name.
    BACKUP = auto()
    CLOCK = auto()


async def plan(store: Store) -> bool:
    """Write an outbox row for each alert that holds, and say whether there is any."""
    health = await check_health(store)
    if bool(health.faulty) != bool(health.faulty_since):
        await store.note(state.Name.FAULTY_SINCE, clock.now() if health.faulty else None)
    if not (alerts := current(store, health)):
        return False
    rows = [
        outbox.Row(outbox.NO_CONTRACT, alert, day, 0, TEAM_CHANNEL, outbox.MessageType.ALERT)
        for alert, day in alerts.items()
    ]
    async with store.database.write() as connection:
        await outbox.add(connection, rows)
    return True


def current(store: Store, health: Health) -> dict[Alert, date]:
    """Return the alerts that hold, each with the day for which it is sent."""
    now = clock.now()
    version_mismatch = health.version_mismatch
    fault = health.clock_fault
    lasting = {
        Alert.STUCK: health.stuck,
        Alert.FAULTY: health.faulty and now - (health.faulty_since or now) >= DAY_SECONDS,
        # The minutes of a rolling upgrade raise no alert.
        Alert.VERSION_MISMATCH: version_mismatch
        and version_mismatch.goes_on
        and now - version_mismatch.since > LATE_SECONDS,
        Alert.BACKUP: health.backup_fault,
    }
    alerts = {alert: working_day_by(store.reached()) for alert, holds in lasting.items() if holds}
    return alerts | ({Alert.CLOCK: fault.undone_on} if fault and fault.undone_on else {})
