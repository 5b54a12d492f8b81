"""Hold the database's engines, tables and migrations, and what all replicas share through it."""

from reminders.storage.backups import holds_contracts, refuse_if_fuller, safety_copies, save_backup
from reminders.storage.commits import watching_commits
from reminders.storage.database import COMMAND_LINE, Actor, Repeated
from reminders.storage.engines import (
    UNREACHABLE,
    NoDatabase,
    address_of,
    address_options,
    cause_of,
    file_of,
)
from reminders.storage.faults import Collision, describe_fault
from reminders.storage.files import (
    ScratchFolder,
    clear_leftovers,
    database_behind,
    leftovers,
    replacing,
    save_as_new,
    try_writing,
)
from reminders.storage.restoring import restore
from reminders.storage.store import Store
from reminders.storage.team import EVERY_FAMILY, TEAM_CHANNEL, Absence, Team

__all__ = [
    "COMMAND_LINE",
    "EVERY_FAMILY",
    "TEAM_CHANNEL",
    "UNREACHABLE",
    "Absence",
    "Actor",
    "Collision",
    "NoDatabase",
    "Repeated",
    "ScratchFolder",
    "Store",
    "Team",
    "address_of",
    "address_options",
    "cause_of",
    "clear_leftovers",
    "database_behind",
    "describe_fault",
    "file_of",
    "holds_contracts",
    "leftovers",
    "refuse_if_fuller",
    "replacing",
    "restore",
    "safety_copies",
    "save_as_new",
    "save_backup",
    "try_writing",
    "watching_commits",
]
