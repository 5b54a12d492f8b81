"""Build sentences that get their language, and their escaping, only when they are shown.

A template is ours and is trusted. Every string put into it may be a user's and passes through
the renderer's ``quote``. Placeholders take the formats in ``formats.BY_SPEC``: ``{fee:eur}``.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

from calculators.base import formats
from calculators.base.formats import Language

Quote = Callable[[str], str]

_locale_folders = [Path(__file__).with_name("locale")]


def add_translations(folder: Path) -> None:
    """Use the ``de.po`` in another package's folder as well."""
    _locale_folders.append(folder)
    _german.cache_clear()
    _pieces.cache_clear()


@cache
def _german() -> dict[str, str]:
    from babel.messages.pofile import read_po

    translations: dict[str, str] = {}
    for folder in _locale_folders:
        with (folder / "de.po").open("rb") as file:
            for message in read_po(file):
                if isinstance(message.id, str):
                    translations[message.id] = str(message.string)
                else:
                    translations.update(zip(message.id, message.string or (), strict=True))
    return translations


Piece = tuple[str, str | None, Callable[[Any, Language], str] | None]
"""A piece is literal text, followed by a placeholder's name and format."""


@cache
def _pieces(template: str, language: Language) -> tuple[Piece, ...]:
    translated = (_german().get(template) or template) if language == "de" else template
    return tuple(
        (literal, name, formats.BY_SPEC[spec] if spec else None)
        for literal, name, spec, _conversion in Formatter().parse(translated)
    )


@dataclass(slots=True)
class Text:
    template: str
    arguments: Mapping[str, object]

    def render(self, language: Language, quote: Quote = str) -> str:
        text = ""
        for literal, name, formatter in _pieces(self.template, language):
            text += literal
            if name:
                value = self.arguments[name]
                text += formatter(value, language) if formatter else show(value, language, quote)
        return text


@dataclass(slots=True)
class _Joined:
    separator: str
    items: tuple[object, ...]


@dataclass(slots=True)
class _Computed:
    render: Callable[[Language, Quote], str]


def show(value: object, language: Language, quote: Quote = str) -> str:
    """Render any value that may stand in a sentence or a table cell."""
    if isinstance(value, (Text, _Computed)):
        return value.render(language, quote)
    if isinstance(value, str):
        return quote(value)
    if isinstance(value, _Joined):
        return value.separator.join([show(item, language, quote) for item in value.items])
    if formatter := formats.BY_TYPE.get(type(value)):
        return formatter(value, language)
    return "–" if value is None else str(value)


def _(template: str, /, **arguments: object) -> Text:
    """Return a sentence that is translated when it is shown."""
    return Text(template, arguments)


def ngettext(singular: str, plural: str, /, n: int, **arguments: object) -> Text:
    """Return a sentence to translate, in the singular or plural that ``{n}`` needs."""
    return Text(singular if n == 1 else plural, {"n": n, **arguments})


def neutral(template: str, /, **arguments: object) -> Text:
    """Return a formula or label that needs formats but no translation."""
    return Text(template, arguments)


def join(items: Iterable[object], separator: str = ", ") -> Text:
    return Text("{items}", {"items": _Joined(separator, tuple(items))})


def computed(render: Callable[[Language, Quote], str]) -> Text:
    """Return a text that no template can give. ``render`` has to quote what a user wrote."""
    return Text("{it}", {"it": _Computed(render)})


def code(typeable: object) -> Text:
    return Text("`{it}`", {"it": typeable})


def eur(amount: object) -> Text | None:
    """Return an amount as a table cell, or ``None`` without an amount."""
    return None if amount is None else Text("{amount:eur}", {"amount": amount})


def yes_or_no(value: bool) -> Text:
    return _("yes") if value else _("no")
