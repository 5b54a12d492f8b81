"""Read what a heading, a cell or a remark says of an amount: its period, VAT and currency."""

import re
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

NO_WHOLE_MONTHS = 0
"""This stands for a period that gives no monthly fee for sure: a week, once, "bimonthly"."""
LONGEST_PHRASE = 100

_NUMBERS = {
    **{"ein": 1, "zwei": 2, "drei": 3, "vier": 4, "sechs": 6, "zwölf": 12, "zwoelf": 12},
    **{"one": 1, "two": 2, "three": 3, "four": 4, "six": 6, "twelve": 12, "once": 1, "twice": 2},
}
_NUMBER = rf"\b(?P<number>[1-9]\d?|{'|'.join(_NUMBERS)})"
_MONTH = r"(?:monat\w*|month\w*|mon|mo|mte|m|mois|mesi|meses)\b"
_YEAR = r"(?:j(?:ä|ae?)hr\w*|years?|yrs?|j|y|ans?|anni)\b"
_EVERY = r"\b(?:alle|every|each|pro|per|je|für|for|tous les|ogni|cada)\s+|(?<!1)/\s*"
_TIMES_A_YEAR = re.compile(
    rf"{_NUMBER}\s*(?:x|×|-?mal|times|(?<=ce))\s*(?:(?:pro|per|im|a)\s+|/\s*)?(?:{_YEAR}|p\.? ?a\b)"
)
_COUNTED = re.compile(
    rf"(?P<every>{_EVERY})?{_NUMBER}[ -]*(?:(?P<months>{_MONTH})|(?P<years>{_YEAR}))"
)
_YEARLY = r"j(?:ä|ae?)hr(?:l\w*|es|e\b)?"
_NAMED = [
    (months, re.compile(pattern))
    for months, pattern in (
        (NO_WHOLE_MONTHS, r"\bbi-?(?:month|annu)\w*|\bsemi-?month\w*|\bhalbmonat\w*"),
        (6, rf"(?:halb|1/2|½)[ -]?(?:{_YEARLY}|j\b)|\b(?:semi|half)[ -]?(?:annu|year)\w*"),
        (6, r"\bsemest\w*|\bhj\b"),
        (3, rf"(?:viertel|1/4|¼)[ -]?(?:{_YEARLY}|j\b)|quart(?:alsweise|als?|erly|er|\b)"),
        (3, r"\btrimest\w*|\bqtr\w*"),
        (12, rf"{_YEARLY}|jhrl|\byear\w*|\bann?u[aemo]\w*|\bann[oé]\w*|\bp\.? ?[aj]\b"),
        (12, r"/\s*(?:a|an|j|y|yr)\b|\bpar an\b|\barr\b"),
        (1, r"monat(?:l\w*|sweise|s|e\b)?|\bmonth\w*|\bmtl\b|\bmens[aiu]\w*|\bp\.? ?m\b"),
        (1, r"/\s*(?:m|mon?|mois)\b|\bmr[cr]\b"),
        (NO_WHOLE_MONTHS, r"w(?:ö|oe?)che\w*|week\w*|t(?:ä|ae)g[il]\w*|\b(?:tage?|daily|days?)\b"),
        (NO_WHOLE_MONTHS, r"einmal\w*|\bonce\b|\bone[ -]?(?:time|off)\b"),
    )
]
_DATED = re.compile(
    r"""(?:\b\d\.|\b(?:laufend|aktuell|dies|letzt|erst)e[msn]|\b(?:current|this|last|first))
    \s*(?:quartal|halbjahr|jahr|year|quarter)\b | \b(?:jahr|year|quartal|quarter)\s*\d+
    | vorjahr""",
    re.VERBOSE,
)
"""In "Preis 1. Jahr" and "Entgelt Jahr 2026" the word says when, and not for how long."""
_CODES = {
    **dict.fromkeys(("m", "1", "p1m"), 1),
    **dict.fromkeys(("q", "qu", "v", "vj", "3", "p3m"), 3),
    **dict.fromkeys(("h", "6", "p6m"), 6),
    **dict.fromkeys(("j", "y", "a", "12", "p12m", "p1y"), 12),
}
"""The codes 2 and 4 are missing, as they may count months or payments a year."""
_TAX = r"\.?\s*(?:\d\d\s*%\s*)?(?:ges\w*\.?\s*)?(?:ust|mwst|vat|tax|\w*steuer)\w*"
_FILLER = re.compile(r"\b(?:pro|per|je|im|a|in|euro?)\b|[\s€.,/()\[\]]")
_AMOUNTS = re.compile(r"beträge|preise|entgelte|gebühren|werte|angaben|amounts|prices|fees")
_LINKING = re.compile(r"\b(?:alle|die|sind|gelten|verstehen|sich|und|all|are|and)\b|\*")
_OTHER_RHYTHM = re.compile(
    r"k[üu]e?nd|notice|cancel|verl[äa]e?ng|renew|index|wertsich|valoris|anpass|angepasst|"
    r"laufzeit|bindung|term\b"
)
CURRENCY_CODES = "chf|sfr|usd|gbp|huf|czk|pln"
_OTHER_CURRENCY = re.compile(rf"(?<![^\W\d])(?:{CURRENCY_CODES})\b|[$£]")
_CLAUSE_END = re.compile(r"[();:–|]| - ")


class Vat(StrEnum):
    NET = "net"
    GROSS = "gross"


_VAT = {
    Vat.NET: re.compile(
        rf"netto|\bnet\b|\b(?:ex[ck]l\w*|ex|ohne|o|zzgl|zuzügl\w*|plus|before|without|vor){_TAX}"
        rf"|\+{_TAX}|\bex[ck]l\b\.?(?=\W*$)"
    ),
    Vat.GROSS: re.compile(rf"brutto|\bgross\b|\b(?:in[ck]l\w*|inc|mit|with){_TAX}"),
}


class Qualifiers(NamedTuple):
    months: int | None = None
    vat: Vat | None = None
    currency: str | None = None
    """The currency is ``None`` for the euro."""


class BillingCycle(NamedTuple):
    """A billing cycle is the months that are billed at a time, with the words that say so."""

    months: int
    text: str


def qualifiers_in(heading: str) -> Qualifiers:
    """Read a heading, which may have any other words too."""
    return _read(heading)[0]


def only_qualifiers(text: str) -> Qualifiers | None:
    """Read the words after an amount, unless one of them means something else."""
    found, rest = _read(text)
    return found if is_filler(rest) else None


def vat_in(text: str) -> Vat | None:
    """Read *netto* or *inkl. USt*, unless the text has words that mean something else."""
    found = only_qualifiers(text[:LONGEST_PHRASE])
    return found.vat if found else None


def without_qualifiers(heading: str) -> str:
    return _read(heading)[1]


def is_filler(text: str) -> bool:
    return not _FILLER.sub("", text)


def for_all_amounts(remark: str) -> Qualifiers:
    """Read "Alle Preise netto pro Jahr", but not "Die Preise werden jährlich angepasst"."""
    for clause in filter(_AMOUNTS.search, _CLAUSE_END.split(remark.lower())):
        found, rest = _read(_AMOUNTS.sub(" ", clause))
        if is_filler(_LINKING.sub("", rest)):
            return found
    return Qualifiers()


def cycle_in(cell: str, *, strictly: bool = False) -> int | None:
    """Return the months of a billing cycle. ``strictly`` takes neither "Q" nor "3 Monate"."""
    text = cell[:LONGEST_PHRASE].lower()
    if not strictly and text in _CODES:
        return _CODES[text]
    found, rest = _read(text if strictly or not _COUNTED.match(text) else f"alle {text}")
    if strictly:
        return found.months if is_filler(rest) else None
    return None if re.search(r"\d", rest) else found.months


def names_another_rhythm(heading: str) -> bool:
    """Tell whether "jährlich" is no billing cycle under this heading, as under "Wertsicherung"."""
    return bool(_OTHER_RHYTHM.search(heading.lower()))


@lru_cache(maxsize=4096)  # Each row of a list asks about the same few headings and units.
def _read(text: str) -> tuple[Qualifiers, str]:
    """Return the text's qualifiers, and the words that are left over."""
    rest = re.sub(r"(?<=[a-zäöü])(?=[A-Z][a-z]{3})|_", " ", text).lower()
    vats = [vat for vat, pattern in _VAT.items() if pattern.search(rest)]
    for pattern in _VAT.values():
        rest = pattern.sub(" ", rest)
    currency = next(iter(_OTHER_CURRENCY.findall(rest)), "").upper() or None
    months, rest = _period(_DATED.sub("?", _OTHER_CURRENCY.sub(" ", rest)))
    return Qualifiers(months, vats[0] if len(vats) == 1 else None, currency), rest


def _period(text: str) -> tuple[int | None, str]:
    if times := _TIMES_A_YEAR.search(text):
        months, remainder = divmod(12, _number(times))
        return NO_WHOLE_MONTHS if remainder else months, text.replace(times[0], " ")
    counted = _COUNTED.search(text)
    if counted and text[: counted.start()].endswith("1/"):  # "1/4 jährlich" is not four years.
        counted = None
    if counted and (counted["every"] or counted[0].endswith(("lich", "ly"))):
        months = _number(counted) * (12 if counted["years"] else 1)
        return months, text.replace(counted[0], " ")
    if counted:
        text = text.replace(counted[0], "?")  # "24 Monate" beside a price is the minimum term.
    found = set()
    for months, pattern in _NAMED:
        text, count = pattern.subn(" ", text)
        if count:
            found.add(months)
    return (NO_WHOLE_MONTHS if len(found) > 1 else next(iter(found), None)), text


def _number(match: re.Match[str]) -> int:
    return _NUMBERS.get(match["number"]) or int(match["number"])
