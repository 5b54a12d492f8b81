"""Turn text into a value of an argument's kind, or refuse it and say why.

Commands, sentences, forms and the cells of a list all come here.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import cast

from bot.replies.labels import clipped
from bot.values import amounts, dates, day_spans, numbers, spelling
from bot.values.people import PersonName, channel_from, person_from, person_or_name
from bot.values.qualifiers import BillingCycle, cycle_in
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind, not_among
from calculators.base.formats import LANGUAGES
from calculators.base.spelling import fold, nearest
from calculators.rulebook import Rulebook
from calculators.text import Text, _, show
from calculators.vocabulary import BillingPeriod

_FLAGS = {
    **dict.fromkeys(("yes", "y", "ja", "j", "true", "wahr", "1", "x", "on", "ein"), True),
    **dict.fromkeys(("no", "n", "nein", "false", "falsch", "0", "off", "aus"), False),
}
_SERIES = re.compile(r"(?:vpi|cpi)?(\d\d|\d{4})")
_SIX_DIGITS = re.compile(r"\d{6}")
_MYSELF = ("me", "ich", "mir", "mich", "mine", "meine")
_EXPECTED = {
    Kind.DATE: _("a date, such as 15.03.2025"),
    Kind.PERIOD: _("a month or a year, such as 10/2025 or 2025"),
    Kind.SPAN: _("a day, month, quarter or year from 1990 to 2100, such as 07/2026"),
    Kind.AMOUNT: _("an amount in euros and cents, such as 1050 or 29,90"),
    Kind.PERCENT: _("a percentage, such as 2,5"),
    Kind.RATES: _("one percentage for each year, such as 2024: 7,8; 2025: 0"),
    Kind.COUNT: _("a whole number"),
    Kind.FLAG: _("yes or no"),
    Kind.SERIES: _("an index series, such as VPI2015"),
    Kind.PERSON: _("a person: an @mention, a Slack user id or an e-mail address"),
    Kind.CHANNEL: _("a channel: a #name or its id"),
}


@dataclass(frozen=True)
class ValueReader:
    """The reader turns text into values. ``me`` is the person whom the word *me* stands for."""

    rulebook: Rulebook
    today: date
    me: str | None = None

    def read(self, argument: Argument, text: str) -> object:
        """Return the value that someone typed, or refuse the text."""
        try:
            value = self._parse(argument, text)
        except dates.ImpossibleDate as error:
            raise _impossible(argument, text, error) from None
        if value is None:
            raise self._unreadable(argument, text)
        return value

    def fits(self, argument: Argument, text: str) -> bool:
        """Tell whether the text is meant for such an argument, even if it proves impossible."""
        try:
            return self._parse(argument, text) is not None
        except dates.ImpossibleDate:
            return True

    def read_from_list(
        self, argument: Argument, text: str, unit: str = "", decimal_mark: str | None = None
    ) -> object:
        """Read as ``read`` does, and also take the spellings that other systems' lists have.

        ``unit`` is what a bare number counts, and ``decimal_mark`` the one that the column uses.
        An amount comes as a ``QualifiedAmount`` and billing as a ``BillingCycle``.
        A person may come as a ``PersonName``, and a placeholder for no date comes as ``None``.
        """
        match argument.kind:
            case Kind.DATE:
                return self._day_from_list(argument, text)
            case Kind.AMOUNT:
                return self._amount_from_list(argument, text, decimal_mark)
            case Kind.CHOICE if argument.field == "billing":
                return self._cycle_from_list(argument, text, unit)
            case Kind.COUNT if argument.field == "months":
                return self.read(argument, numbers.term_in_months(text, counts_years=bool(unit)))
            case Kind.FAMILY if name := self._family_or_provider(text):
                return name
            case Kind.PERSON if person := person_or_name(text):
                if not (isinstance(person, PersonName) and self.fits(argument, text.lower())):
                    return person
        return self.read(argument, text)

    def _parse(self, argument: Argument, text: str) -> object:
        match argument.kind:
            case Kind.DATE:
                return dates.day(text, self.today)
            case Kind.SPAN:
                return day_spans.day_span(text, self.today)
            case Kind.COUNT:
                return numbers.count(text, argument.name)
            case Kind.CHOICE:
                word = fold(text)
                return next((c for c in argument.choices if word in map(fold, c.spellings)), None)
            case Kind.FAMILY:
                return self._family(text)
            case Kind.PROVIDER:
                return self._family_or_provider(text)
            case Kind.PERSON:
                return self.me if text.lower() in _MYSELF else person_from(text)
        return _PARSERS[argument.kind](text)

    def _family(self, text: str) -> str | None:
        family = self.rulebook.find_family(text)
        return family.name if family else None

    def _family_or_provider(self, text: str) -> str | None:
        return self._family(text) or self.rulebook.find_provider(text)

    def _day_from_list(self, argument: Argument, text: str) -> object:
        if dates.is_placeholder(text):
            return None
        if _SIX_DIGITS.fullmatch(text):  # 040326 may be 4 March 2026 or 26 March 2004.
            reason = _(
                "`{name}` is “{text}”, which may begin with the day or with the year. Give the "
                "year in four digits.",
                name=argument.name,
                text=text,
            )
            raise Refusal(reason, argument.field)
        return self.read(argument, dates.with_separators(text))

    def _amount_from_list(
        self, argument: Argument, text: str, mark: str | None
    ) -> amounts.QualifiedAmount:
        if amount := amounts.read(text, mark):
            return amount
        value = self.read(argument, text)  # This refuses most texts, and names the cause.
        if isinstance(value, Decimal) and not amounts.has_ambiguous_mark(text):
            return amounts.QualifiedAmount(value)
        reason = _(
            "`{name}` is “{text}”, but the column's other cells have “{mark}” as the decimal "
            "mark. Write it with two decimals.",
            name=argument.name,
            text=text,
            mark=mark,
        )
        raise Refusal(reason, argument.field)

    def _cycle_from_list(self, argument: Argument, text: str, unit: str) -> BillingCycle:
        months = cycle_in(f"{text} {unit}".strip() if text.isdecimal() else text)
        if months is None:
            months = cast(BillingPeriod, self.read(argument, text)).months
        return BillingCycle(months, text)

    def _unreadable(self, argument: Argument, text: str) -> Refusal:
        name = argument.name
        text = clipped(text)
        if expected := _EXPECTED.get(argument.kind):
            reason = _(
                "`{name}` is “{text}”, but must be {expected}.",
                name=name,
                text=text,
                expected=expected,
            )
        else:
            known = self._known_values(argument)
            spelt = {show(each, language): each for each in known for language in LANGUAGES}
            reason = with_suggestion(not_among(name, text, known).reason, text, spelt)
        return Refusal(reason, argument.field)

    def _known_values(self, argument: Argument) -> list[object]:
        if argument.choices:
            return list(map(spelling.of_choice, argument.choices))
        providers = self.rulebook.providers if argument.kind is Kind.PROVIDER else ()
        return [*map(spelling.of_family, self.rulebook.families.values()), *providers]


def with_suggestion(reason: Text, word: str, known: Mapping[str, object]) -> Text:
    """Add "Did you mean …?" with the value of the key in ``known`` that is near ``word``."""
    if (near := nearest(word, known)) is None:
        return reason
    return _("{reason} Did you mean `{name}`?", reason=reason, name=known[near])


def _impossible(argument: Argument, text: str, error: dates.ImpossibleDate) -> Refusal:
    facts = {"name": argument.name, "text": clipped(text)}
    reason = _("`{name}` is “{text}”, but there is no such day.", **facts)
    if isinstance(error, dates.AmbiguousDay):
        reason = _(
            "`{name}` is “{text}”, which may mean that day or the next. Give the day.", **facts
        )
    if isinstance(error, dates.MonthFirstDate):
        reason = _(
            "{reason} It looks month first; write dates day first, or as 2025-03-15.", reason=reason
        )
    return Refusal(reason, argument.field)


def split_product_name(text: str, rulebook: Rulebook) -> tuple[str | None, str | None]:
    """Return the type and the tariff in *Kabel*, *gigakraft 250* or *FTTH gigakraft 250*."""
    if rulebook.families_with(text):
        return None, text
    words = text.split()
    for length in range(min(len(words), 3), 0, -1):
        if family := rulebook.find_family(" ".join(words[:length])):
            return family.name, " ".join(words[length:]) or None
    return None, None


def read_flag(text: str) -> bool | None:
    return _FLAGS.get(text.lower())


def series_name(text: str) -> str | None:
    match = _SERIES.fullmatch(fold(text))
    return f"VPI{match[1]:0>4}".replace("VPI00", "VPI20") if match else None


_PARSERS: dict[Kind, Callable[[str], object]] = {
    Kind.PERIOD: dates.period,
    Kind.AMOUNT: numbers.amount,
    Kind.PERCENT: numbers.percent,
    Kind.RATES: numbers.rates,
    Kind.FLAG: read_flag,
    Kind.SERIES: series_name,
    Kind.CHANNEL: channel_from,
    Kind.TARIFF: str,
    Kind.TEXT: str,
}
"""These parsers read the kinds whose value depends on nothing but the text."""


def written(value: object) -> str:
    """Return the spelling that reads back as the same value."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        return "; ".join(f"{year}: {written(rate)}" for year, rate in sorted(value.items()))
    return f"{value:f}" if isinstance(value, Decimal) else str(value)
