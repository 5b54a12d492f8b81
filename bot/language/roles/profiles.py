"""Describe how a topic and its arguments take values, as ``words/roles.toml`` says."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, Literal

from bot.language.text.entities import Sort
from bot.language.text.lexicon import read_file
from bot.language.text.when import Tense
from calculators.arguments import Argument, Kind

_SORTS = {
    Kind.DATE: Sort.DAY,
    Kind.PERIOD: Sort.PERIOD,
    Kind.AMOUNT: Sort.AMOUNT,
    Kind.PERCENT: Sort.PERCENT,
    Kind.COUNT: Sort.COUNT,
    Kind.TARIFF: Sort.TARIFF,
    Kind.SERIES: Sort.SERIES,
    Kind.PERSON: Sort.PERSON,
}
_PASSED_OVER = (
    "grammar.",
    "plain.things",
    "plain.title",
    "between.",
    "talk.",
    "tense.",
    "time.per",
)


@dataclass(frozen=True, eq=False)
class Role:
    """A role is an argument as a sentence fills it. ``words/README.md`` explains the settings."""

    argument: Argument
    places: tuple[str, ...]
    """The role's words stand under these tags in the lexicon."""
    sort: Sort | None = None
    bare: bool | None = None
    leaning: Tense | None = None
    happened: bool = False
    whole_day: bool = False
    text: Literal["label", "number", "name", "prose"] | None = None

    def tags(self, *kinds: str) -> tuple[str, ...]:
        return _tags(self.places, kinds)


@dataclass(frozen=True)
class Profile:
    """A profile holds a topic's roles and settings. ``words/README.md`` explains the settings."""

    places: tuple[str, ...]
    roles: tuple[Role, ...]
    prior: float = 0
    strict: bool = False
    cued: bool = False
    spans: bool = False
    common_name: bool = False
    of_a_reminder: bool = False
    told_by: str = ""
    only_with: str = ""
    retraction: tuple[str, ...] = ()
    negations: bool = False
    ordered: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    confirms: tuple[str, ...] = ()

    @property
    def takes_prose(self) -> bool:
        return any(role.text == "prose" for role in self.roles)

    @cached_property
    def _own(self) -> tuple[str, ...]:
        return (*self.tags(""), *(tag for role in self.roles for tag in role.tags("")))

    def owns(self, tags: Iterable[str]) -> bool:
        """Tell whether any of those tags is of the topic or of one of its arguments."""
        return any(tag.startswith(self._own) for tag in tags)

    def explains(self, tags: set[str]) -> bool:
        """Tell whether a word with those tags is the topic's own, or changes nothing."""
        return any(tag.startswith(_PASSED_OVER) for tag in tags) or self.owns(tags)

    def tags(self, *kinds: str) -> tuple[str, ...]:
        return _tags(self.places, kinds)


@cache
def _tags(places: tuple[str, ...], kinds: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(f"{place}.{kind}" for place in places for kind in kinds)


@cache
def _declared() -> dict[str, Any]:
    return read_file("roles")


def rivals(sort: Sort) -> list[str]:
    """Return the arguments whose words keep a value of this sort from any other role."""
    return list(_declared()["rivals"].get(sort, ()))


def profile_of(command: str, name: str, arguments: tuple[Argument, ...]) -> Profile:
    operations = _declared()["topic"].get(command, {})
    names = [*operations.get(name, {}).get("like", ()), name]
    places = tuple(f"topic.{command}.{each}" for each in names)
    settings = {key: value for each in names for key, value in operations.get(each, {}).items()}
    roles = tuple(
        _role(argument, places, settings.get(argument.name, {}))
        for argument in arguments
        if not argument.typed_only
    )
    plain: dict[str, Any] = {
        key: tuple(value) if isinstance(value, list) else value
        for key, value in settings.items()
        if key != "like" and not isinstance(value, dict)
    }
    return Profile(places, roles, **plain)


def _role(argument: Argument, places: tuple[str, ...], own: dict[str, Any]) -> Role:
    name = argument.name
    settings = _declared()["argument"].get(name, {}) | own
    sort = settings.pop("sort", _SORTS.get(argument.kind))
    leaning = settings.pop("leaning", None)
    return Role(
        argument,
        (f"argument.{name}", *(f"{place}.{name}" for place in places)),
        Sort(sort) if sort else None,
        leaning=Tense(leaning) if leaning else None,
        **settings,
    )
