"""XML from strangers: no entities, no network, and no more in memory than the element at hand."""

from collections.abc import Iterator
from functools import lru_cache
from typing import IO, Any

from lxml import etree

Element = Any
_SAFELY = {
    "resolve_entities": False,
    "no_network": True,
    "remove_comments": True,
    "remove_pis": True,
}


def parsed(data: bytes, encoding: str | None = None) -> Element:
    return etree.fromstring(data, etree.XMLParser(encoding=encoding, **_SAFELY))


def events(stream: IO[bytes], *names: str) -> Iterator[tuple[str, Element]]:
    """The start and the end of each element of those names, in any namespace."""
    tags = [f"{{*}}{name}" for name in names]
    for event, element in etree.iterparse(stream, ("start", "end"), tag=tags, **_SAFELY):
        yield event, element
        if event == "end":
            element.clear()
            while element.getprevious() is not None:
                del element.getparent()[0]


def elements(stream: IO[bytes], name: str) -> Iterator[Element]:
    return (element for event, element in events(stream, name) if event == "end")


@lru_cache(maxsize=256)
def local(name: str) -> str:
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """Without their namespaces. Of two with one name, the later holds."""
    return {local(name): value for name, value in element.items()}
