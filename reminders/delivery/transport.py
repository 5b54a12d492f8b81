"""What the courier hands over, and what can come of it."""

from datetime import date
from typing import NamedTuple, Protocol

from reminders.delivery.content import Post


class Receipt(NamedTuple):
    channel: str
    ts: str


class DeliveryError(Exception):
    """The message was not taken. Carries the other side's name for the cause."""

    def __init__(self, code: str, detail: str = "") -> None:
        super().__init__(code)
        self.code = code
        self.detail = detail


class OutcomeUnknown(DeliveryError):
    """It may have been posted all the same."""


class Unavailable(DeliveryError):
    """A passing fault."""


class RateLimited(DeliveryError):
    def __init__(self, seconds: float, *, pauses_all: bool = False) -> None:
        """``pauses_all`` if it holds for sending itself, not for something that one post needs."""
        super().__init__("ratelimited")
        self.seconds = seconds
        self.pauses_all = pauses_all


class Rejected(DeliveryError):
    """A refusal that waiting is not known to mend."""


class RecipientGone(Rejected):
    """One that it is known not to mend."""


class TooLarge(DeliveryError):
    """The post's rows need more than one message."""


class Unauthorized(DeliveryError):
    pass


class Transport(Protocol):
    async def today(self) -> date | None:
        """By the other side's clock, if it can be asked."""

    async def id_of(self, address: str) -> str:
        """Of the person with that e-mail address."""

    async def attach(self, post: Post, since: float | None) -> bool:
        """Send the file that goes with a long post, unless it arrived after ``since``."""

    async def send(self, post: Post) -> Receipt: ...

    async def revise(self, post: Post, receipt: Receipt) -> None:
        """Rewrite the message that has gone out."""

    async def arrived(self, recipient: str, since: float) -> dict[str, Receipt]:
        """The ids and tags of our messages since then; none if we are not allowed to look."""
