"""Describe what the doctor has found, and its remedy."""

from typing import NamedTuple

from bot.slack.web_api.errors import Obstacle
from calculators.text import Text, _
from reminders.delivery import DeliveryError, Rejected, Unauthorized

COPY_TOKEN = _(
    "Copy the bot token (xoxb-…) from the app's “OAuth & Permissions” into SLACK_BOT_TOKEN, and "
    "restart."
)


class Finding(NamedTuple):
    what: Text
    remedy: Text | None = None
    """There is no remedy if all is well."""
    is_advice: bool = False
    """If advice is not followed, the bot still works but offers less."""


_OBSTACLES: dict[str, Text] = {
    Obstacle.PROXY: _(
        "A proxy or firewall is in the way. Check HTTPS_PROXY, its login, and that it lets "
        "slack.com and its subdomains through."
    ),
    Obstacle.CERTIFICATE: _(
        "The server's certificate is not trusted. If a proxy opens TLS connections, put your "
        "company's root certificate into the file that SSL_CERT_FILE names."
    ),
}
_CHECK_NETWORK = _("Check the network and FRISTBOT_SLACK_API_URL. Is HTTPS_PROXY needed here?")


def failed_step(step: Text, error: DeliveryError) -> Finding:
    what = _("{step} failed ({cause}).", step=step, cause=f"{error.code} {error.detail}".strip())
    if isinstance(error, Rejected | Unauthorized):
        return Finding(what, _("Check the app's scopes, and what the workspace's admins allow it."))
    return Finding(what, _OBSTACLES.get(error.code, _CHECK_NETWORK))
