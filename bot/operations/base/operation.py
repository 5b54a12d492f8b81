"""Declare an operation: one thing that the product does, such as ``/contract add``."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Annotated, Any, NamedTuple, get_type_hints

from bot.operations.base.change_set import ChangeSet
from bot.operations.base.request import Request
from bot.replies.reply import Call, Reply
from calculators.answer import Refusal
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

NO_COMMAND = ""
"""An operation with this command cannot be typed, as it needs an attachment."""

Confirm = Annotated[Flag, Arg(_("Confirmed"), "bestätigen", typed_only=True)]
ArgumentsFor = Callable[[Family[Any, Any] | None], tuple[Argument, ...]]
Outcome = Awaitable[Reply | ChangeSet]


class Access(Enum):
    """An operation's access says who may run it, and whether it changes anything."""

    ANYONE = auto()
    """The operation shows no customer data, unless the call names a contract."""
    READS = auto()
    """The operation shows customer data, and so is for full members of the workspace."""
    LEAVES_A_TRACE = auto()
    """Readers may run the operation, although it stores a letter's record or a feed's address."""
    PREVIEWS = auto()
    """Readers may see the preview, but only editors may confirm that."""
    CHANGES = auto()
    """Only editors may run the operation."""


class Asked(NamedTuple):
    """An operation is given the call, its values, its contract and who is asking."""

    call: Call
    typed: Mapping[str, Any]
    """Each argument that was given has its value here, or ``None`` if it was left empty."""
    optional_contract: Contract | None
    request: Request
    attachment: object = None
    """An attachment is what comes with a call and is no text, such as uploaded files."""

    @property
    def contract(self) -> Contract:
        """Return the contract of an operation that declares ``needs_contract``."""
        assert self.optional_contract is not None
        return self.optional_contract


@dataclass(frozen=True, eq=False)
class Operation:
    """An operation is one thing that the product does. Users type it as ``/command name``."""

    command: str
    name: str
    title: Text
    example: str
    aliases: tuple[str, ...]
    arguments: tuple[Argument, ...]
    positional: tuple[Argument, ...]
    """These arguments may be typed without their names, in this order."""
    run: Callable[[Asked], Outcome]
    """This function works out the reply or the change set, and stores no change."""
    access: Access = Access.ANYONE
    needs_contract: bool = False
    may_have_contract: bool = False
    calculation: Calculation | None = None
    arguments_for: ArgumentsFor | None = None
    """This function gives the form's fields for a family, if they differ between families."""
    ends_in_prose: bool = False
    """If so, the positional text takes the rest of the line as it is typed."""
    depends_on_the_day: bool = False
    """If so, a button may have another effect tomorrow, although the contract is the same."""

    @property
    def takes_contract(self) -> bool:
        calculates = bool(self.calculation and self.calculation.families)
        return self.needs_contract or self.may_have_contract or calculates

    @property
    def stores(self) -> bool:
        return self.access not in (Access.ANYONE, Access.READS)

    @property
    def is_a_family(self) -> bool:
        """Say whether the operation bears a contract type's name, as ``/term ftth`` does."""
        return bool(self.calculation and self.name in self.calculation.families)

    @property
    def usage(self) -> str:
        return f"/{self.command} {self.name} {self.example}".strip()

    def barrier(self, request: Request, call: Call) -> Text | None:
        """Say why that person may not make this call, if they may not."""
        if self.access is Access.ANYONE and call.ref is None:
            return None
        return request.denial(changes=self.access is Access.CHANGES)

    def check_access(self, request: Request, call: Call) -> None:
        if reason := self.barrier(request, call):
            raise Refusal(reason)


DECLARED: dict[str, list[Operation]] = defaultdict(list)
"""The operations are kept by module, so that their order does not depend on that of imports."""


def operation(
    command: str,
    name: str,
    *aliases: str,
    title: Text,
    example: str = "",
    access: Access = Access.READS,
    needs_contract: bool = False,
    may_have_contract: bool = False,
    positional: tuple[str, ...] = (),
    arguments: tuple[Argument, ...] = (),
    arguments_for: ArgumentsFor | None = None,
    ends_in_prose: bool = False,
    depends_on_the_day: bool = False,
) -> Callable[[Callable[..., Outcome]], Operation]:
    """Declare a function of ``asked`` as an operation.

    If it also takes ``inputs``, the model of those declares its arguments. ``arguments`` is for
    a function that reads ``asked.typed`` itself, because an empty value means something to it.
    """

    def declare(function: Callable[..., Outcome]) -> Operation:
        model = get_type_hints(function).get("inputs")

        async def run(asked: Asked) -> Reply | ChangeSet:
            if model is None:
                return await function(asked)
            given = {field: value for field, value in asked.typed.items() if value is not None}
            return await function(asked, model.checked(given))

        every = tuple(arguments_of(model).values()) if model else arguments
        declared = Operation(
            command=command,
            name=name,
            title=title,
            example=example,
            aliases=aliases,
            arguments=every,
            positional=tuple(a for field in positional for a in every if a.field == field),
            run=run,
            access=access,
            needs_contract=needs_contract,
            may_have_contract=may_have_contract,
            arguments_for=arguments_for,
            ends_in_prose=ends_in_prose,
            depends_on_the_day=depends_on_the_day,
        )
        DECLARED[function.__module__].append(declared)
        return declared

    return declare
