"""Read one cell of a list of invoice lines. A reader returns ``None`` for an empty cell."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from enum import Enum, auto

from bot.files.importing.sheets.sheet import Cell, ErrorCell, FormattedNumber
from bot.replies.labels import clipped
from bot.values import dates
from bot.values.qualifiers import qualifiers_in
from bot.values.words import tidy
from calculators.answer import Refusal
from calculators.base.periods import DAY
from calculators.base.spelling import fold
from calculators.text import _

LONGEST_TEXT = 1000
SLASHED = re.compile(r"(?<![\d/])(\d\d?)/(\d\d?)/(?=\d\d)")
_EMPTY = frozenset({"", "-", "–", "—", "--", "n/a", "n.a.", "null", "none", "nan", "k.a.", "\\n"})
_ERROR = re.compile(r"#(?:N/?[AV]|[A-ZÄÖÜ/0_]{3,20}[!?]|##+)|(?:Err|Fehler): ?\d{3}")
_QUOTED = re.compile(r"""="(.*)"|'(.*)""")
_PLAIN_CODE = re.compile(r"[A-Z0-9/-]{0,40}[0-9]")
_PLAIN_AMOUNT = re.compile(r"-?[0-9]{1,9}[.,][0-9]{2}")
"""Most cells are plain, and reading them by a short cut saves much of a long list's time."""
_EURO = re.compile(r"€|euro?", re.IGNORECASE)
_NUMBER = re.compile(
    r"""(?P<before>[-−–+(]?)
    (?P<whole> [1-9]\d{0,2} (?P<mark>[.,'’ ]) \d{3} (?:(?P=mark)\d{3}){0,2} | \d{0,12} )
    (?: (?!(?P=mark)) [.,] (?: (?P<decimals>\d{1,20}) | [-–—]{1,2} ) )?
    [ ]?(?P<after>[-−–+)]|[SH]|[CD]R)?""",
    re.VERBOSE | re.ASCII,
)
_TWO_READINGS = re.compile(r"\D*[1-9]\d{0,2}([.,])\d{3}[^\d.,]*")
_WHOLE_NUMBER = re.compile(r"(\d+|\d{1,3}(?:[.,]\d{3})+(?=[.,]00$))[.,]00?")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[.,' ]\d{3})+")
_SCIENTIFIC = re.compile(r"\d(?:[.,]\d+)?[Ee]\+\d+")
_SERIAL_DAY = re.compile(r"([3-6]\d{4})(?:[.,]\d+)?")
_YEARS = range(1990, 2100)
_EXACT_DIGITS = 15
_HIGHEST_VAT = 30
_NO = frozenset({"", "0", "nein", "n", "no", "false", "falsch"})


class Document(Enum):
    INVOICE = auto()
    CREDIT_NOTE = auto()
    CANCELLATION = auto()
    OTHER = auto()
    """This is a payment, an offer or anything else that bills nothing."""


class InvoiceStatus(Enum):
    DRAFT = auto()
    CANCELLED = auto()


# These patterns are for folded text, and the first that fits decides.
_DOCUMENTS = {
    Document.CANCELLATION: r"\w*storn(?:o|ierung)(?:rechnung|beleg)?|st|sto|s|reversal"
    r"|cancell?ation(?:invoice)?",
    Document.CREDIT_NOTE: r"\w*gutschrift(?:en)?|gu|gs|gut|g|ag|dg|cn|381|rechnungskorrektur|refund"
    r"|(?:sales|customer)?credit(?:note|memo)?s?|outrefund",
    Document.OTHER: r"\w*zahlung(?:seingang)?|\w*payment|bank\w*|kass[ae]|lastschrift|angebot|quote"
    r"|auftrag(?:sbestatigung)?|lieferschein|mahnung|proforma\w*|eingangsrechnung|umbuchung"
    r"|(?:er|eg|bk|ba|ka|kb|za|ze|dz|ub|eb)\d*",
    Document.INVOICE: r"\w*rechnung|\w*invoice|faktura|(?:ar|af)\d*|re|rg|r|inv|380",
}
_UNDOES_A_CREDIT = re.compile("gutschrifts?storno|storno(?:zu)?gutschrift")
_STATUSES = {
    InvoiceStatus.DRAFT: "entwurf|draft|inbearbeitung|vorlaufig|vorschau|proforma|geloscht|deleted",
    InvoiceStatus.CANCELLED: (
        r"storniert\w*|storno|cancell?ed|void(?:ed)?|annulliert|reversed|ungultig"
    ),
}
_SIDES = {
    **dict.fromkeys(("s", "soll", "d", "dr", "debit"), 1),
    **dict.fromkeys(("h", "haben", "c", "cr", "credit"), -1),
}


def text(cell: Cell) -> str | None:
    if isinstance(cell, ErrorCell) or _ERROR.fullmatch(str(cell)):
        reason = _("It holds {text} instead of a value.", text=clipped(str(cell)))
        raise Refusal(reason)
    return words(cell)


def words(cell: Cell) -> str | None:
    """Return a cell's text without a spreadsheet's quoting, whatever it says."""
    found = tidy(str(cell)[:LONGEST_TEXT])
    if quoted := _QUOTED.fullmatch(found):
        found = quoted[1] or quoted[2] or ""
    return None if found.lower() in _EMPTY else found


def code(cell: Cell) -> str | None:
    """Read a reference or a number that names something, and undo what Excel made of it."""
    if isinstance(cell, str) and _PLAIN_CODE.fullmatch(cell):
        return cell
    if isinstance(cell, FormattedNumber) and cell.unit:
        cell = cell.number
    found = text(cell)
    is_rounded = isinstance(cell, Decimal) and cell.adjusted() >= _EXACT_DIGITS
    if isinstance(cell, date) or is_rounded or _SCIENTIFIC.fullmatch(found or ""):
        reason = _("Excel has turned it into {text}. Export the column as text.", text=found)
        raise Refusal(reason)
    whole = _WHOLE_NUMBER.fullmatch(found or "")
    return re.sub(r"\D", "", whole[1]) if whole else found


def account(cell: Cell) -> str | None:
    """Read the number of a customer or an account, which Excel may have grouped in thousands."""
    found = code(cell)
    return re.sub(r"\D", "", found) if found and _GROUPED.fullmatch(found) else found


def number(cell: Cell, decimal_mark: Callable[[], str | None]) -> Decimal | None:
    """Read a number with its sign. ``decimal_mark`` is asked only about one such as 1.218."""
    if isinstance(cell, str) and _PLAIN_AMOUNT.fullmatch(cell):
        return Decimal(cell.replace(",", "."))
    if isinstance(cell, FormattedNumber):
        check_euros(cell.unit)
        cell = cell.number
    if isinstance(cell, Decimal) and cell.is_finite() and -30 < cell.adjusted() < 12:
        return cell
    written = text(cell) or ""
    bare = re.sub(r"^([-−–+(]) +", r"\1", _EURO.sub("", written).strip())
    if bare in _EMPTY:
        return None
    parts = _NUMBER.fullmatch(bare)
    is_closed = parts and (parts["before"] == "(") == (parts["after"] == ")")
    if not (parts and is_closed and (parts["whole"] or parts["decimals"])):
        check_euros(written)
        raise Refusal(_("“{text}” is no number.", text=clipped(written)))
    value = Decimal(f"0{re.sub(r'[^0-9]', '', parts['whole'])}.{parts['decimals'] or ''}")
    if unclear := _TWO_READINGS.fullmatch(bare):
        if (mark := decimal_mark()) is None:
            reason = _(
                "“{text}” may have thousands or decimals. Write amounts with two decimals.",
                text=written,
            )
            raise Refusal(reason)
        value = value.scaleb(-3) if mark == unclear[1] else value
    signs = {parts["before"], parts["after"]}
    return -value if signs & {"-", "−", "–", "(", "H", "CR"} else value


def has_two_readings(written: str) -> bool:
    return bool(_TWO_READINGS.fullmatch(written))


def quantity(cell: Cell, decimal_mark: Callable[[], str | None]) -> Decimal | None:
    if isinstance(cell, str):
        cell = re.sub(r"(?<=\d) ?[^\W\d]+\.?$", "", cell[:LONGEST_TEXT].strip())
    return number(cell, decimal_mark)


def percent(cell: Cell) -> Decimal | None:
    """Read a rate. A number below one without a percent sign is a fraction."""
    written = text(cell) or ""
    value = number(written.replace("%", "").strip(), lambda: "," if "," in written else ".")
    return value * 100 if value and 0 < value < 1 and "%" not in written else value


def vat_percent(cell: Cell) -> Decimal | None:
    """Read the rate in "20", "0,2" or "USt 20 %". Words such as "frei" name none."""
    found = re.search(r"\d+(?:[.,]\d+)? ?%?", text(cell) or "")
    rate = percent(found[0]) if found else None
    if rate and rate > _HIGHEST_VAT:
        raise Refusal(_("“{text}” is no VAT rate.", text=clipped(str(cell))))
    return rate


def day(cell: Cell, epoch: date, is_month_first: Callable[[], bool]) -> date | None:
    written = text(cell)
    if written is None or dates.is_placeholder(written):
        return None
    if serial := _SERIAL_DAY.fullmatch(written):
        return epoch + int(serial[1]) * DAY
    spelt = dates.with_separators(written)
    if SLASHED.match(spelt) and is_month_first():
        spelt = SLASHED.sub(r"\2/\1/", spelt)
    try:
        found = dates.absolute_day(spelt)
    except dates.AmbiguousDay:  # The end of a day in UTC closes a period on that day.
        found = dates.absolute_day(re.split(r"T|,? \d+:", spelt)[0])
    except dates.ImpossibleDate:
        found = None
    if found is None or found.year not in _YEARS:
        raise Refusal(_("“{text}” is no date.", text=clipped(written)))
    return found


def currency(cell: Cell) -> None:
    """Refuse any currency but the euro."""
    written = text(cell)
    if written and _EURO.sub("", written).strip(" ()") not in ("", "978"):
        raise _not_in_euros(clipped(written))


def check_euros(remark: str) -> None:
    if other := qualifiers_in(remark[:100]).currency:
        raise _not_in_euros(other)


def _not_in_euros(other: str) -> Refusal:
    return Refusal(_("The amounts are in {currency}. The check reads only euros.", currency=other))


def document(cell: Cell) -> Document | None:
    folded = fold(str(cell)[:100])
    if _UNDOES_A_CREDIT.fullmatch(folded):
        return Document.INVOICE
    return next((kind for kind, known in _DOCUMENTS.items() if re.fullmatch(known, folded)), None)


def status(cell: Cell) -> InvoiceStatus | None:
    folded = fold(str(cell)[:100])
    return next((each for each, known in _STATUSES.items() if re.fullmatch(known, folded)), None)


def is_set(cell: Cell) -> bool:
    return fold(text(cell) or "") not in _NO


def side(cell: Cell) -> int | None:
    """Return 1 for debit and -1 for credit."""
    written = text(cell)
    if written and fold(written) not in _SIDES:
        raise Refusal(_("“{text}” is neither debit nor credit.", text=clipped(written)))
    return _SIDES[fold(written)] if written else None
