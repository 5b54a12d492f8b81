"""The stored contracts with their history and marks, and the news that a change makes."""

from reminders.register.assignments import Assignments, load_assignments, remember_assignments
from reminders.register.batch import Batch
from reminders.register.calendars import (
    CALENDAR_EPOCH,
    CalendarEntry,
    CalendarRecord,
    calendar_version,
)
from reminders.register.changes import Saved, add, save
from reminders.register.contracts import (
    EVERY_CONTRACT,
    Extract,
    Selection,
    bearing,
    count,
    extract,
    get,
    get_each,
    name_words,
    page,
    scan,
)
from reminders.register.erasure import erase, namesakes_of, overwrite_remains
from reminders.register.feeds import Feed, feed_fingerprint, find_feed, issue_feed, revoke_feed
from reminders.register.handovers import Handover
from reminders.register.history import (
    DeadlineMarked,
    FactsChanged,
    HistoryEntry,
    LetterWritten,
    MessageDelivered,
    add_letters,
    history_of,
    states_of,
)
from reminders.register.index_changes import add_index_values, claim_index_check
from reminders.register.marks import (
    UNMARKED,
    Mark,
    Marks,
    all_marks,
    check_mark,
    last_day_to_snooze,
    set_mark,
    snooze_mark,
)
from reminders.register.previews import Question
from reminders.register.previews import forget as forget_previews
from reminders.register.previews import pending as pending_previews
from reminders.register.previews import remember as remember_preview
from reminders.register.records import ALL_LISTED, Record, as_facts, key_of, unknown
from reminders.register.team_changes import change_team
from reminders.register.undo import (
    Change,
    last_change_set,
    preview_undo,
    undo_change,
    undo_change_set,
)
from reminders.register.undo import Outcome as UndoOutcome
from reminders.register.undo import Target as UndoTarget
from reminders.register.undo import fingerprint_of as undo_fingerprint
from reminders.register.undo import target_of as undo_target
from reminders.storage.names import reference_word

__all__ = [
    "ALL_LISTED",
    "CALENDAR_EPOCH",
    "EVERY_CONTRACT",
    "UNMARKED",
    "Assignments",
    "Batch",
    "CalendarEntry",
    "CalendarRecord",
    "Change",
    "DeadlineMarked",
    "Extract",
    "FactsChanged",
    "Feed",
    "Handover",
    "HistoryEntry",
    "LetterWritten",
    "Mark",
    "Marks",
    "MessageDelivered",
    "Question",
    "Record",
    "Saved",
    "Selection",
    "UndoOutcome",
    "UndoTarget",
    "add",
    "add_index_values",
    "add_letters",
    "all_marks",
    "as_facts",
    "bearing",
    "calendar_version",
    "change_team",
    "check_mark",
    "claim_index_check",
    "count",
    "erase",
    "extract",
    "feed_fingerprint",
    "find_feed",
    "forget_previews",
    "get",
    "get_each",
    "history_of",
    "issue_feed",
    "key_of",
    "last_change_set",
    "last_day_to_snooze",
    "load_assignments",
    "name_words",
    "namesakes_of",
    "overwrite_remains",
    "page",
    "pending_previews",
    "preview_undo",
    "reference_word",
    "remember_assignments",
    "remember_preview",
    "revoke_feed",
    "save",
    "scan",
    "set_mark",
    "snooze_mark",
    "states_of",
    "undo_change",
    "undo_change_set",
    "undo_fingerprint",
    "undo_target",
    "unknown",
]
