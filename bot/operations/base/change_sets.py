"""The rule for every confirmation: it does what was previewed, or it shows the new preview.

A button carries the fingerprint of its preview. A typed ``confirm=yes`` has none, and is held
against the previews that the person has open. Without one it runs as typed, as a script needs.
"""

import hashlib
from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from bot.operations.base.operation import Asked
from bot.replies.reply import PREVIEW, Button, Call, Reply, Then, state_of
from calculators.arguments import Inputs
from calculators.text import Text, _, join
from reminders.register import previews
from reminders.register.previews import Question

HOW = {"confirm", "sheet", PREVIEW}
"""The arguments that make no difference to what is changed."""


@dataclass
class ChangeSet:
    """A change that is worked out, and not stored yet."""

    fingerprint: str
    """It is equal for two change sets only if they do the same."""
    preview: Reply
    """Its buttons that confirm are made with ``confirming``."""
    store: Callable[[], Awaitable[Reply]]
    """It raises ``Collision`` if the register has moved on since the change was worked out."""
    needs_preview: Text | None = None
    """Why it must not run unseen, if it must not."""


def fingerprint_of(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:20]


def confirming(label: Text, call: Call, fingerprint: str, style: str = "primary") -> Button:
    return Button(label, call.with_words(confirm="yes", preview=fingerprint), Then.TURN, style)


def _is_confirming(asked: Asked) -> bool:
    """A button confirms only the preview that it names. A proposal's Save names none."""
    if asked.request.is_pressed:
        return PREVIEW in asked.call.words
    return bool(asked.typed.get("confirm"))


def likeness_warning(asked: Asked) -> Text | None:
    """Give the reason to show a contract before it is removed, unless it was named exactly."""
    if asked.request.named_as in ("", (asked.contract.customer or "").lower()):
        return None
    return _("Nothing is stored yet, as I found this contract by a likeness only. Check it.")


def question_of(asked: Asked, inputs: Inputs | None = None, name: str = "") -> Question:
    """Identify what was asked, without keeping a customer's data."""
    subject = f"/{asked.call.command}/{asked.call.topic}"
    if asked.stored:
        subject += f"/{fingerprint_of(name or asked.stored.ref)}"
    given = inputs.model_dump(mode="json", exclude=HOW, exclude_defaults=True) if inputs else {}
    return Question(subject, [hashlib.sha256(repr(x).encode()).hexdigest() for x in given.items()])


async def store_or_preview(asked: Asked, change_set: ChangeSet, inputs: Inputs | None) -> Reply:
    """Store the change set if the call confirms just that. ``inputs`` narrow what is changed."""
    store, actor = asked.request.store, asked.request.actor
    # A preview is also kept under the name that was typed, which may find another contract later.
    names = dict.fromkeys((asked.request.named_as, ""))
    questions = [question_of(asked, inputs, name) for name in names]
    is_confirming = _is_confirming(asked)
    objection = await _objection(asked, change_set, questions) if is_confirming else None
    if is_confirming and not objection:
        reply = await change_set.store()
        for question in questions:
            await previews.forget(store, actor, question)
        return reply
    reply = change_set.preview
    if objection:
        await store.database.refuse_if_repeated(actor)
        reply.answer.headline = join([objection, reply.answer.headline], " ")
        reply.refused = reply.asks_back = True
    calls = [button.command for button in reply.buttons if isinstance(button.command, Call)]
    shown = [call.words[PREVIEW] for call in calls if PREVIEW in call.words]
    for question in questions:
        await previews.remember(store, actor, question, shown)
    return reply


def nothing_to_confirm(asked: Asked, reply: Reply) -> Reply:
    """To a button this is a refusal, so that a second click leaves the first one's answer be."""
    reply.refused = PREVIEW in asked.call.words
    return reply


async def _objection(asked: Asked, change_set: ChangeSet, questions: list[Question]) -> Text | None:
    request, words = asked.request, asked.call.words
    changed = _("Nothing is stored, as something has changed since that was shown.")
    if PREVIEW in words:
        return None if words[PREVIEW] == change_set.fingerprint else changed
    if asked.stored and asked.call.state_shown not in (None, state_of(asked.stored)):
        return changed
    for question in questions:
        seen = await previews.pending(request.store, request.actor, question)
        if any(change_set.fingerprint in each.fingerprints for each in seen):
            return None
        # Whoever repeats a preview, or leaves out some of its arguments, means that preview.
        if any(set(question.arguments) <= each.arguments for each in seen):
            return _("Nothing is stored, as this is not what you last previewed.")
        if change_set.needs_preview:
            return change_set.needs_preview
    return None
