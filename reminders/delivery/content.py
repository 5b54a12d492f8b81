"""What a message says, before a transport gives it a form."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from calculators.contracts.contract import Contract
from calculators.contracts.deadline import DeadlineKind
from calculators.rulebook import Rulebook
from calculators.text import Text
from reminders.health.alerts import Alert
from reminders.health.status import Health
from reminders.planning.reminder import Digest, Reminder
from reminders.register import history
from reminders.register.handovers import Handover
from reminders.storage.outbox import MessageType

MOST_TAGS = 60
MOST_UPDATED = 500
"""A post of more rows is not worked out anew for a change to one of them."""


class NewsItem(NamedTuple):
    """A piece of news."""

    text: Text
    contract: Contract | None = None


class ClosedDeadline(NamedTuple):
    """A deadline that was reminded of, and is done or no longer holds."""

    contract: Contract
    kind: DeadlineKind
    due: date


@dataclass(slots=True)
class Post:
    """One message. It holds what the rows of one message type says."""

    id: str
    recipient: str
    today: date
    rulebook: Rulebook
    message_type: str = MessageType.REMINDER
    tags: Sequence[str] = ()
    """Opaque ids that the message must carry besides ``id``, to be found by ``find_sent``."""
    reminders: list[Reminder] = field(default_factory=list)
    news: list[NewsItem] = field(default_factory=list)
    digest: Digest | None = None
    handovers: Counter[Handover] = field(default_factory=Counter)
    """What a handover note is about, each with the number of its rows."""
    alerts: list[Alert] = field(default_factory=list)
    health: Health | None = None
    """What the alerts are about."""
    attached: bool = False
    arrived: set[str] = field(default_factory=set)
    """The ids that the recipient has. A transport that sends in parts adds those of the parts."""

    closed: list[ClosedDeadline] = field(default_factory=list)
    snoozed: set[tuple[str, DeadlineKind, date]] = field(default_factory=set)
    since: dict[str, list[history.HistoryEntry]] | None = None
    """Set once it is updated: what has been done to each contract since it went out."""

    @property
    def is_divisible(self) -> bool:
        """Whether each half of its rows would make a good message of its own."""
        return self.message_type in (MessageType.REMINDER, MessageType.NEWS) and len(self.tags) > 1

    @property
    def fingerprint(self) -> str:
        """It differs when the message should."""
        said = [
            (c.ref, c.customer, c.owner, d.kind, d.situation.render("en"), len(d.caveats))
            for c, d, _rerouted in self.reminders[:MOST_UPDATED]
        ]
        return hashlib.sha256(repr((said, sorted(self.snoozed))).encode()).hexdigest()[:20]
