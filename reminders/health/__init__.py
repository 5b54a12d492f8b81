"""Notice when reminders have stopped, or would go wrong."""

from reminders.health.alerts import Alert
from reminders.health.checks import (
    is_erasure_pending,
    record_backup_fault,
    record_index_fault,
    try_storing,
)
from reminders.health.clock_check import note_single_run
from reminders.health.status import LATE_SECONDS, Health, StuckMessage, check_health

__all__ = [
    "LATE_SECONDS",
    "Alert",
    "Health",
    "StuckMessage",
    "check_health",
    "is_erasure_pending",
    "note_single_run",
    "record_backup_fault",
    "record_index_fault",
    "try_storing",
]
