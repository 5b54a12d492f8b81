"""Match the owners and channels that a file names with those in Slack and in the register."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from bot.files.importing.report import Report
from bot.replies.mentions import is_channel_id
from bot.values.people import ColleagueFinder, PersonName, Roster, name_key
from calculators.answer import Refusal
from calculators.contracts.contract import Contract
from calculators.text import _
from reminders.delivery import DeliveryError
from reminders.storage import Store


@dataclass
class OwnerResolver:
    store: Store
    roster: Roster | None
    assigned: Mapping[str, str]
    report: Report
    _finder: ColleagueFinder | None = None
    _channels: dict[str, str | None] = field(default_factory=dict)

    async def resolve_owner(self, given: str, stored: Contract | None) -> str:
        """Return the owner that a file names, in the stored spelling if that is the same person."""
        if isinstance(given, PersonName):
            if given not in self.report.owners:
                found = self.assigned.get(name_key(given)) or (await self._colleagues()).find(given)
                self.report.owners[given] = found or given.as_id
            if (owner := self.report.owners[given]) is None:
                reason = _("I cannot tell who “{name}” is.", name=str(given))
                raise Refusal(reason, "owner")
            given = owner
        if not (stored and stored.owner) or stored.owner == given:
            return given
        both = {self.store.one_owner(name) for name in (given, stored.owner)}
        if len(both) > 1 and sum("@" in name for name in both) == 1:
            both = set(map((await self._colleagues()).id_of, both))
        return stored.owner if len(both) == 1 else given

    async def resolve_channel(self, given: Any, stored: Contract | None) -> Any:
        known = stored.channel if stored else None
        if not (self.roster and known and is_channel_id(known)) or is_channel_id(given):
            return given
        if known not in self._channels:
            self._channels[known] = await self.roster.channel_name(known)
        return known if self._channels[known] == given.removeprefix("#") else given

    async def _colleagues(self) -> ColleagueFinder:
        if self._finder is None:
            self._finder = ColleagueFinder([])
            try:
                colleagues = await self.roster.colleagues() if self.roster else []
                self._finder = ColleagueFinder(colleagues)
            except DeliveryError as error:
                reason = _("Slack did not list its people ({cause}).", cause=error.code)
                self.report.notes.append(reason)
        return self._finder
