"""Where an exchange began, so that its answer finds the way back."""

from typing import NamedTuple, Self

from reminders import clock

RESPONSE_URL_SECONDS = 25 * 60


class Origin(NamedTuple):
    """Where an exchange began. It travels through modals in their metadata."""

    response_url: str | None = None
    at: float = 0.0
    channel: str | None = None
    ts: str | None = None
    """Of the reminder whose button was pressed."""
    post: str | None = None
    """That reminder's id."""
    home: str | None = None
    """The side of Home that was open."""
    is_direct: bool = False
    """A conversation among people, into which no bot can be invited."""

    @classmethod
    def now(cls, response_url: str | None, channel: str | None, name: str | None) -> Self:
        is_direct = (channel or "").startswith("D") or (name or "").startswith("mpdm-")
        return cls(response_url, clock.now(), channel, is_direct=is_direct)

    @property
    def live_url(self) -> str | None:
        return self.response_url if clock.now() - self.at < RESPONSE_URL_SECONDS else None
