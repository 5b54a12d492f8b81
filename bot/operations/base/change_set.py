"""Describe a change that is worked out, but not stored yet."""

import hashlib
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from bot.replies.reply import PREVIEW, Button, Call, Reply, Then
from calculators.answer import Answer
from calculators.arguments import Inputs
from calculators.text import Text, _

CONFIRM = _("Confirm")
NOT_NARROWING = {"confirm", "sheet", PREVIEW}
"""These arguments make no difference to what is changed."""


class Stored(NamedTuple):
    """Storing a change set gives the reply, and the call that takes the change back."""

    reply: Reply
    undo: Call | None = None


@dataclass(frozen=True)
class ChangeSet:
    """A changing operation returns a change set, which ``confirming`` previews or stores."""

    store: Callable[[], Awaitable[Stored]]
    """This writes the change in one transaction, or raises ``Collision`` if it is too late."""
    summary: Text | None = None
    """The summary says what is changed, for the line that tells the team who did it."""
    fingerprint: str | None = None
    """Two fingerprints are equal only if the changes are. Without one, no call is out of date."""
    details: Answer | None = None
    """The details are shown in place of the summary when a button or form is out of date."""
    can_be_redone: bool = False
    """If a colleague's change comes in between, such a change is worked out anew on top of it."""
    preview: Reply | None = None
    """The preview is shown, and nothing is stored, until a call confirms the fingerprint."""
    warning: Text | None = None
    """A warning says why even someone who types ``confirm=yes`` has to see the preview first."""
    narrowed_by: Inputs | None = None
    """These arguments tell one preview of the operation from another."""
    lead_if_outdated: Text | None = None
    """This line stands above a preview that replaces an outdated one, in place of the default."""

    def with_preview(
        self, preview: Reply, call: Call, label: Text = CONFIRM, style: str = "primary"
    ) -> Self:
        """Return a change set that shows ``preview`` first, with a button to confirm ``call``."""
        if self.fingerprint:
            preview.buttons.insert(0, confirm_button(label, call, self.fingerprint, style))
        return replace(self, preview=preview, can_be_redone=False)


def fingerprint_of(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:20]


def confirm_button(label: Text, call: Call, fingerprint: str, style: str) -> Button:
    return Button(label, call.with_words(confirm="yes", preview=fingerprint), Then.TURN, style)
