"""Say why a command failed, and whether its change is stored."""

import logging
import secrets

from calculators.answer import Refusal
from calculators.text import Text, _
from reminders import storage

log = logging.getLogger(__name__)


def cause_of_failure(error: Exception, *, has_stored: bool) -> Text:
    """Return what the user is told of an error, and log the error unless it is a refusal."""
    cause = error.reason if isinstance(error, Refusal) else storage.describe_fault(error)
    if cause is None:
        error_id = secrets.token_hex(4)
        log.error("a request failed", exc_info=error, extra={"error_id": error_id})
        if not has_stored:
            return _(
                "Something went wrong on my side. Try again; if it persists, pass on the id "
                "`{id}`.",
                id=error_id,
            )
        cause = _("Something went wrong on my side. Pass on the id `{id}`.", id=error_id)
    elif not isinstance(error, Refusal):
        log.info("a request failed", extra={"cause": cause.render("en")})
    if has_stored:
        return _("The change is stored, so do not repeat it. After that: {cause}", cause=cause)
    if isinstance(error, Refusal):
        return cause
    return _("{cause} The register is unchanged. `fristbot doctor` says more.", cause=cause)
