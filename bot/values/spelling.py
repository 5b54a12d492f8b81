"""Spell a name so that it can be typed back, and in German for a German reader.

The German spelling is the label if that is one word, or else the first alias. So a declaration puts
a German alias first.
"""

import re
from collections.abc import Iterable
from typing import Any

from calculators.arguments import Argument, Choice
from calculators.families.family import Family
from calculators.text import Text, computed

_WORD = re.compile(r"[\w-]+")


def in_german(aliases: Iterable[str], fallback: str) -> str:
    return next((alias.lower() for alias in aliases if _WORD.fullmatch(alias)), fallback)


def german_argument(argument: Argument) -> str:
    label = argument.label.render("de")
    return in_german([label, *argument.aliases], _hyphenated(label))


def german_choice(choice: Choice) -> str:
    label = choice.label.render("de")
    is_short = label.count(" ") <= 1
    return _hyphenated(label) if is_short else in_german(choice.aliases, _hyphenated(label))


def typeable(english: str, german: str) -> Text:
    return computed(lambda language, quote: quote(german if language == "de" else english))


def of_argument(argument: Argument) -> Text:
    return typeable(argument.name, german_argument(argument))


def of_choice(choice: Choice) -> Text:
    return typeable(choice.value, german_choice(choice))


def of_family(family: Family[Any, Any]) -> Text:
    return typeable(family.name, in_german([family.title, *family.aliases], family.name))


def _hyphenated(label: str) -> str:
    return "-".join(_WORD.findall(label.lower()))
