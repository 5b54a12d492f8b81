"""A change set is a change that is worked out, but not stored yet."""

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
    """What storing a change set gives back: the reply, and the call that takes the change back."""

    reply: Reply
    undo: Call | None = None


@dataclass(frozen=True)
class ChangeSet:
    """What a changing operation returns in place of a reply. ``confirming`` decides its fate."""

    store: Callable[[], Awaitable[Stored]]
    """Writes it in one transaction, or raises ``Collision`` if the register has moved on."""
    summary: Text | None = None
    """Says what it changes, for the line that tells the team who did it."""
    fingerprint: str | None = None
    """Is equal for two change sets only if they do the same. Without one, none is out of date."""
    details: Answer | None = None
    """Says more than the summary, for when an outdated button or form has to be shown anew."""
    can_be_redone: bool = False
    """Allows working it out anew on top of a colleague's change that came in between."""
    preview: Reply | None = None
    """Is shown in place of storing, until a call confirms the fingerprint."""
    warning: Text | None = None
    """Says why even a typed ``confirm=yes`` has to see the preview first."""
    narrowed_by: Inputs | None = None
    """Holds the arguments that tell one preview of this operation from another."""
    if_outdated: Text | None = None
    """Opens the preview that takes the place of one which is out of date."""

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
