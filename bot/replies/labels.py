"""Put values, contracts, people and days into the words of a reply."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Any

from bot.replies.mentions import mention
from calculators.arguments import Argument, Kind
from calculators.contracts.contract import Contract
from calculators.rulebook import Rulebook
from calculators.text import Text, _, eur, join, neutral, ngettext, yes_or_no
from reminders.storage import TEAM_CHANNEL

MOST_PROSE = 120
"""Among other values, prose is cut to this many characters."""


def shown(argument: Argument, value: Any, rulebook: Rulebook) -> object:
    """Return an argument's value in the form in which a reply shows it."""
    if value is None:
        return None
    match argument.kind:
        case Kind.AMOUNT:
            return eur(value)
        case Kind.PERCENT:
            return neutral("{value} %", value=value)
        case Kind.RATES:
            return join(
                neutral("{y}: {r} %", y=year, r=rate) for year, rate in sorted(value.items())
            )
        case Kind.FLAG:
            return yes_or_no(value)
        case Kind.CHOICE:
            return value.label
        case Kind.FAMILY | Kind.PROVIDER:
            return rulebook.families[value].title if value in rulebook.families else value
        case Kind.PERSON | Kind.CHANNEL:
            return mention(value)
    return clipped(value, MOST_PROSE) if argument.is_prose else value


def labelled(
    arguments: Iterable[Argument], values: Mapping[str, object], rulebook: Rulebook
) -> list[Text]:
    """Return "label: value" for each of the arguments that has a value."""
    return [
        neutral("{label}: {value}", label=a.label, value=shown(a, values[a.field], rulebook))
        for a in arguments
        if values.get(a.field) not in (None, {})
    ]


def named(contract: Contract) -> Text:
    """Return the contract's reference with its customer's name."""
    return join([contract.ref, *filter(None, [clipped(contract.customer or "", 80)])], " · ")


def owner_in_words(owner: str | None) -> object:
    return mention(owner) if owner else _("no owner")


def some_of(items: Sequence[object], total: int) -> Text:
    """List the items, which are the first of ``total``, and say how many more there are."""
    return join([join(items), *and_more(total - len(items))], " ")


def and_more(number: int) -> list[Text]:
    """Return the line that counts the items which a list leaves out, if it leaves out any."""
    return [_("… and {n} more", n=number)] if number > 0 else []


def recipient(name: str) -> object:
    """Return how a reply names a message's recipient: a person, a channel or the team channel."""
    return _("the team channel") if name == TEAM_CHANNEL else mention(name)


def days_left(due: date, today: date) -> Text:
    days = (due - today).days
    if days < 0:
        return ngettext("passed yesterday", "passed {n} days ago", -days)
    return ngettext("tomorrow", "in {n} days", days) if days else _("today")


def progress_bar(done: int, total: int, width: int = 10) -> str:
    filled = min(done, total) * width // total if total else width
    return "▰" * filled + "▱" * (width - filled)


def clipped(text: str, most: int = 60) -> str:
    """Cut the text to at most ``most`` characters, of which the last is then an ellipsis."""
    return text if len(text) <= most else f"{text[: most - 1]}…"
