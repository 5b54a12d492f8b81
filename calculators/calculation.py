"""Declare each calculation once, as a model of its inputs and a function."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, TypeVar, get_type_hints

from calculators.answer import Answer
from calculators.arguments import Argument, Inputs, arguments_of
from calculators.contracts.context import Context as Context  # This path is released.
from calculators.contracts.contract import Contract
from calculators.terms.sections import FamilyTerms
from calculators.text import Text

Command = Literal["term", "price", "surcharge", "valuation"]
EACH_FAMILY = ""
"""With this topic, a calculation is offered once for each family, under the family's name."""


Families = tuple[str, ...] | Callable[[FamilyTerms], object]
"""Families are given by name, or by a test that picks them by their latest terms."""
MoreFacts = Callable[[Any, Context, Mapping[str, Any]], Mapping[str, object]]
"""Such a function is given what was typed, and takes more than today's facts from a contract."""


@dataclass(frozen=True, eq=False)
class Calculation:
    command: Command
    topic: str
    title: Text
    example: str
    aliases: tuple[str, ...]
    families: tuple[str, ...]
    inputs: type[Inputs]
    function: Callable[[Any, Context], Answer]
    main: bool
    """If set, a contract's reference alone selects the calculation."""
    more_facts: MoreFacts | None
    preset: Mapping[str, object] = field(default_factory=dict)
    kind: str = ""
    """This is the family's kind, if the calculation is offered once for each family."""
    facts_today: Callable[[Contract, Context], dict[str, object]] | None = None
    """The rulebook sets this function, because only the rulebook knows the families."""

    @cached_property
    def arguments(self) -> tuple[Argument, ...]:
        declared = arguments_of(self.inputs).values()
        return tuple(argument for argument in declared if argument.field not in self.preset)

    def stored_facts(self, typed: Mapping[str, object], context: Context) -> dict[str, object]:
        """Return the facts that the context's contract adds to the typed arguments."""
        if context.contract is None or self.facts_today is None:
            return {}
        facts = self.facts_today(context.contract, context)
        if self.more_facts:
            self.inputs.check_some(typed)
            facts |= self.more_facts(context.contract, context, typed)
        declared = arguments_of(self.inputs)
        outranked = {name for field in typed for name in declared[field].replaces}
        return {
            name: value
            for name, value in facts.items()
            if name in self.inputs.model_fields and name not in outranked and value is not None
        }

    def complete(self, typed: Mapping[str, Any], context: Context) -> Inputs:
        stored: dict[str, Any] = self.stored_facts(typed, context)
        values = {**stored, **typed, **self.preset}
        if "billed" in stored and "billed" in typed:
            values["billed"] = stored["billed"] | typed["billed"]
        return self.inputs.checked(values)


DECLARED: list[tuple[Calculation, Families]] = []
F = TypeVar("F", bound=Callable[[Any, Context], Answer])


def calculation(
    command: Command,
    topic: str,
    *aliases: str,
    title: Text,
    example: str,
    families: Families = (),
    main: bool = False,
    more_facts: MoreFacts | None = None,
) -> Callable[[F], F]:
    """Declare a function of ``inputs`` and a context as the answer to ``/command topic``."""

    def declare(function: F) -> F:
        inputs = get_type_hints(function)["inputs"]
        declared = Calculation(
            command, topic, title, example, aliases, (), inputs, function, main, more_facts
        )
        DECLARED.append((declared, families))
        return function

    return declare
