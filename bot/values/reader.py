"""One value of a declared kind, from typed text or from a spreadsheet's cell."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache

from bot.replies.labels import clipped
from bot.values import dates, numbers, spelling
from bot.values.people import channel_from, person_from
from calculators.answer import Refusal
from calculators.arguments import Argument, Choice, Kind, not_among
from calculators.base.formats import LANGUAGES
from calculators.base.spelling import fold, nearest
from calculators.rulebook import Rulebook
from calculators.text import Text, _, show

_FLAGS = {
    **dict.fromkeys(("yes", "y", "ja", "j", "true", "wahr", "1", "x", "on", "ein"), True),
    **dict.fromkeys(("no", "n", "nein", "false", "falsch", "0", "off", "aus"), False),
}
_SERIES = re.compile(r"(?:vpi|cpi)?(\d\d|\d{4})")
_MYSELF = ("me", "ich", "mir", "mich", "mine", "meine")
_EXPECTED = {
    Kind.DATE: _("a date, such as 15.03.2025"),
    Kind.PERIOD: _("a month or a year, such as 10/2025 or 2025"),
    Kind.AMOUNT: _("an amount in euros and cents, such as 1050 or 29,90"),
    Kind.PERCENT: _("a percentage, such as 2,5"),
    Kind.RATES: _("one percentage for each year, such as 2024: 7,8; 2025: 0"),
    Kind.COUNT: _("a whole number"),
    Kind.FLAG: _("yes or no"),
    Kind.SERIES: _("an index series, such as VPI2015"),
    Kind.PERSON: _("a person: an @mention, a Slack user id or an e-mail address"),
    Kind.CHANNEL: _("a channel: a #name or its id"),
}


@dataclass(slots=True)
class Reader:
    rulebook: Rulebook
    today: date
    me: str | None = None

    def read(self, argument: Argument, text: str) -> object:
        try:
            value = _READERS[argument.kind](self, argument, text)
        except dates.Impossible as error:
            raise _impossible(argument, text, error) from None
        if value is None:
            raise self._unreadable(argument, text)
        return value

    def fits(self, argument: Argument, text: str) -> bool:
        """Whether the text is meant for such an argument, even if it then proves impossible."""
        try:
            return _READERS[argument.kind](self, argument, text) is not None
        except dates.Impossible:
            return True

    def _unreadable(self, argument: Argument, text: str) -> Refusal:
        name, text = argument.name, clipped(text)
        if expected := _EXPECTED.get(argument.kind):
            reason = _(
                "`{name}` is “{text}”, but must be {expected}.",
                name=name,
                text=text,
                expected=expected,
            )
        else:
            known = self._known(argument)
            spelt = {show(each, language): each for each in known for language in LANGUAGES}
            reason = with_suggestion(not_among(name, text, known).reason, text, spelt)
        return Refusal(reason, argument.field)

    def _known(self, argument: Argument) -> list[object]:
        if argument.choices:
            return list(map(spelling.of_choice, argument.choices))
        providers = self.rulebook.providers if argument.kind is Kind.PROVIDER else ()
        return [*map(spelling.of_family, self.rulebook.families.values()), *providers]


def with_suggestion(reason: Text, word: str, known: Mapping[str, object]) -> Text:
    """``known`` maps spellings to what is suggested for them."""
    if (near := nearest(word, known)) is None:
        return reason
    return _("{reason} Did you mean `{name}`?", reason=reason, name=known[near])


def _impossible(argument: Argument, text: str, error: dates.Impossible) -> Refusal:
    facts = {"name": argument.name, "text": clipped(text)}
    reason = _("`{name}` is “{text}”, but there is no such day.", **facts)
    if isinstance(error, dates.EitherDay):
        reason = _(
            "`{name}` is “{text}”, which may mean that day or the next. Give the day.", **facts
        )
    if isinstance(error, dates.MonthFirst):
        reason = _(
            "{reason} It looks month first; write dates day first, or as 2025-03-15.", reason=reason
        )
    return Refusal(reason, argument.field)


@cache
def _choices(argument: Argument) -> dict[str, Choice]:
    return {
        fold(word): choice for choice in reversed(argument.choices) for word in choice.spellings
    }


def _family(reader: Reader, _argument: Argument, text: str) -> str | None:
    family = reader.rulebook.find_family(text)
    return family.name if family else None


def _provider(reader: Reader, argument: Argument, text: str) -> str | None:
    return _family(reader, argument, text) or reader.rulebook.find_provider(text)


def flag(text: str) -> bool | None:
    return _FLAGS.get(text.lower())


def series_name(text: str) -> str | None:
    match = _SERIES.fullmatch(fold(text))
    return f"VPI{match[1]:0>4}".replace("VPI00", "VPI20") if match else None


def _person(reader: Reader, _argument: Argument, text: str) -> str | None:
    return reader.me if text.lower() in _MYSELF else person_from(text)


def _plain(read: Callable[[str], object]) -> Callable[[Reader, Argument, str], object]:
    return lambda _reader, _argument, text: read(text)


_READERS: dict[Kind, Callable[[Reader, Argument, str], object]] = {
    Kind.DATE: lambda reader, _argument, text: dates.day(text, reader.today),
    Kind.PERIOD: _plain(dates.period),
    Kind.AMOUNT: _plain(numbers.amount),
    Kind.PERCENT: _plain(numbers.percent),
    Kind.RATES: _plain(numbers.rates),
    Kind.COUNT: lambda _reader, argument, text: numbers.count(text, argument.name),
    Kind.FLAG: _plain(flag),
    Kind.CHOICE: lambda _reader, argument, text: _choices(argument).get(fold(text)),
    Kind.TARIFF: _plain(str),
    Kind.FAMILY: _family,
    Kind.PROVIDER: _provider,
    Kind.SERIES: _plain(series_name),
    Kind.PERSON: _person,
    Kind.CHANNEL: _plain(channel_from),
    Kind.TEXT: _plain(str),
}


def written(value: object) -> str:
    """The spelling that reads back as the same value."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        return "; ".join(f"{year}: {written(rate)}" for year, rate in sorted(value.items()))
    return f"{value:f}" if isinstance(value, Decimal) else str(value)
