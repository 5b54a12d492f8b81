"""Declare what is stored about a contract: its facts and events. Everything else is derived."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import Annotated, Self, TypeVar

from pydantic import Field

from calculators import vocabulary as v
from calculators.arguments import Arg, Inputs, Kind, arguments_of
from calculators.contracts.event import BEFORE, AnyEvent, Event
from calculators.text import _

E = TypeVar("E", bound=Event)
C = TypeVar("C", bound="Contract")
Ref = Annotated[
    str,
    Kind.TEXT,
    Field(min_length=1, max_length=64),
    Arg(_("Reference"), "referenz", "vertrag", "vertragsnr", "nummer", "nr", "contract"),
]
UNREADABLE = "(unreadable)"
"""The stand-in for a stored contract that cannot be parsed has this as its family."""


class Contract(Inputs):
    """A contract holds the facts that shared code works with. A family adds its own in a subclass.

    The facts are the latest, also where a change lies ahead; ``on`` gives the facts of a day.
    Contracts are made and parsed with ``rulebook.AnyContract``, which has every family's facts.
    """

    ref: Ref
    customer: Annotated[v.Name | None, Arg(_("Customer"), "name", "kundenname", "kundin")] = None
    family: v.FamilyName
    owner: Annotated[
        str | None, Kind.PERSON, Arg(_("Owner"), "betreuerin", "zuständig", "verantwortlich")
    ] = None
    channel: Annotated[str | None, Kind.CHANNEL, Arg(_("Channel"))] = None
    consumer: v.Consumer | None = None
    tariff: v.Tariff | None = None
    fee: v.Fee | None = None
    fee_year: v.FeeYear | None = None
    start: v.Start | None = None
    months: v.Months | None = None
    notice_given: Annotated[v.Day | None, Arg(_("Notice given"), "kündigung", "notice")] = None
    ended: v.Ended | None = None
    closed: Annotated[
        v.Day | None, Arg(_("Closed"), hint=_("The base contract's last day: no deadlines follow."))
    ] = None
    watch: Annotated[
        v.Flag | None,
        Arg(_("Every cut-off"), "beobachten", hint=_("Remind of the later notice cut-offs too.")),
    ] = None
    fee_on: v.FeeOn | None = None
    address: v.Address | None = None
    contact: v.Contact | None = None
    customer_no: v.CustomerNo | None = None
    email: v.Email | None = None
    phone: v.Phone | None = None
    by_post: v.ByPost | None = None
    site: v.Site | None = None
    remark: v.StandingRemark | None = None
    billed: v.Billed = Field(default_factory=dict)
    fee_entered: v.Day | None = None
    """The fee was typed on this day. It is set if nothing said which adjustments the fee
    includes."""
    events: tuple[AnyEvent, ...] = ()
    """The events are sorted by day, and within a day in the order of entry."""

    @classmethod
    def of(cls, **facts: object) -> Self:
        """Return a contract with those facts, or refuse the first that is invalid."""
        return cls.checked(facts)

    def narrowed(self, model: type[C]) -> C:
        """Return this contract, typed so that one family's own facts can be read."""
        if not isinstance(self, model):
            raise TypeError(f"{type(self).__name__} lacks the facts of {model.__name__}")
        return self

    def facts(self) -> dict[str, object]:
        """Return the facts that are recorded, without the services and events."""
        known = vars(self)
        return {
            field: known[field]
            for field in arguments_of(type(self))
            if known[field] is not None and known[field] != {}
        }

    def changed(self, facts: Mapping[str, object]) -> Self:
        """Return a copy with those facts. ``None`` clears a fact."""
        merged = {**vars(self), **facts}
        return self.checked({name: value for name, value in merged.items() if value is not None})

    def on(self, day: date) -> Self:
        """Return the contract as it stood, or will stand, on that day."""
        if not self.events or self.events[-1].on <= day:
            return self
        return self._after_events(sum(event.on <= day for event in self.events))

    @property
    def first(self) -> Self:
        """Return the contract as it stood before its first event."""
        return self.on(date.min)

    def life(self) -> Iterator[tuple[Event, Self]]:
        """Yield each event, together with the contract as that event left it."""
        return ((event, self._after_events(at)) for at, event in enumerate(self.events, 1))

    def events_of(self, kind: type[E]) -> list[E]:
        return [event for event in self.events if isinstance(event, kind)]

    def with_event(
        self, kind: type[Event], on: date, facts: Mapping[str, object], **details: object
    ) -> Self:
        """Return a copy with a new event, from whose day ``facts`` hold.

        A fact that this kind of event replaces is cleared if ``facts`` leaves it out.
        """
        earlier = self.on(on)
        before = {fact + BEFORE: getattr(earlier, fact) for fact in kind.replaces()}
        event = kind.checked({"on": on, **before, **details})
        new = {fact: facts.get(fact) for fact in kind.replaces()}
        return self._with_history([*earlier.events, event], new, self.events[len(earlier.events) :])

    def without(self, event: Event) -> Self:
        at = self.events.index(event)
        return self._with_history(self.events[:at], event.before, self.events[at + 1 :])

    def with_first(self, facts: Mapping[str, object]) -> Self:
        """Return a copy in which those facts held before the first event."""
        return self._with_history((), facts, self.events)

    def reconciled(self) -> Self:
        """Return a copy whose events agree with the facts, which may have been edited."""
        if not self.events:
            return self
        kept: list[Event] = []
        after = self
        for event in sorted(self.events, key=lambda event: event.on)[::-1]:
            if corrected := event.corrected(after):
                kept.insert(0, corrected)
                after = after.model_copy(update=corrected.before)
        return self.model_copy(update={"events": tuple(sorted(kept, key=lambda event: event.on))})

    def _after_events(self, count: int) -> Self:
        """Return the contract as its first ``count`` events left it."""
        facts: dict[str, object] = {"events": self.events[:count]}
        for event in reversed(self.events[count:]):
            facts |= event.before
        return self.model_copy(update=facts)

    def _with_history(
        self, earlier: Sequence[Event], facts: Mapping[str, object], later: Iterable[Event]
    ) -> Self:
        """Return a copy with those events, in which ``facts`` hold after the ``earlier`` events.

        Each fact holds until one of the ``later`` events replaces it.
        """
        events = list(earlier)
        facts = dict(facts)
        for event in later:
            replaced = {name + BEFORE: facts.pop(name) for name in event.before if name in facts}
            events.append(event.model_copy(update=replaced))
        return self.model_copy(update={**facts, "events": tuple(events)})
