"""Describe what happened to a contract on a day. Each family declares its own kinds of event.

A contract's facts are the latest ones. An event keeps what it replaced, in fields that end in
``_before``. So every value is stored once, and correcting a fact corrects the latest change.
"""

from collections.abc import Mapping
from decimal import Decimal
from functools import cache
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, PlainSerializer, PlainValidator

from calculators import vocabulary as v
from calculators.answer import Refusal
from calculators.arguments import Inputs, not_among
from calculators.text import Text, _

BEFORE = "_before"
Cents = Annotated[Decimal, Field(ge=0, le=100_000_000, decimal_places=2)]
_KINDS: dict[str, type["Event"]] = {}


class Event(Inputs):
    """An event is stored with its contract.

    A subclass annotates the parameter ``after`` with the model of contract that it needs.
    """

    kind: ClassVar[str]
    """The database and exports know the event by this name."""

    on: v.Day

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if "kind" not in vars(cls):
            return
        # Stored events name only their kind, so a second class would take over the first one's.
        if (taken := _KINDS.setdefault(cls.kind, cls)) is not cls:
            raise TypeError(
                f"{cls.__module__}.{cls.__name__} and {taken.__module__}.{taken.__name__} "
                f"both declare the event kind {cls.kind!r}"
            )

    @classmethod
    @cache
    def replaces(cls) -> tuple[str, ...]:
        """Return the names of the facts that this kind of event replaces."""
        fields = cls.model_fields
        return tuple(name.removesuffix(BEFORE) for name in fields if name.endswith(BEFORE))

    @property
    def before(self) -> dict[str, object]:
        return {fact: getattr(self, fact + BEFORE) for fact in self.replaces()}

    def describe(self, after: Any) -> Text:
        """Describe the event in a line, without its day.

        ``after`` is the contract as this event left it.
        """
        raise NotImplementedError

    def described_facts(self) -> tuple[str, ...]:
        """Return the facts whose change the event's description stands for."""
        return self.replaces()

    def identity(self) -> dict[str, object]:
        """Return the event's row without the values that it replaced."""
        return {name: value for name, value in self.as_row().items() if not name.endswith(BEFORE)}

    def corrected(self, after: Any) -> Self | None:
        """Bring the event into line with facts that may have been edited.

        Return ``None`` if those facts take the event back.
        """
        return self

    def as_row(self) -> dict[str, object]:
        return {"event": self.kind, **self.model_dump(mode="json", exclude_defaults=True)}


class NewTerm(Event):
    """A new minimum term takes the place of the last term, and withdraws a notice."""

    months_before: v.MonthCount | None = None
    notice_withdrawn: v.Day | None = None

    def described_facts(self) -> tuple[str, ...]:
        return (*self.replaces(), *(["notice_given"] if self.notice_withdrawn else []))

    def with_notice(self, line: Text) -> Text:
        if self.notice_withdrawn is None:
            return line
        return _("{line}; the notice of {day} is withdrawn", line=line, day=self.notice_withdrawn)


def event_from(row: object) -> Event:
    if isinstance(row, Event):
        return row
    if not isinstance(row, Mapping):
        raise Refusal(_("`{name}` must be a list of objects.", name="events"), "events")
    fields = dict(row)
    kind = fields.pop("event", None)
    try:
        if not isinstance(kind, str) or kind not in _KINDS:
            raise not_among("event", kind, sorted(_KINDS))
        return _KINDS[kind].checked(fields)
    except Refusal as refusal:
        raise Refusal(_("In `events`: {reason}", reason=refusal.reason), "events") from None


AnyEvent = Annotated[Event, PlainValidator(event_from), PlainSerializer(Event.as_row)]
