"""Work out from the stored facts what is due, who hears of it, and when."""

from reminders.planning.agenda import (
    LOOK_AHEAD,
    MOST_VALUATIONS_APART,
    deadlines_by_contract,
    deadlines_of,
    derive_deadlines,
    outlook,
    outlook_without_routine,
)
from reminders.planning.change_posts import first_day, list_day, next_list_month
from reminders.planning.digest import DIGEST_DAYS, digest_for
from reminders.planning.handover_notes import HANDOVER_DAYS
from reminders.planning.invoicing import ChangeList, ListedChange, change_list
from reminders.planning.reminder import Digest, Outlook, Reminder, Total, Window
from reminders.planning.steps import DEFAULT_STEPS, LONGEST_STEP, step_day, steps_in_force
from reminders.storage.team import responsible_for

__all__ = [
    "DEFAULT_STEPS",
    "DIGEST_DAYS",
    "HANDOVER_DAYS",
    "LONGEST_STEP",
    "LOOK_AHEAD",
    "MOST_VALUATIONS_APART",
    "ChangeList",
    "Digest",
    "ListedChange",
    "Outlook",
    "Reminder",
    "Total",
    "Window",
    "change_list",
    "deadlines_by_contract",
    "deadlines_of",
    "derive_deadlines",
    "digest_for",
    "first_day",
    "list_day",
    "next_list_month",
    "outlook",
    "outlook_without_routine",
    "responsible_for",
    "step_day",
    "steps_in_force",
]
