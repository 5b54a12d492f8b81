"""Find texts, amounts and days in an e-invoice, by the paths of its syntax."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any

from lxml import etree

from bot.files.importing.sheets.xml import Element, attributes, local_name
from calculators.answer import Refusal
from calculators.text import _

LONGEST_TEXT = 1000
_SHOWN = 40
_NUMBER = re.compile(r"[+-]?(?:\d{1,12}(?:\.\d{0,20})?|\.\d{1,20})", re.ASCII)
_DAY = re.compile(r"((?:19|20)\d\d)-?(\d\d)-?(\d\d)(?:[\dTZ+-][\d:.Z+-]*)?", re.ASCII)


def strip_namespaces(root: Element) -> None:
    root.attrib.update(attributes(root))
    for element in root.iter():
        element.tag = local_name(element.tag)


@cache
def _compiled(path: str) -> list[Callable[[Element], list[Any]]]:
    return [etree.XPath(each, regexp=False) for each in path.split(" | ") if each]


def find(element: Element, path: str) -> list[Any]:
    """Return the elements, or the values of the attributes, that the path finds."""
    return [found for search in _compiled(path) for found in search(element)]


def texts(element: Element, path: str) -> list[str]:
    found = (each if isinstance(each, str) else each.text or "" for each in find(element, path))
    return [" ".join(words) for each in found if (words := each.strip()[:LONGEST_TEXT].split())]


def text(element: Element, path: str) -> str | None:
    return next(iter(texts(element, path)), None)


def numbers(element: Element, path: str) -> list[Decimal]:
    found = texts(element, path)
    for each in found:
        if not _NUMBER.fullmatch(each):
            reason = _("“{value}” in {name} is no number.", value=each[:_SHOWN], name=_name(path))
            raise Refusal(reason)
    return [Decimal(each) for each in found]


def number(element: Element, path: str) -> Decimal | None:
    return next(iter(numbers(element, path)), None)


def day(element: Element, path: str) -> date | None:
    found = text(element, path)
    if found is None:
        return None
    if parts := _DAY.fullmatch(found):
        with suppress(ValueError):
            return date(*map(int, parts.groups()))
    raise Refusal(_("“{value}” in {name} is no date.", value=found[:_SHOWN], name=_name(path)))


def _name(path: str) -> str:
    """Return the name of the element that the path leads to."""
    return path.partition("[")[0].removesuffix("/*").rpartition("/")[2]
