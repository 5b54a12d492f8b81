"""One cell as a typed value. What cannot be read for sure is refused."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple, NoReturn, cast

from bot.files.columns import ADDRESS_PARTS, EVENTS, REF, SERVICE_COLUMNS, VAT
from bot.files.formulas import FORMULA
from bot.files.importing import compact_days, families
from bot.files.importing.headings import Meaning
from bot.files.importing.sheets.limits import Limits
from bot.files.importing.sheets.sheet import EPOCH_1900, Broken, Cell, Formatted
from bot.replies.labels import clipped
from bot.replies.mentions import is_user_id
from bot.values import amounts, numbers
from bot.values.people import Name, person_or_name
from bot.values.qualifiers import Vat, cycle_in, only_qualifiers, qualifiers_in
from bot.values.reader import Reader, written
from bot.values.words import tidy
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind
from calculators.base.money import cents
from calculators.base.periods import DAY
from calculators.base.spelling import fold
from calculators.contracts.contract import SERVICES, IspService
from calculators.contracts.event import event_from
from calculators.text import _
from calculators.vocabulary import BillingPeriod

LONGEST_CELL = 2000
LONGEST_ENTRY = 5000
_EMPTY = frozenset({"-", "–", "—", "--", "n/a", "na", "n.a.", "null", "k.a.", "\\n", "nat"})
_NO_TERM = frozenset({"keine", "ohne", "ohne bindung", "none"})
_NO_DATE = re.compile(
    r"""(?: [0./ -]+ | unbefristet | nein | no | keine?
      | 0?[01][./]0?1[./](?:0001|1753|1900|1970) | (?:0001|1753|1900|1970)-?01-?0[01]
      | (?:3[01][./]12|12/3[01])[./](?:1899|2999|4712|9999) | (?:1899|2999|4712|9999)-?12-?3[01]
    ) (?:[T ][\d:.]+(?:Z|[+-][\d:]+|[ ][AP]M)?)?""",
    re.VERBOSE | re.IGNORECASE,
)
"""What databases and spreadsheets write where there is no date."""
_ERROR = re.compile(r"#(?:N/?[AV]|[A-ZÄÖÜ/0_]{3,20}[!?]|##+)|(?:Err|Fehler): ?\d{3}")
_SCIENTIFIC = re.compile(r"\d(?:[.,]\d+)?[Ee]\+\d+")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_YEARS = re.compile(r"(\d{1,2}(?:[.,]\d+)?) ?(jahre?|j\.?|years?)?", re.IGNORECASE)
_FORMATTED_NUMBER = re.compile(r"(\d{1,2}[.,'’ ]\d{3}|\d+)(?:[.,]00?)?")
"""A postcode or a house number that a spreadsheet has written as an amount: 3.264,00."""
_SERIAL_DAYS = range(31412, 73416)
_LIKELY_A_FRACTION = Decimal("0.2")
_EXACT_DIGITS = 15
_LONGEST_WORDS = 100


class Cycle(NamedTuple):
    """How often a contract is billed. Only some types of contract record that."""

    months: int
    text: str


@dataclass(frozen=True)
class CellReader:
    reader: Reader
    limits: Limits
    delimited: bool = False
    epoch: date = EPOCH_1900
    is_export: bool = False
    """Its texts are what was stored, however they look."""

    def value(self, meaning: Meaning, cell: Cell, decimal_mark: str | None = None) -> object:
        """``None`` for an empty one. A fee is an ``Amount``, and billing is a ``Cycle``."""
        argument = meaning.argument
        if isinstance(cell, Broken):
            raise _broken(argument, cell.text)
        if argument.field == SERVICES:
            return [self._service(item) for item in self._objects(SERVICES, cell)] or None
        if argument.field == EVENTS:
            return tuple(map(event_from, self._objects(EVENTS, cell))) or None
        if isinstance(cell, Formatted):
            cell = _shown_or_number(argument, cell)
        text = self._text(argument, cell) if isinstance(cell, str) else self._typed(argument, cell)
        if text and argument.kind is Kind.AMOUNT:
            return self._amount(argument, text, decimal_mark)
        return self._read(meaning, text) if text else None

    def mostly_fit(self, meaning: Meaning, cells: Sequence[Cell]) -> bool:
        return sum(self._fits(meaning, cell) for cell in cells) * 2 >= len(cells)

    def can_only_be(self, argument: Argument, cell: Cell) -> bool:
        """Whether the value tells its column, as a tariff's name or a Slack id does."""
        rulebook, text = self.reader.rulebook, str(cell)[:LONGEST_CELL].strip()
        if argument.field == "billing":
            return bool(cycle_in(text[:_LONGEST_WORDS], strictly=True))
        if argument.field == VAT:
            return _vat(text) is not None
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
            return isinstance(cell, Broken) or self.reader.fits(meaning.argument, str(cell)[:40])
        if value and meaning.argument.kind is Kind.TARIFF:
            return any(families.in_product(str(value), rulebook))
        if meaning.argument.field == "customer":
            return not str(value).isdecimal()
        return meaning.argument.kind is not Kind.FAMILY or value in (None, *rulebook.families)

    def _read(self, meaning: Meaning, text: str) -> object:
        argument = meaning.argument
        if argument.kind is Kind.DATE:
            return self._day(argument, text)
        if argument.field == "billing":
            return self._cycle(meaning, text)
        if argument.field in ADDRESS_PARTS and (formatted := _FORMATTED_NUMBER.fullmatch(text)):
            return re.sub(r"\D", "", formatted[1])
        if argument.field == VAT:
            return _vat(text) or _neither_net_nor_gross(text)
        if argument.kind is Kind.PERSON and (person := person_or_name(text)):
            is_me = isinstance(person, Name) and self.reader.fits(argument, text.lower())
            if not (is_me or (self.is_export and is_user_id(text))):
                return person
        if argument.kind is Kind.FAMILY and not self.reader.fits(argument, text):
            return self.reader.rulebook.find_provider(text) or self.reader.read(argument, text)
        if argument.field == "months" and text.lower() in _NO_TERM:
            return 0
        years = _YEARS.fullmatch(text) if argument.field == "months" else None
        if years and (meaning.unit or years[2]) and (number := numbers.decimal(years[1])):
            text = written((number * 12).normalize())
        return self.reader.read(argument, text)

    def _cycle(self, meaning: Meaning, text: str) -> Cycle:
        spelt_out = f"{text} {meaning.unit}".strip() if text.isdecimal() else text
        months = cycle_in(spelt_out[:_LONGEST_WORDS])
        if months is None:
            months = cast(BillingPeriod, self.reader.read(meaning.argument, text)).months
        return Cycle(months, text)

    def _day(self, argument: Argument, text: str) -> object:
        spelt = compact_days.year_first(text) or compact_days.day_first(text) or text
        if _NO_DATE.fullmatch(text) or _NO_DATE.fullmatch(spelt):
            return None
        if compact_days.SHORT.fullmatch(text):
            reason = _(
                "`{name}` is “{text}”, which may begin with the day or with the year. Give the "
                "year in four digits.",
                name=argument.name,
                text=text,
            )
            raise Refusal(reason, argument.field)
        return self.reader.read(argument, spelt)

    def _amount(self, argument: Argument, text: str, mark: str | None) -> amounts.Amount:
        if amount := amounts.read(text, mark):
            return amount
        value = self.reader.read(argument, text)  # It refuses most, and names the cause.
        if isinstance(value, Decimal) and not amounts.is_either_way(text):
            return amounts.Amount(value)
        reason = _(
            "`{name}` is “{text}”, but the column's other cells have “{mark}” as the decimal "
            "mark. Write it with two decimals.",
            name=argument.name,
            text=text,
            mark=mark,
        )
        raise Refusal(reason, argument.field)

    def _text(self, argument: Argument, cell: str) -> str:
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
            raise _broken(argument, text)
        if argument is REF and _SCIENTIFIC.fullmatch(text):
            raise _rounded(text)
        is_empty = text in ("NULL", "\\N") if argument.kind is Kind.TEXT else text.lower() in _EMPTY
        return "" if is_empty else text

    def _typed(self, argument: Argument, cell: Cell) -> str:
        """A real number is never read by the rules for typed ones, where 1.050 is a thousand."""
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
            raise _rounded(str(cell))
        if not cell.is_finite() or abs(cell.adjusted()) > 20:
            return str(cell)
        if argument.kind is Kind.DATE and int(cell) in _SERIAL_DAYS:
            return str(self.epoch + int(cell) * DAY)
        _check_decimals(argument, cell)
        return written(cell.normalize())

    def _objects(self, column: str, cell: Cell) -> list[dict[str, Any]]:
        text = str(cell).strip() or "[]"
        self.limits.check_entries(len(text) // LONGEST_ENTRY)
        with suppress(ValueError, ArithmeticError, RecursionError):
            items = json.loads(text, parse_float=Decimal)
            if isinstance(items, list) and all(isinstance(item, dict) for item in items):
                self.limits.check_entries(len(items))
                return items
        raise Refusal(_("`{name}` must be a list of objects.", name=column), column)

    def _service(self, item: dict[str, Any]) -> IspService:
        given = ((a, str(item[a.field])) for a in SERVICE_COLUMNS[1:] if item.get(a.field))
        return IspService.checked(
            {a.field: self.reader.read(a, tidy(text[:LONGEST_CELL])) for a, text in given}
        )


def _shown_or_number(argument: Argument, cell: Formatted) -> Cell:
    if cell.unit and argument.kind is Kind.AMOUNT and any(qualifiers_in(cell.unit)):
        _check_decimals(argument, cell.number)
        return f"{cell.number:.2f} {cell.unit}"
    if argument.field == "months" and _YEARS.fullmatch(years := f"{cell.number} {cell.unit}"):
        return years.strip()
    is_compact_day = argument.kind is Kind.DATE and not cell.unit and len(cell.text) > 5
    is_shown = (argument.kind is Kind.TEXT and not cell.unit) or cell.text.endswith("%")
    return cell.text if is_shown or is_compact_day else cell.number


def _vat(text: str) -> Vat | None:
    said = only_qualifiers(text[:_LONGEST_WORDS])
    return said.vat if said else None


def _neither_net_nor_gross(text: str) -> NoReturn:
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


def _broken(argument: Argument, text: str) -> Refusal:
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


def _rounded(text: str) -> Refusal:
    reason = _(
        "`ref` is {text}: Excel has rounded a long number to scientific notation, and its digits "
        "are lost. Export the column as text.",
        text=clipped(text),
    )
    return Refusal(reason, REF.field)
