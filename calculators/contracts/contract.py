"""What is stored about a contract: its facts and events. Everything else is derived from them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import lru_cache
from typing import Annotated, Self, TypeVar

from pydantic import Field

from calculators import vocabulary as v
from calculators.arguments import Arg, Inputs, Kind, arguments_of, in_order
from calculators.base.spelling import fold
from calculators.contracts.event import BEFORE, AnyEvent, Event
from calculators.text import Text, _

E = TypeVar("E", bound=Event)
Ref = Annotated[
    str,
    Kind.TEXT,
    Field(min_length=1, max_length=64),
    Arg(_("Reference"), "referenz", "vertrag", "vertragsnr", "nummer", "nr", "contract"),
]
Label = Annotated[str, Kind.TEXT, Field(min_length=1, max_length=100)]
UNREADABLE = "(unreadable)"
"""The family of what stands in for a stored contract that cannot be parsed."""
SERVICES = "isp_services"
"""The name of a site's services in a file or a mapping."""
_NUMBER = re.compile(r"\d+")
_WORD = re.compile(r"\d+|[^\W\d_]+")
_DOORS = frozenset(
    {"top", "tur", "turnr", "topnr", "wohnung", "whg", "nr", "no", "ne", "einheit", "unit", "flat"}
)


@lru_cache(maxsize=4096)
def _spelling(name: str) -> str:
    """``Top 1`` and ``top01`` are one spelling. 2 sorts before 10."""
    return "".join(_NUMBER.sub(lambda number: number[0].zfill(6), name).casefold().split())


@lru_cache(maxsize=4096)
def unit_key(name: str) -> str:
    """``4``, ``Top 4`` and ``Tür 04`` are one unit. ``Stiege 2 Top 4`` is another."""
    words = [fold(word) for word in _WORD.findall(name)]
    telling = ["stiege" if word == "stg" else word for word in words if word not in _DOORS]
    return _spelling(" ".join(telling) or name)


def unit_in_words(name: str) -> Text | str:
    """A bare number would read as a count."""
    return _("Unit {number}", number=name) if name.isdigit() else name


class IspService(Inputs):
    """One ISP contract of one unit at a site. Identified by ``unit`` and ``start``."""

    unit: Annotated[Label, Arg(_("Unit"), "nutzungseinheit", "ne", "top", "wohnung", "tür")]
    isp: Annotated[Label | None, Arg(_("ISP"), "anbieter", "provider")] = None
    start: Annotated[
        v.Day,
        Arg(
            _("Signed"),
            "beginn",
            "von",
            "ab",
            "from",
            "abschluss",
            hint=_(
                "The day of signing, also if the line went live later. We count the holding "
                "period from it; Gresten's clause 6 could also be read to count from the first "
                "day of service."
            ),
        ),
    ]
    end: Annotated[v.Day | None, Arg(_("Last day"), "ende", "bis", "to", "beendet")] = None
    live: Annotated[
        v.Day | None,
        Arg(
            _("In service from"),
            "freischaltung",
            "freigeschaltet",
            "aktiv",
            hint=_("The day of signing, if left empty. A successor closes a gap only from then."),
        ),
    ] = None

    @property
    def key(self) -> tuple[str, date]:
        """By spelling: entries that were stored apart stay apart, though they count as one unit."""
        return _spelling(self.unit), self.start

    @property
    def first_day(self) -> date:
        return self.live or self.start

    def check_days(self) -> None:
        in_order(("start", self.start), ("live", self.live))
        in_order(("live" if self.live else "start", self.first_day), ("end", self.end))


def combined(*services: IspService) -> tuple[IspService, ...]:
    """In order. Of two with the same unit and start, the later holds."""
    by_key = {service.key: service for service in services}
    return tuple(by_key[key] for key in sorted(by_key))


def entry_for(services: Iterable[IspService], unit: str, start: date | None) -> IspService | None:
    """The one that is meant, however its unit is spelt. Without a day of signing, the latest."""
    fitting = [
        s for s in services if unit_key(s.unit) == unit_key(unit) and start in (None, s.start)
    ]
    return max(fitting, key=lambda s: (s.start, s.key[0] == _spelling(unit)), default=None)


class Contract(Inputs):
    """Its facts are the latest, also where a change lies ahead. ``on`` gives those of a day."""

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
    activated: v.Activated | None = None
    base_ends: v.BaseEnds | None = None
    billing: v.Billing | None = None
    units: v.Units | None = None
    accepted: v.Accepted | None = None
    requested: v.Requested | None = None
    connected: v.Connected | None = None
    wired: v.Wired | None = None
    notice_given: Annotated[v.Day | None, Arg(_("Notice given"), "kündigung", "notice")] = None
    ended: v.Ended | None = None
    clause: v.OwnClause | None = None
    missed: v.Missed | None = None
    returned: v.Returned | None = None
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
    billed: v.Billed = Field(default_factory=dict)
    fee_entered: v.Day | None = None
    """The day on which the fee was typed, if nothing said which adjustments it includes."""
    services: tuple[IspService, ...] = ()
    events: tuple[AnyEvent, ...] = ()
    """By day, and within a day as they were entered."""

    def facts(self) -> dict[str, object]:
        """The facts that are recorded, without the services and events."""
        known = vars(self)
        return {
            field: known[field]
            for field in arguments_of(Contract)
            if known[field] is not None and known[field] != {}
        }

    def changed(self, facts: Mapping[str, object]) -> Self:
        """A copy with those facts; ``None`` clears one."""
        merged = {**vars(self), **facts}
        return self.checked({name: value for name, value in merged.items() if value is not None})

    def with_services(self, *services: IspService) -> Self:
        """A copy that has those services too, in place of any with the same unit and start."""
        return self.model_copy(update={"services": combined(*self.services, *services)})

    def on(self, day: date) -> Self:
        """The contract as it stood, or will stand, on that day."""
        if not self.events or self.events[-1].on <= day:
            return self
        return self._after(sum(event.on <= day for event in self.events))

    @property
    def first(self) -> Self:
        """As it stood before its first event."""
        return self.on(date.min)

    def life(self) -> Iterator[tuple[Event, Self]]:
        """Each event, with the contract as it left it."""
        return ((event, self._after(at)) for at, event in enumerate(self.events, 1))

    def events_of(self, kind: type[E]) -> list[E]:
        return [event for event in self.events if isinstance(event, kind)] if self.events else []

    def with_event(
        self, kind: type[Event], on: date, facts: Mapping[str, object], **details: object
    ) -> Self:
        """From that day ``facts`` hold. What the kind replaces and they leave out is cleared."""
        earlier = self.on(on)
        before = {fact + BEFORE: getattr(earlier, fact) for fact in kind.replaces()}
        event = kind.checked({"on": on, **before, **details})
        new = {fact: facts.get(fact) for fact in kind.replaces()}
        return self._continued([*earlier.events, event], new, self.events[len(earlier.events) :])

    def without(self, event: Event) -> Self:
        at = self.events.index(event)
        return self._continued(self.events[:at], event.before, self.events[at + 1 :])

    def with_first(self, facts: Mapping[str, object]) -> Self:
        """A copy in which those facts held before the first event."""
        return self._continued((), facts, self.events)

    def reconciled(self) -> Self:
        """With its events brought into line with facts that may have been edited."""
        if not self.events:
            return self
        kept: list[Event] = []
        after = self
        for event in sorted(self.events, key=lambda event: event.on)[::-1]:
            if corrected := event.corrected(after):
                kept.insert(0, corrected)
                after = after.model_copy(update=corrected.before)
        return self.model_copy(update={"events": tuple(sorted(kept, key=lambda event: event.on))})

    def _after(self, count: int) -> Self:
        facts: dict[str, object] = {"events": self.events[:count]}
        for event in reversed(self.events[count:]):
            facts |= event.before
        return self.model_copy(update=facts)

    def _continued(
        self, earlier: Sequence[Event], facts: Mapping[str, object], later: Iterable[Event]
    ) -> Self:
        """Each of those facts holds until a later event replaces it."""
        events, facts = list(earlier), dict(facts)
        for event in later:
            replaced = {name + BEFORE: facts.pop(name) for name in event.before if name in facts}
            events.append(event.model_copy(update=replaced))
        return self.model_copy(update={**facts, "events": tuple(events)})
