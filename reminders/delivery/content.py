"""Hold what a message says, before a transport gives it a form."""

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
from reminders.planning.invoicing import ChangeList
from reminders.planning.reminder import Digest, Reminder
from reminders.register import history
from reminders.register.handovers import Handover
from reminders.storage.outbox import MessageType

MOST_TAGS = 60
MOST_UPDATED = 500
"""A post with more rows than this is not updated when one of them changes."""


class NewsItem(NamedTuple):
    text: Text
    contract: Contract | None = None


class ClosedDeadline(NamedTuple):
    """A closed deadline was reminded of, and is done or no longer holds."""

    contract: Contract
    kind: DeadlineKind
    due: date


@dataclass(slots=True)
class Post:
    """A post is one message. It holds what some outbox rows of one message type say."""

    id: str
    recipient: str
    today: date
    rulebook: Rulebook
    message_type: str = MessageType.REMINDER
    tags: Sequence[str] = ()
    """The message must carry these opaque ids besides ``id``, so that ``find_sent`` finds it."""
    reminders: list[Reminder] = field(default_factory=list)
    news: list[NewsItem] = field(default_factory=list)
    digest: Digest | None = None
    change_list: ChangeList | None = None
    handovers: Counter[Handover] = field(default_factory=Counter)
    """A handover note is about these handovers, each counted by its outbox rows."""
    alerts: list[Alert] = field(default_factory=list)
    health: Health | None = None
    """The alerts are about this state."""
    attached: bool = False
    arrived: set[str] = field(default_factory=set)
    """The recipient has these ids. A transport that sends in parts adds each part's id."""

    closed: list[ClosedDeadline] = field(default_factory=list)
    snoozed: set[tuple[str, DeadlineKind, date]] = field(default_factory=set)
    since: dict[str, list[history.HistoryEntry]] | None = None
    """In an update, this holds what was done to each contract since the message went out."""

    @property
    def is_divisible(self) -> bool:
        """Say whether each half of the post's rows would make a good message of its own."""
        return self.message_type in (MessageType.REMINDER, MessageType.NEWS) and len(self.tags) > 1

    @property
    def fingerprint(self) -> str:
        """Return a hash that changes whenever the message should be updated."""
        said = [
            (c.ref, c.customer, c.owner, d.kind, d.situation.render("en"), len(d.caveats))
            for c, d, _rerouted in self.reminders[:MOST_UPDATED]
        ]
        return hashlib.sha256(repr((said, sorted(self.snoozed))).encode()).hexdigest()[:20]
