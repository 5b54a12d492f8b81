"""A topic is what follows a slash command: a calculation, or a verb such as ``add``."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Annotated, Any, NamedTuple, TypeVar, get_type_hints

from bot.operations.base.request import Request
from bot.replies.reply import Call, Reply
from calculators.arguments import Arg, Argument, arguments_of
from calculators.calculation import Calculation
from calculators.contracts.contract import Contract
from calculators.families.family import Family
from calculators.text import Text, _
from calculators.vocabulary import Flag

COMMANDS = {
    "term": _("Terms, notice and deadlines"),
    "price": _("Prices and one-off fees"),
    "surcharge": _("Surcharges, exit fees and refunds"),
    "valuation": _("Index adjustments"),
    "contract": _("The register of contracts"),
    "deadlines": _("What is coming up"),
    "fristbot": _("Help and team settings"),
}

Confirm = Annotated[Flag, Arg(_("Confirmed"), "bestätigen", typed_only=True)]
ArgumentsFor = Callable[[Family[Any] | None], tuple[Argument, ...]]


class Access(Enum):
    ANYONE = auto()
    READS = auto()
    LEAVES_A_TRACE = auto()
    """Open to those who may read, though it stores something: a letter, a preview, an address."""
    CHANGES = auto()


class Asked(NamedTuple):
    """A call once it is read."""

    call: Call
    typed: Mapping[str, Any]
    stored: Contract | None
    request: Request

    @property
    def contract(self) -> Contract:
        """For topics that need one; the dispatcher has seen to that."""
        assert self.stored is not None
        return self.stored


@dataclass(frozen=True, eq=False)
class Operation:
    command: str
    name: str
    title: Text
    example: str
    aliases: tuple[str, ...]
    arguments: tuple[Argument, ...]
    positional: tuple[Argument, ...]
    run: Callable[[Asked], Awaitable[Reply]]
    access: Access = Access.ANYONE
    needs_contract: bool = False
    calculation: Calculation | None = None
    may_have_contract: bool = False
    arguments_for: ArgumentsFor | None = None
    """Those that its form shows once the family is known, if that makes a difference."""
    ends_in_prose: bool = False
    """Its last positional takes the rest of the line as it is typed."""

    @property
    def takes_contract(self) -> bool:
        calculates = bool(self.calculation and self.calculation.families)
        return self.needs_contract or self.may_have_contract or calculates

    @property
    def stores(self) -> bool:
        return self.access in (Access.LEAVES_A_TRACE, Access.CHANGES)

    @property
    def is_a_family(self) -> bool:
        """It bears a contract type's name."""
        return bool(self.calculation and self.name in self.calculation.families)

    @property
    def usage(self) -> str:
        return f"/{self.command} {self.name} {self.example}".strip()


DECLARED: dict[str, list[Operation]] = defaultdict(list)
"""By module, so that their order does not depend on which was imported first."""
F = TypeVar("F", bound=Callable[..., Awaitable[Reply]])


def operation(
    command: str,
    name: str,
    *aliases: str,
    title: Text,
    example: str = "",
    access: Access = Access.READS,
    needs_contract: bool = False,
    positional: tuple[str, ...] = (),
    arguments: tuple[Argument, ...] = (),
    may_have_contract: bool = False,
    arguments_for: ArgumentsFor | None = None,
    ends_in_prose: bool = False,
) -> Callable[[F], F]:
    """Declare a function of ``asked``, and of ``inputs`` if it has a model for them."""

    def declare(function: F) -> F:
        model = get_type_hints(function).get("inputs")

        async def run(asked: Asked) -> Reply:
            if model is None:
                return await function(asked)
            given = {field: value for field, value in asked.typed.items() if value is not None}
            return await function(asked, model.checked(given))

        declared = tuple(arguments_of(model).values()) if model else arguments
        unnamed = tuple(a for field in positional for a in declared if a.field == field)
        DECLARED[function.__module__].append(
            Operation(
                command,
                name,
                title,
                example,
                aliases,
                declared,
                unnamed,
                run,
                access,
                needs_contract,
                may_have_contract=may_have_contract,
                arguments_for=arguments_for,
                ends_in_prose=ends_in_prose,
            )
        )
        return function

    return declare
