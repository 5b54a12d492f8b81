"""Read one cell: undo what a spreadsheet made of it, and hand its text to the value reader."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from bot.files.columns import ADDRESS_PARTS, EVENTS, REF, SERVICE_COLUMNS, VAT
from bot.files.formulas import FORMULA
from bot.files.importing.columns.headings import Meaning
from bot.files.importing.sheets.limits import FileLimits
from bot.files.importing.sheets.sheet import EPOCH_1900, Cell, ErrorCell, FormattedNumber
from bot.replies.labels import clipped
from bot.replies.mentions import is_user_id
from bot.values import numbers
from bot.values.contact import is_rounded
from bot.values.qualifiers import Vat, cycle_in, qualifiers_in, vat_in
from bot.values.reader import ValueReader, split_product_name, written
from bot.values.words import tidy
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind
from calculators.base.money import cents
from calculators.base.periods import DAY
from calculators.base.spelling import fold
from calculators.contracts.event import event_from
from calculators.rulebook import SERVICES, IspService
from calculators.text import _

LONGEST_CELL = 2000
LONGEST_ENTRY = 5000
_EMPTY = frozenset({"-", "–", "—", "--", "n/a", "na", "n.a.", "null", "k.a.", "\\n", "nat"})
_ERROR = re.compile(r"#(?:N/?[AV]|[A-ZÄÖÜ/0_]{3,20}[!?]|##+)|(?:Err|Fehler): ?\d{3}")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_FORMATTED_NUMBER = re.compile(r"(\d{1,2}[.,'’ ]\d{3}|\d+)(?:[.,]00?)?")
"""A spreadsheet may write a postcode or a house number as an amount: 3.264,00."""
_CUSTOMER_NUMBER = re.compile(r"\d+|[A-Z]{0,3}[-/]?\d[\d.,]{3,}")
_SERIAL_DAYS = range(31412, 73416)
_LIKELY_A_FRACTION = Decimal("0.2")
_EXACT_DIGITS = 15


@dataclass(frozen=True)
class CellReader:
    reader: ValueReader
    limits: FileLimits
    delimited: bool = False
    epoch: date = EPOCH_1900
    is_export: bool = False
    """In our own export, a text is what was stored, however it looks."""

    def value(self, meaning: Meaning, cell: Cell, decimal_mark: str | None = None) -> object:
        """Return the cell's value, or ``None`` for an empty cell.

        Refuse a value that is not sure.
        """
        argument = meaning.argument
        if isinstance(cell, ErrorCell):
            raise _error_value(argument, cell.text)
        if argument.field == SERVICES:
            return [self._read_service(item) for item in self._read_objects(SERVICES, cell)] or None
        if argument.field == EVENTS:
            return tuple(map(event_from, self._read_objects(EVENTS, cell))) or None
        if not (text := self.text(argument, cell)):
            return None
        if argument.field in ADDRESS_PARTS and (formatted := _FORMATTED_NUMBER.fullmatch(text)):
            return re.sub(r"\D", "", formatted[1])
        if argument.field == VAT:
            return _read_vat(text)
        if argument.kind is Kind.PERSON and self.is_export and is_user_id(text):
            return text  # In another system's list, an id without digits is taken for a name.
        return self.reader.read_from_list(argument, text, meaning.unit, decimal_mark)

    def text(self, argument: Argument, cell: Cell) -> str:
        """Return the cell as someone would have typed it."""
        if isinstance(cell, FormattedNumber):
            cell = _shown_or_number(argument, cell)
        return self._clean(argument, cell) if isinstance(cell, str) else self._spell(argument, cell)

    def mostly_fit(self, meaning: Meaning, cells: Sequence[Cell]) -> bool:
        return sum(self._fits(meaning, cell) for cell in cells) * 2 >= len(cells)

    def identifies_field(self, argument: Argument, cell: Cell) -> bool:
        """Tell whether the value alone shows its field, as a tariff's name or a Slack id does."""
        rulebook = self.reader.rulebook
        text = str(cell)[:LONGEST_CELL].strip()
        if argument.field == "billing":
            return bool(cycle_in(text, strictly=True))
        if argument.field == VAT:
            return vat_in(text) is not None
        if argument.kind is Kind.TARIFF:
            return fold(text) in map(fold, rulebook.tariffs(rulebook.families))
        if argument.kind is Kind.FAMILY:
            return bool(rulebook.find_family(text))
        return is_user_id(text) and len(text) > 8 and text[1] == "0" and not text[1:].isdigit()

    def _fits(self, meaning: Meaning, cell: Cell) -> bool:
        rulebook = self.reader.rulebook
        try:
            value = self.value(meaning, cell)
        except Refusal:
            # A date that does not exist, or an error value, is a fault in the right column.
            return isinstance(cell, ErrorCell) or self.reader.fits(meaning.argument, str(cell)[:40])
        if value and meaning.argument.kind is Kind.TARIFF:
            return any(split_product_name(str(value), rulebook))
        if meaning.argument.field == "customer":
            return not _CUSTOMER_NUMBER.fullmatch(str(value))
        return meaning.argument.kind is not Kind.FAMILY or value in (None, *rulebook.families)

    def _clean(self, argument: Argument, cell: str) -> str:
        """Return the text without a spreadsheet's quoting, or "" for a mark such as n/a."""
        if len(cell) > LONGEST_CELL:
            reason = _(
                "`{name}` is longer than {limit} characters.",
                name=argument.name,
                limit=LONGEST_CELL,
            )
            raise Refusal(reason, argument.field)
        if argument.field in ("address", "street"):
            cell = ", ".join(filter(None, (line.strip(" ,") for line in cell.splitlines())))
        text = tidy(cell)
        if self.delimited and text[:1] in "'=":
            if quoted := _TEXT_FORMULA.fullmatch(text):
                text = quoted[1]
            elif text[:1] == "'" and (argument.kind is not Kind.TEXT or FORMULA.match(text)):
                text = text[1:]
        if argument.kind is Kind.TEXT and self.is_export:
            return text
        if _ERROR.fullmatch(text):
            raise _error_value(argument, text)
        if argument is REF and is_rounded(text):
            raise _digits_lost(text)
        is_empty = text in ("NULL", "\\N") if argument.kind is Kind.TEXT else text.lower() in _EMPTY
        return "" if is_empty else text

    def _spell(self, argument: Argument, cell: Cell) -> str:
        """Spell a number or a date so that it reads back the same: as text, 1.050 is a thousand."""
        if argument is REF and isinstance(cell, date):
            reason = _(
                "`ref` is the date {day}. Excel may have made that of a reference like 3-12; "
                "format the column as text.",
                day=cell,
            )
            raise Refusal(reason, REF.field)
        if argument.field in ADDRESS_PARTS and isinstance(cell, date):
            reason = _(
                "`{name}` is the date {day}. Excel may have made that of a number like 4/2; "
                "format the column as text.",
                name=argument.name,
                day=cell,
            )
            raise Refusal(reason, argument.field)
        if not isinstance(cell, Decimal):
            return written(cell)
        if argument is REF and cell.adjusted() >= _EXACT_DIGITS:
            raise _digits_lost(str(cell))
        if not cell.is_finite() or abs(cell.adjusted()) > 20:
            return str(cell)
        if argument.kind is Kind.DATE and int(cell) in _SERIAL_DAYS:
            return str(self.epoch + int(cell) * DAY)
        _check_decimals(argument, cell)
        return written(cell.normalize())

    def _read_objects(self, column: str, cell: Cell) -> list[dict[str, Any]]:
        text = str(cell).strip() or "[]"
        self.limits.check_entries(len(text) // LONGEST_ENTRY)
        with suppress(ValueError, ArithmeticError, RecursionError):
            items = json.loads(text, parse_float=Decimal)
            if isinstance(items, list) and all(isinstance(item, dict) for item in items):
                self.limits.check_entries(len(items))
                return items
        raise Refusal(_("`{name}` must be a list of objects.", name=column), column)

    def _read_service(self, item: dict[str, Any]) -> IspService:
        facts = {
            argument.field: self.reader.read(argument, tidy(str(value)[:LONGEST_CELL]))
            for argument in SERVICE_COLUMNS[1:]
            if (value := item.get(argument.field))
        }
        return IspService.checked(facts)


def _shown_or_number(argument: Argument, cell: FormattedNumber) -> Cell:
    if cell.unit and argument.kind is Kind.AMOUNT and any(qualifiers_in(cell.unit)):
        _check_decimals(argument, cell.number)
        return f"{cell.number:.2f} {cell.unit}"
    if argument.field == "months" and numbers.may_be_years(years := f"{cell.number} {cell.unit}"):
        return years.strip()
    is_compact_day = argument.kind is Kind.DATE and not cell.unit and len(cell.text) > 5
    is_shown = (argument.kind is Kind.TEXT and not cell.unit) or cell.text.endswith("%")
    return cell.text if is_shown or is_compact_day else cell.number


def _read_vat(text: str) -> Vat:
    if vat := vat_in(text):
        return vat
    raise Refusal(_("“{text}” is neither net nor gross.", text=clipped(text)), VAT)


def _check_decimals(argument: Argument, number: Decimal) -> None:
    facts = {"name": argument.name, "value": str(number)}
    if argument.kind in (Kind.AMOUNT, Kind.COUNT) and cents(number) != number:
        reason = _("`{name}` is {value}, which has more than two decimals.", **facts)
        raise Refusal(reason, argument.field)
    if argument.kind is Kind.PERCENT and 0 < number < _LIKELY_A_FRACTION:
        reason = _(
            "`{name}` is {value}, which may be a cell formatted as percent. Write 7.8 for 7.8 "
            "%, or enter it as text.",
            **facts,
        )
        raise Refusal(reason, argument.field)


def _error_value(argument: Argument, text: str) -> Refusal:
    if text:
        reason = _(
            "`{name}` holds the error value {text}. Correct the formula, or empty the cell.",
            name=argument.name,
            text=clipped(text),
        )
    else:
        reason = _(
            "`{name}` is a formula without a stored result. Open the file in Excel or LibreOffice, "
            "have it calculated and save it.",
            name=argument.name,
        )
    return Refusal(reason, argument.field)


def _digits_lost(text: str) -> Refusal:
    reason = _(
        "`ref` is {text}: Excel has rounded a long number to scientific notation, and its digits "
        "are lost. Export the column as text.",
        text=clipped(text),
    )
    return Refusal(reason, REF.field)
