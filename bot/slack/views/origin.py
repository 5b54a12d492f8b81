"""Where an exchange began, so that its answer finds the way back."""

from typing import NamedTuple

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

    @property
    def live_url(self) -> str | None:
        return self.response_url if clock.now() - self.at < RESPONSE_URL_SECONDS else None
