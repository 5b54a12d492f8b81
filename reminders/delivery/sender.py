"""What the courier hands over, and what can come of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple, Protocol

from calculators.contract import Contract
from calculators.text import Text
from reminders.planning.reminder import Digest, Reminder

MOST_TAGS = 60


class Line(NamedTuple):
    """A piece of news."""

    text: Text
    contract: Contract | None = None


@dataclass(slots=True)
class Post:
    """One message. It holds reminders, or news, or a digest."""

    id: str
    recipient: str
    today: date
    tags: Sequence[str] = ()
    """Opaque ids that the message must carry besides ``id``, to be found by ``arrived``."""
    reminders: list[Reminder] = field(default_factory=list)
    news: list[Line] = field(default_factory=list)
    digest: Digest | None = None
    is_summary: bool = False
    """Its reminders are what an import or an upgrade found overdue."""
    attached: bool = False


class Receipt(NamedTuple):
    channel: str
    ts: str


class DeliveryError(Exception):
    """The message was not taken. Carries the other side's name for the cause."""

    def __init__(self, code: str) -> None:
        super().__init__(code)
        self.code = code


class OutcomeUnknown(DeliveryError):
    """It may have been posted all the same."""


class Unavailable(DeliveryError):
    """A passing fault."""


class RateLimited(DeliveryError):
    def __init__(self, seconds: float) -> None:
        super().__init__("ratelimited")
        self.seconds = seconds


class RecipientGone(DeliveryError):
    pass


class TokenDead(DeliveryError):
    pass


class Sender(Protocol):
    async def attach(self, post: Post, since: float | None) -> bool:
        """Send the file that goes with a long post, unless it arrived after ``since``."""

    async def send(self, post: Post) -> Receipt: ...

    async def arrived(self, recipient: str, since: float) -> dict[str, Receipt]:
        """The ids and tags of our messages since then; none if we are not allowed to look."""
