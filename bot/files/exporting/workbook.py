"""Export the register as a workbook that people can read, and that imports again too."""

import json
from asyncio import to_thread
from collections.abc import AsyncIterable
from contextlib import suppress
from dataclasses import dataclass, field

from bot.files.columns import (
    DETAIL_COLUMNS,
    EVENTS,
    EXPORTED_AS,
    FEE_ENTERED,
    MAIN_COLUMNS,
    SERVICE_COLUMNS,
    WORKED_OUT,
)
from bot.files.exporting.spreadsheet import Spreadsheet
from bot.replies.labels import shown
from bot.replies.mentions import is_channel_id
from bot.values.people import ColleagueFinder, Roster
from bot.values.reader import written
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind
from calculators.base.formats import Language
from calculators.base.periods import DAY
from calculators.contracts.contract import Contract
from calculators.rulebook import services_of
from calculators.text import Text, _, show
from reminders import planning, register
from reminders.delivery import DeliveryError
from reminders.storage import Store

_FIRST = MAIN_COLUMNS[:4]
_REST = MAIN_COLUMNS[4:]
_WIDTHS = {Kind.TEXT: 28, Kind.PERSON: 22, Kind.TARIFF: 22, Kind.FAMILY: 16}


async def write_workbook(
    store: Store,
    contracts: AsyncIterable[Contract],
    marked: register.Marks,
    book: Spreadsheet,
    roster: Roster | None,
) -> None:
    language = book.language
    names = ColleagueFinder([])
    with suppress(DeliveryError):  # Ids are better than no file.
        names = ColleagueFinder(await roster.colleagues() if roster else [])
    rows = _RowBuilder(store, language, names, roster, marked)

    def with_widths(arguments: tuple[Argument, ...]) -> list[tuple[Text, int]]:
        return [
            (a.label, _WIDTHS.get(a.kind, len(a.label.render(language)) + 7)) for a in arguments
        ]

    derived = zip(WORKED_OUT, (16, 26, 14), strict=True)
    visible = [*with_widths(_FIRST), *derived, *with_widths(_REST)]
    hidden = [(name, 0) for name in (FEE_ENTERED, EVENTS, EXPORTED_AS)]
    columns: list[tuple[Text | str, int]] = [*visible, *hidden, *with_widths(DETAIL_COLUMNS)]
    contract_sheet = book.add_titled_sheet(_("Contracts"), columns)
    service_sheet = book.add_titled_sheet(_("ISP contracts"), with_widths(SERVICE_COLUMNS))
    async for contract in contracts:
        contract_sheet.append(await rows.of(contract))
        for service in services_of(contract):
            service_sheet.append(
                [contract.ref, *(getattr(service, a.field) for a in SERVICE_COLUMNS[1:])]
            )
    contract_sheet.add_filter(len(columns))  # Hidden columns must be sorted with their rows.
    await to_thread(book.close)


def events_cell(contract: Contract) -> str | None:
    """Return a contract's events as the JSON that one cell of a table holds."""
    events = [event.as_row() for event in contract.events]
    return json.dumps(events, ensure_ascii=False) if events else None


@dataclass
class _RowBuilder:
    store: Store
    language: Language
    names: ColleagueFinder
    roster: Roster | None
    marked: register.Marks
    _display_names: dict[str, str] = field(default_factory=dict)

    async def of(self, contract: Contract) -> list[object]:
        async def cells(arguments: tuple[Argument, ...]) -> list[object]:
            return [await self._cell(a, getattr(contract, a.field)) for a in arguments]

        hidden = [contract.fee_entered, events_cell(contract), contract.ref]
        visible = [*await cells(_FIRST), *self._derived_cells(contract), *await cells(_REST)]
        return [*visible, *hidden, *await cells(DETAIL_COLUMNS)]

    async def _cell(self, argument: Argument, value: object) -> object:
        if value is None or value == {}:
            return None
        match argument.kind:
            case Kind.PERSON | Kind.CHANNEL:
                return await self._display_name(argument.kind, str(value))
            case Kind.FLAG | Kind.CHOICE | Kind.FAMILY:
                return show(shown(argument, value, self.store.rulebook), self.language)
            case Kind.RATES:
                return written(value)
        return value

    async def _display_name(self, kind: Kind, id_: str) -> str:
        if id_ not in self._display_names:
            is_known = kind is Kind.CHANNEL and is_channel_id(id_)
            channel = await self.roster.channel_name(id_) if self.roster and is_known else None
            self._display_names[id_] = f"#{channel}" if channel else self.names.shown(id_)
        return self._display_names[id_]

    def _derived_cells(self, contract: Contract) -> list[object]:
        rulebook = self.store.rulebook
        context = self.store.context()
        today = context.today
        key = register.key_of(contract.ref)
        try:
            fee = rulebook.family(contract.family).state(contract, context, today).fee
            coming = (
                deadline
                for last in (today + 366 * DAY, today + planning.LOOK_AHEAD)
                for deadline in rulebook.deadlines(contract, context, today, last)
                if not self.marked.on(key, deadline).done
            )
            first = next(coming, None)
        except Refusal:
            return [None, None, None]
        return [fee and fee.amount, first and first.kind.label, first and first.due]
