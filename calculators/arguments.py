"""Declare inputs, from which parsing, help, forms and file columns are derived."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from enum import IntEnum, StrEnum, auto
from functools import cache
from typing import Any, Self, get_args

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import CoreSchema, ErrorDetails, core_schema

from calculators.answer import Refusal
from calculators.base.formats import LANGUAGES
from calculators.base.periods import months_after
from calculators.base.spelling import fold
from calculators.text import Text, _, code, join

MOST_MONTHS = 600


class Kind(IntEnum):
    """The kind of an argument decides how its value is read, shown and asked for."""

    DATE = auto()
    PERIOD = auto()
    AMOUNT = auto()
    PERCENT = auto()
    RATES = auto()
    COUNT = auto()
    FLAG = auto()
    CHOICE = auto()
    TARIFF = auto()
    FAMILY = auto()
    SERIES = auto()
    PERSON = auto()
    CHANNEL = auto()
    TEXT = auto()
    PROVIDER = auto()
    """The value names a family, or a provider that stands for all of its families."""
    SPAN = auto()
    """The value is a day, a month, a quarter or a year, and stands for the days in it."""


class Choice(StrEnum):
    """Members are written ``NAME = "value", _("label"), "other", "spellings"``."""

    label: Text
    aliases: tuple[str, ...]

    def __new__(cls, value: str, label: Text | None = None, *aliases: str) -> Self:
        member = str.__new__(cls, value)
        member._value_ = value
        member.label = label or Text(value, {})
        member.aliases = aliases
        return member

    @property
    def spellings(self) -> tuple[str, ...]:
        return spellings(self.value, self.label, self.aliases)


@dataclass(frozen=True)
class Among:
    """This annotation marks a field whose choices come from several ``Choice`` classes."""

    choices: tuple[Choice, ...]

    def find(self, value: str) -> Choice:
        """Return the choice of that value, or raise ``ValueError``."""
        return self.choices[self.choices.index(value)]

    def __get_pydantic_core_schema__(self, _source: object, _handler: object) -> CoreSchema:
        return core_schema.no_info_after_validator_function(self.find, core_schema.str_schema())


class Arg:
    """This annotation gives an argument its label and other spellings.

    ``replaces`` names the stored facts that the argument outranks. A form leaves out an argument
    that is ``typed_only``, and opens with ``chosen`` in the argument's field. A value without a
    name never fills an argument that is ``named_only``. A value that ``is_prose`` may be long.
    """

    def __init__(
        self,
        label: Text,
        *aliases: str,
        hint: Text | None = None,
        replaces: tuple[str, ...] = (),
        typed_only: bool = False,
        named_only: bool = False,
        chosen: str = "",
        is_prose: bool = False,
    ) -> None:
        self.label = label
        self.aliases = aliases
        self.hint = hint
        self.replaces = replaces
        self.typed_only = typed_only
        self.named_only = named_only
        self.chosen = chosen
        self.is_prose = is_prose


def spellings(name: str, label: Text, aliases: tuple[str, ...]) -> tuple[str, ...]:
    return (name, *aliases, *(label.render(language) for language in LANGUAGES))


def spelt(field: str) -> str:
    """Spell a field as it is typed: ``base_ends`` is ``base-ends``, ``from_`` is ``from``."""
    return field.rstrip("_").replace("_", "-")


@dataclass(frozen=True, eq=False)
class Argument:
    """An argument is one field of an inputs model, with all that its annotation declares."""

    field: str
    name: str
    kind: Kind
    label: Text
    aliases: tuple[str, ...]
    spellings: tuple[str, ...]
    hint: Text | None
    replaces: tuple[str, ...]
    required: bool
    default: object
    choices: tuple[Choice, ...]
    typed_only: bool
    named_only: bool
    chosen: str
    is_prose: bool = False


class InvalidText(ValueError):
    """A type's validator raises this to say what the text must be."""

    def __init__(self, expected: Text) -> None:
        super().__init__(expected.template)
        self.expected = expected


class Inputs(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def checked(cls, values: Mapping[str, object]) -> Self:
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            raise _refusal(error.errors()[0]) from None

    @classmethod
    def check_some(cls, values: Mapping[str, object]) -> None:
        """Check the values that are known so far against their limits, and ignore missing ones."""
        try:
            cls.model_validate(values)
        except ValidationError as error:
            if faults := [each for each in error.errors() if each["type"] != "missing"]:
                raise _refusal(faults[0]) from None


@cache
def arguments_of(model: type[Inputs]) -> dict[str, Argument]:
    found = (_argument(field, info) for field, info in model.model_fields.items())
    return {argument.field: argument for argument in found if argument}


@cache
def by_spelling(arguments: tuple[Argument, ...]) -> dict[str, Argument]:
    """Map every folded spelling to its argument. A canonical name wins over another's alias."""
    known = {fold(word): argument for argument in arguments for word in argument.spellings}
    known.pop("", None)
    return known | {fold(argument.name): argument for argument in arguments}


def _argument(field: str, info: FieldInfo) -> Argument | None:
    parts = [*reversed(info.metadata), *_unwrapped(info.annotation)]
    arg = next((part for part in parts if isinstance(part, Arg)), None)
    if arg is None:
        return None
    choices = next(filter(None, map(_choices, parts)), ())
    return Argument(
        field=field,
        name=spelt(field),
        kind=Kind.CHOICE if choices else next(part for part in parts if isinstance(part, Kind)),
        label=arg.label,
        aliases=arg.aliases,
        spellings=spellings(spelt(field), arg.label, arg.aliases),
        hint=arg.hint,
        replaces=arg.replaces,
        required=info.is_required(),
        default=None if info.is_required() else info.get_default(call_default_factory=True),
        choices=choices,
        typed_only=arg.typed_only,
        named_only=arg.named_only,
        chosen=arg.chosen,
        is_prose=arg.is_prose,
    )


def _choices(part: object) -> tuple[Choice, ...]:
    if isinstance(part, Among):
        return part.choices
    return tuple(part) if isinstance(part, type) and issubclass(part, Choice) else ()


def _unwrapped(annotation: Any) -> Iterator[Any]:
    yield annotation
    for inner in reversed(get_args(annotation)):
        yield from _unwrapped(inner)


def missing(field: str) -> Refusal:
    return Refusal(_("`{name}` is missing.", name=spelt(field)), field)


def one_of(*fields: str) -> Refusal:
    names = join(code(spelt(field)) for field in fields)
    return Refusal(_("Give at least one of these: {names}.", names=names), fields[0])


def not_among(name: str, value: object, known: Iterable[object]) -> Refusal:
    reason = _(
        "`{name}` is “{text}”. Choose from: {known}.",
        name=name,
        text=str(value),
        known=join(known),
    )
    return Refusal(reason, name)


def does_not_apply(name: str, family: str, field: str | None = None) -> Refusal:
    """Return the refusal of a fact, an event or a letter that the family does not have."""
    return Refusal(_("`{name}` does not apply to {family}.", name=name, family=family), field)


def in_order(earlier: tuple[str, Any], later: tuple[str, Any]) -> None:
    """Refuse two dates, each given with its field, that cannot follow each other."""
    first, first_day = earlier
    second, second_day = later
    if first_day is not None and second_day is not None and second_day < first_day:
        reason = _(
            "`{second}` ({second_day}) is before `{first}` ({first_day}).",
            first=spelt(first),
            first_day=first_day,
            second=spelt(second),
            second_day=second_day,
        )
        raise Refusal(reason, second)


def not_too_long(first: date, last: date, field: str) -> None:
    """Refuse a span that no calculation should run over. ``field`` names its last day."""
    if last > months_after(first, MOST_MONTHS):
        raise Refusal(_("The span is longer than 600 months."), field)


def _refusal(error: ErrorDetails) -> Refusal:
    field = str(error["loc"][0])
    name = spelt(field)
    value = error["input"]
    match error["type"], error.get("ctx"):
        case "missing", _context:
            return missing(field)
        case _type, {"ge": least}:
            reason = _(
                "`{name}` is {value}, but must be at least {limit}.",
                name=name,
                value=value,
                limit=least,
            )
        case _type, {"le": most}:
            reason = _(
                "`{name}` is {value}, but may be at most {limit}.",
                name=name,
                value=value,
                limit=most,
            )
        case _type, {"max_length": most}:
            reason = _("`{name}` is longer than {limit} characters.", name=name, limit=most)
        case _type, {"error": InvalidText() as invalid}:
            reason = _(
                "`{name}` is “{text}”, but must be {expected}.",
                name=name,
                text=value,
                expected=invalid.expected,
            )
        case _other:
            reason = _("`{name}` cannot be {value}.", name=name, value=value)
    return Refusal(reason, field)
