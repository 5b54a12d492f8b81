"""Parse untrusted XML without entities or network, and stream large parts element by element."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from lxml import etree, html

from bot.files.importing.sheets.archive import ArchivePart
from bot.files.importing.sheets.damage import damaged, required

Element = Any
_SAFELY = {
    "resolve_entities": False,
    "no_network": True,
    "remove_comments": True,
    "remove_pis": True,
}


@contextmanager
def _parsing() -> Iterator[None]:
    try:
        yield
    except (etree.XMLSyntaxError, etree.ParserError) as error:
        if getattr(error, "code", None) == etree.ErrorTypes.ERR_NO_MEMORY:
            raise MemoryError from None
        raise damaged() from None


def parsed(data: bytes, encoding: str | None = None) -> Element:
    with _parsing():
        return etree.fromstring(data, etree.XMLParser(encoding=encoding, **_SAFELY))


def web_page(data: bytes) -> Element:
    with _parsing():
        return html.document_fromstring(data, html.HTMLParser(encoding="utf-8"))


def events(stream: ArchivePart, *names: str) -> Iterator[tuple[str, Element]]:
    """Yield the start and the end of each element of those names, in any namespace."""
    tags = [f"{{*}}{name}" for name in names]
    with _parsing():
        for event, element in etree.iterparse(stream, ("start", "end"), tag=tags, **_SAFELY):
            yield event, element
            if event == "end":
                element.clear()
                while element.getprevious() is not None:
                    del element.getparent()[0]


def elements(stream: ArchivePart, name: str) -> Iterator[Element]:
    return (element for event, element in events(stream, name) if event == "end")


@lru_cache(maxsize=256)
def local_name(name: object) -> str:
    if not isinstance(name, str):  # This is an entity, which no spreadsheet program writes.
        raise damaged()
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """Return the attributes without their namespaces. Of two with one name, the later holds."""
    return {local_name(name): value for name, value in element.items()}


def whole_number(given: Mapping[str, str], name: str, default: int) -> int:
    """Read an attribute that may be left out."""
    text = given.get(name)
    return required(int, text) if text else default
