"""Give ``/metrics`` this process's counters, and the state that all replicas share."""

import asyncio

from prometheus_client import Counter, Gauge, Histogram, generate_latest

from bot.commands import dispatch
from calculators.index.remarks import days_overdue
from reminders import clock
from reminders.health import check_health
from reminders.storage import Store

ANSWERED = Counter("fristbot_commands", "Commands, by outcome", ["command", "outcome"])
SECONDS = Histogram(
    "fristbot_command_seconds", "Time to work out a reply", buckets=(0.001, 0.01, 0.1, 1, 3, 30)
)
DATABASE_UP = Gauge("fristbot_database_up", "Whether the figures below could be read")
LAST_PASS = Gauge(
    "fristbot_last_pass_timestamp_seconds", "When a pass last succeeded, on any replica"
)
WAITING = Gauge("fristbot_posts_waiting", "Messages that are not delivered yet")
LONGEST_WAIT = Gauge("fristbot_longest_wait_seconds", "The age of the oldest of them")
TOKEN_DEAD = Gauge("fristbot_token_dead", "Whether Slack refuses the token")
DEAD_RECIPIENTS = Gauge(
    "fristbot_dead_recipients", "People and channels not reached in the last week"
)
FAULTY = Gauge("fristbot_faulty_contracts", "Contracts whose deadlines cannot be worked out")
CLOCK_FAULT = Gauge("fristbot_clock_fault", "Whether the clock was ahead in the last week")
REPLICAS_DIFFER = Gauge("fristbot_replicas_differ", "Whether replicas run with different rules")
BACKUP_FAILED = Gauge("fristbot_backup_failed", "Whether the last daily backup failed")
INDEX_FAILED = Gauge("fristbot_index_update_failed", "Whether the last index update failed")
INDEX_OVERDUE = Gauge("fristbot_index_overdue_days", "Days since the next index value was expected")


def count_commands() -> None:
    def count(command: str, outcome: str, seconds: float) -> None:
        ANSWERED.labels(command, outcome).inc()
        SECONDS.observe(seconds)

    dispatch.observers.append(count)


async def exposition(store: Store) -> bytes:
    INDEX_OVERDUE.set(days_overdue(store.index, clock.today()))
    try:
        found = await asyncio.wait_for(check_health(store), 5)
    except Exception:  # The counters are wanted most when the database is away.
        DATABASE_UP.set(0)
        return generate_latest()
    DATABASE_UP.set(1)
    LAST_PASS.set(found.last_pass or 0)
    WAITING.set(found.waiting)
    LONGEST_WAIT.set(found.longest_wait)
    TOKEN_DEAD.set(bool(found.token_fault))
    DEAD_RECIPIENTS.set(len(found.dead_recipients))
    FAULTY.set(found.faulty)
    CLOCK_FAULT.set(bool(found.clock_fault))
    REPLICAS_DIFFER.set(bool(found.version_mismatch and found.version_mismatch.goes_on))
    BACKUP_FAILED.set(bool(found.backup_fault))
    INDEX_FAILED.set(bool(found.index_fault))
    return generate_latest()
