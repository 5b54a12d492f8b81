"""Remember where an exchange began, so that its answer finds the way back."""

from typing import NamedTuple, Self

from reminders import clock

RESPONSE_URL_SECONDS = 25 * 60


class Origin(NamedTuple):
    """An origin is where an exchange began. It travels through modals in their metadata."""

    response_url: str | None = None
    at: float = 0.0
    channel: str | None = None
    ts: str | None = None
    """The reminder whose button was pressed has this Slack timestamp."""
    post: str | None = None
    """The same reminder has this post id."""
    home: str | None = None
    """This side of Home was open."""
    is_direct: bool = False
    """A direct conversation is among people, and no bot can be invited into it."""

    @classmethod
    def now(cls, response_url: str | None, channel: str | None, name: str | None) -> Self:
        is_direct = (channel or "").startswith("D") or (name or "").startswith("mpdm-")
        return cls(response_url, clock.now(), channel, is_direct=is_direct)

    @property
    def live_url(self) -> str | None:
        """Return the response URL, unless it is too old to be used."""
        return self.response_url if clock.now() - self.at < RESPONSE_URL_SECONDS else None
