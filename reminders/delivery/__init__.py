"""Turn outbox rows into messages that have arrived, through a ``Transport``."""

from reminders.delivery.binding import (
    bind_account,
    bound_account,
    move_to_account,
    recent_conversations,
)
from reminders.delivery.content import ClosedDeadline, NewsItem, Post
from reminders.delivery.sent import Subject, last_reminded, subjects_of
from reminders.delivery.transport import (
    DeliveryError,
    OutcomeUnknown,
    RateLimited,
    Receipt,
    RecipientGone,
    Rejected,
    TooLarge,
    Unauthorized,
    Unavailable,
)
from reminders.delivery.updater import MessageUpdater
from reminders.storage.outbox import MessageType

__all__ = [
    "ClosedDeadline",
    "DeliveryError",
    "MessageType",
    "MessageUpdater",
    "NewsItem",
    "OutcomeUnknown",
    "Post",
    "RateLimited",
    "Receipt",
    "RecipientGone",
    "Rejected",
    "Subject",
    "TooLarge",
    "Unauthorized",
    "Unavailable",
    "bind_account",
    "bound_account",
    "last_reminded",
    "move_to_account",
    "recent_conversations",
    "subjects_of",
]
