"""Declare how messages leave, and what can come of sending one.

A transport only has to send. Each further protocol here is an ability that it may have, and says
what delivery does without it. Every method reports a failure as a ``DeliveryError``.
"""

from datetime import date
from typing import NamedTuple, Protocol, runtime_checkable

from reminders.delivery.content import Post


class Receipt(NamedTuple):
    """A receipt is a transport's name for a sent message. Delivery only stores and compares it."""

    message_id: str
    conversation: str = ""
    """This says where the message went, if its id is unique only there."""


class Transport(Protocol):
    async def send(self, post: Post) -> Receipt:
        """Send one message to the post's recipient."""


@runtime_checkable
class FindsMessages(Protocol):
    """Without this ability, a post whose outcome is unknown is sent again."""

    async def find_sent(self, recipient: str, since: float) -> dict[str, Receipt]:
        """Return the receipts of our messages since that instant, by each post's id and tags."""


@runtime_checkable
class UpdatesMessages(Protocol):
    """Without this ability, a reminder stays as it was sent when its facts change."""

    async def update(self, post: Post, receipt: Receipt) -> None:
        """Rewrite a message that has gone out."""


@runtime_checkable
class SendsFilesApart(Protocol):
    """A transport has this ability if it sends a long post's spreadsheet as a separate message."""

    async def send_file(self, post: Post, since: float | None) -> bool:
        """Send the post's file unless it arrived after ``since``, and say whether there is one."""


@runtime_checkable
class ResolvesAddresses(Protocol):
    """Without this ability, an e-mail address and an id of one person count as two owners."""

    async def id_of(self, address: str) -> str:
        """Return the id of the person with that e-mail address."""


@runtime_checkable
class TellsDay(Protocol):
    """Without this ability, a clock that has gone back stops the passes until it has caught up."""

    async def today(self) -> date | None:
        """Return the day by the other side's clock, or ``None`` if that cannot be asked now."""


class DeliveryError(Exception):
    """The other side did not confirm a request. ``code`` is its own name for the cause."""

    def __init__(self, code: str, detail: str = "") -> None:
        super().__init__(code)
        self.code = code
        self.detail = detail


class OutcomeUnknown(DeliveryError):
    """The message may have arrived all the same, so it is looked for before it is sent again."""


class Unavailable(DeliveryError):
    """The message was not taken, for a transient fault. It is tried again after a pause."""


class RateLimited(DeliveryError):
    """The other side asks for a pause, which does not count as a failed attempt."""

    def __init__(self, seconds: float, *, pauses_all: bool = False) -> None:
        """Set ``pauses_all`` if the limit is on sending itself, not on a request for one post."""
        super().__init__("ratelimited")
        self.seconds = seconds
        self.pauses_all = pauses_all


class Rejected(DeliveryError):
    """The message was refused. After a few refusals it goes on to the next recipient."""


class RecipientGone(Rejected):
    """The recipient cannot be reached for good, so the message goes on to the next at once."""


class TooLarge(DeliveryError):
    """The post does not fit one message, so it is halved. The post must be ``is_divisible``."""


class Unauthorized(DeliveryError):
    """Our credentials are not accepted, so all messages wait until they are."""
