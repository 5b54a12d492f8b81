"""Declare the value types with their limits, and the arguments that calculations share."""

import re
from datetime import date
from decimal import Decimal
from typing import Annotated

from pydantic import AfterValidator, Field

from calculators.arguments import MOST_MONTHS, Arg, Choice, InvalidText, Kind
from calculators.base.periods import Period
from calculators.text import _

FIRST_DAY = date(1990, 1, 1)
LAST_DAY = date(2100, 12, 31)
MOST_DAYS_AHEAD = 36_600
LONGEST_NAME = 500
LONGEST_PROSE = 1000
LONGEST_CUSTOMER_NO = 64
LONGEST_PHONE = 200
EMAIL = re.compile(
    r"(?<![\w.+'&%=-])\w[\w+'&%=-]*(?:\.[\w+'&%=-]+)*@(?:[\w-]+\.)+[^\W\d_][\w-]+(?![\w@-])"
)
_NAMED_EMAIL = re.compile(r"[^<>@]*<([^<>|]*)(?:\|[^<>]*)?>")

Day = Annotated[date, Kind.DATE, Field(ge=FIRST_DAY, le=LAST_DAY)]
IndexPeriod = Annotated[Period, Kind.PERIOD]
Amount = Annotated[Decimal, Kind.AMOUNT, Field(ge=0, le=100_000_000)]
Count = Annotated[int, Kind.COUNT, Field(ge=0, le=100_000)]
MonthCount = Annotated[int, Kind.COUNT, Field(ge=0, le=MOST_MONTHS)]
YearNumber = Annotated[int, Kind.COUNT, Field(ge=FIRST_DAY.year, le=LAST_DAY.year)]
Percent = Annotated[Decimal, Kind.PERCENT, Field(ge=0, le=100)]
Flag = Annotated[bool, Kind.FLAG]
Name = Annotated[str, Kind.TEXT, Field(max_length=LONGEST_NAME)]
TariffName = Annotated[str, Kind.TARIFF, Field(max_length=200)]


def _bare_email(text: str) -> str:
    """Return the address alone, also from ``Eva Huber <eva@example.at>`` or a ``mailto:`` link."""
    named = _NAMED_EMAIL.fullmatch(text)
    address = (named[1] if named else text).removeprefix("mailto:")
    if not EMAIL.fullmatch(address):
        raise InvalidText(_("one e-mail address, such as eva@example.at"))
    return address


class BillingPeriod(Choice):
    MONTHLY = "monthly", _("monthly"), "monat", "month", "mtl"
    QUARTERLY = "quarterly", _("quarterly"), "quartal", "quarter", "vierteljährlich"
    YEARLY = "yearly", _("yearly"), "jahr", "year", "annual", "annually"

    @property
    def months(self) -> int:
        return {"monthly": 1, "quarterly": 3, "yearly": 12}[self]


class WhichFee(Choice):
    TODAY = "today", _("what the customer pays today"), "heute", "aktuell", "current"
    SIGNING = "signing", _("the fee at signing; every increase was billed"), "abschluss", "beginn"


_CONTRACT_TYPE = Arg(_("Contract type"), "art", "typ", "type", "familie", "provider", "anbieter")
FamilyName = Annotated[str, Kind.FAMILY, _CONTRACT_TYPE]
Provider = Annotated[str, Kind.PROVIDER, _CONTRACT_TYPE]
Consumer = Annotated[Flag, Arg(_("Consumer"), "konsument", "privat", "privatkunde")]
Address = Annotated[
    Name,
    Arg(
        _("Address"),
        "anschrift",
        "postanschrift",
        hint=_("For letters. A comma starts a new line: Hauptplatz 1, 3264 Gresten"),
    ),
]
Contact = Annotated[
    Name,
    Arg(
        _("Contact"),
        "kontakt",
        "ansprechpartner",
        "ansprechpartnerin",
        "kontaktperson",
        hint=_("For letters. With Frau or Herr in front, a letter greets the person by name."),
    ),
]
CustomerNo = Annotated[
    str,
    Kind.TEXT,
    Field(max_length=LONGEST_CUSTOMER_NO),
    Arg(
        _("Customer number"),
        *("kundennr", "kdnr", "knr", "debitornr", "debitorennr", "debitorennummer", "customer-id"),
        hint=_("As in the invoicing system. Contracts with the same number are one customer."),
    ),
]
Email = Annotated[
    str,
    Kind.TEXT,
    Field(max_length=LONGEST_NAME),
    AfterValidator(_bare_email),
    Arg(_("E-mail"), "mail", "mailadresse", "e-mail-adresse", "e-mail-address"),
]
Phone = Annotated[
    str,
    Kind.TEXT,
    Field(max_length=LONGEST_PHONE),
    Arg(_("Phone"), "tel", "telefonnummer", "telnr", "handy", "mobil", "telephone", "mobile"),
]
ByPost = Annotated[
    Flag,
    Arg(
        _("By post"),
        "per-post",
        hint=_("Yes, if the customer wants letters on paper and not by e-mail."),
    ),
]
Site = Annotated[
    Name,
    Arg(
        _("Address of the connection"),
        *("standort", "objektadresse", "site-address"),
        hint=_("Only if it is not the address for letters."),
    ),
]
StandingRemark = Annotated[
    str,
    Kind.TEXT,
    Field(max_length=LONGEST_PROSE),
    Arg(
        _("Remark"),
        *("anmerkung", "kommentar", "comment"),
        hint=_("It stands at the top of the contract's card, and in no letter."),
        is_prose=True,
    ),
]
Tariff = Annotated[TariffName, Arg(_("Tariff"), "produkt", "product", replaces=("fee", "fee_year"))]
Fee = Annotated[
    Amount,
    Arg(
        _("Monthly fee"),
        "entgelt",
        "grundentgelt",
        "gebühr",
        "grundgebühr",
        "preis",
        "betrag",
        "price",
    ),
]
FeeYear = Annotated[
    YearNumber,
    Arg(
        _("Last adjustment included"),
        "letzte-wertsicherung",
        "entgeltjahr",
        hint=_("The year of the last index adjustment that the fee includes, if you know it."),
    ),
]
FeeOn = Annotated[
    Day,
    Arg(
        _("Fee billed on"),
        "entgelt-am",
        "stichtag",
        hint=_("A day on which this fee was billed. It includes every adjustment due by then."),
        typed_only=True,
    ),
]
Fees = Annotated[WhichFee, Arg(_("Which fee is this?"), "entgeltstand", chosen=WhichFee.TODAY)]
On = Annotated[Day, Arg(_("On the day"), "am", "stichtag", hint=_("Today, if left empty."))]
Billed = Annotated[
    dict[YearNumber, Percent],
    Kind.RATES,
    Arg(_("Billed"), hint=_("Increases really billed, in percent: 2024: 7.8; 2025: 0")),
]
Start = Annotated[
    Day,
    Arg(
        _("Start"),
        "vertragsbeginn",
        "startdatum",
        "begin",
        "ab",
        "seit",
        "abschluss",
        hint=_("The day the contract was made or last renewed."),
    ),
]
Months = Annotated[
    MonthCount,
    Arg(
        _("Term in months"),
        "monate",
        "laufzeit",
        "mvd",
        "bindung",
        "term",
        "mindestvertragsdauer",
        "mindestlaufzeit",
        "mindestvertragslaufzeit",
        "vertragsdauer",
        "vertragslaufzeit",
        "bindefrist",
    ),
]
Notice = Annotated[
    Day,
    Arg(
        _("Notice on"), "kündigung", "kündigungsdatum", "gekündigt", hint=_("Today, if left empty.")
    ),
]
Ended = Annotated[Day, Arg(_("Ended"), "ende", "end", "vertragsende")]
Year = Annotated[YearNumber, Arg(_("Year"))]
Inflation = Annotated[
    Decimal,
    Kind.PERCENT,
    Field(ge=-20, le=30),
    Arg(_("Inflation"), "teuerung", hint=_("Percent a year, for index values not yet published.")),
]
FirstDay = Annotated[
    Day,
    Arg(
        _("First day of the new fee"),
        *("ab", "am", "from", "effective", "wirksam"),
        hint=_("As announced. If left empty: the earliest day that can still be announced."),
    ),
]
LowerRate = Annotated[
    Decimal,
    Kind.PERCENT,
    Field(ge=Decimal("0.01"), le=100, decimal_places=2),
    Arg(
        _("Raise by at most"),
        *("satz", "prozent", "percent"),
        hint=_("In percent. If left empty: all that the index allows."),
    ),
]
