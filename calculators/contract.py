"""The facts that are stored about a contract. Everything else is derived from them."""

import re
from collections.abc import Mapping
from datetime import date
from functools import lru_cache
from typing import Annotated, Self

from pydantic import Field

from calculators import vocabulary as v
from calculators.arguments import Arg, Inputs, Kind, arguments_of
from calculators.text import _

Ref = Annotated[
    str,
    Kind.TEXT,
    Field(min_length=1, max_length=64),
    Arg(_("Reference"), "referenz", "vertrag", "vertragsnr", "nummer", "nr", "contract"),
]
Label = Annotated[str, Kind.TEXT, Field(min_length=1, max_length=100)]
SERVICES = "isp_services"
"""The name of a site's services in a file or a mapping."""
_NUMBER = re.compile(r"\d+")


@lru_cache(maxsize=4096)
def unit_key(name: str) -> str:
    """``Top 1`` and ``top01`` are one unit, which must not count twice. 2 sorts before 10."""
    return "".join(_NUMBER.sub(lambda number: number[0].zfill(6), name).casefold().split())


class IspService(Inputs):
    """One ISP contract of one unit at a Gresten site. Identified by ``unit`` and ``start``."""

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
                "The day of signing, also if the line went live later. We count the 24 months "
                "from it; clause 6 could also be read to count from the first day of service."
            ),
        ),
    ]
    end: Annotated[v.Day | None, Arg(_("Last day"), "ende", "bis", "to", "beendet")] = None

    @property
    def key(self) -> tuple[str, date]:
        return unit_key(self.unit), self.start


class Contract(Inputs):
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
    wired: Annotated[v.Day | None, Arg(_("Wired"), "verkabelung", "innenverkabelung")] = None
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
    billed: v.Billed = Field(default_factory=dict)
    services: tuple[IspService, ...] = ()

    def facts(self) -> dict[str, object]:
        """The facts that are recorded, without the services."""
        known = vars(self)
        return {
            field: known[field]
            for field in arguments_of(Contract)
            if known[field] is not None and known[field] != {}
        }

    def changed(self, facts: Mapping[str, object]) -> Self:
        """A copy with those facts; ``None`` clears one."""
        merged = {**self.facts(), "services": self.services, **facts}
        return self.checked({name: value for name, value in merged.items() if value is not None})

    def with_services(self, *services: IspService) -> Self:
        """A copy that has those services too, in place of any with the same unit and start."""
        by_key = {service.key: service for service in (*self.services, *services)}
        return self.model_copy(update={"services": tuple(by_key[key] for key in sorted(by_key))})
