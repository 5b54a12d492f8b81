"""What a header means: contracts or ISP services, and which column is which."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from bot.files.columns import CONTRACT_COLUMNS, EXPORTED_COLUMNS, REF, SERVICE_COLUMNS
from bot.files.importing.sheets import Cell
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind, arguments_of, by_spelling
from calculators.contract import Contract
from calculators.formats import LANGUAGES
from calculators.spelling import fold
from calculators.text import _

_BILLED = arguments_of(Contract)["billed"]
_YEARLY = re.compile(r"(\D+)(\d{4})")
_REMARK = re.compile(r"\s*[(\[].*")


@dataclass
class Layout:
    holds_services: bool
    width: int
    columns: dict[int, Argument] = field(default_factory=dict)
    """By position. A year's billed rate has the field ``billed_2025``."""
    ignored: list[str] = field(default_factory=list)


def score(cells: Sequence[Cell]) -> int:
    """How many known columns a row names. A header needs the reference."""
    return max(_score(cells, CONTRACT_COLUMNS), _score(cells, SERVICE_COLUMNS))


def layout_of(cells: Sequence[Cell]) -> Layout:
    services = _score(cells, SERVICE_COLUMNS) > _score(cells, CONTRACT_COLUMNS)
    known = SERVICE_COLUMNS if services else (*CONTRACT_COLUMNS, *EXPORTED_COLUMNS)
    layout = Layout(services, len(cells))
    titles = {at: str(cell).strip() for at, cell in enumerate(cells) if str(cell).strip()}
    candidates: dict[str, list[tuple[int, int, Argument]]] = {}
    for at, title in titles.items():
        if argument := _column(title, known):
            candidates.setdefault(argument.field, []).append((_rank(title, argument), at, argument))
    for (rank, at, argument), *others in (
        sorted(c, key=lambda x: x[:2]) for c in candidates.values()
    ):
        if others and others[0][0] == rank:
            reason = _(
                "The columns “{first}” and “{second}” both mean `{name}`. Remove one.",
                first=titles[at],
                second=titles[others[0][1]],
                name=argument.field,
            )
            raise Refusal(reason)
        layout.columns[at] = argument
    layout.ignored = [title for at, title in titles.items() if at not in layout.columns]
    return layout


def _score(cells: Sequence[Cell], known: tuple[Argument, ...]) -> int:
    found = {a.field for cell in cells[:500] if (a := _column(str(cell)[:100], known))}
    return len(found) if REF.field in found else 0


def _column(title: str, known: tuple[Argument, ...]) -> Argument | None:
    spellings = by_spelling(known)
    if argument := spellings.get(fold(title)) or spellings.get(fold(_REMARK.sub("", title))):
        return argument
    yearly = _YEARLY.fullmatch(fold(title))
    return _rate(yearly[2]) if yearly and spellings.get(yearly[1]) is _BILLED else None


@cache
def _rate(year: str) -> Argument:
    return replace(_BILLED, field=f"billed_{year}", name=f"billed_{year}", kind=Kind.PERCENT)


def _rank(title: str, argument: Argument) -> int:
    """A column's own name beats a looser one: beside "Kunde", "Name" is just another column."""
    own = (argument.name, *(argument.label.render(language) for language in LANGUAGES))
    return 0 if fold(title) in map(fold, own) else 1 + (fold(title) in ("nr", "name", "typ", "art"))
