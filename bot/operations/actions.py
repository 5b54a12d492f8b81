"""Turn the families' own ways to record an event into operations of ``/contract``."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from bot.operations.base.change_set import ChangeSet
from bot.operations.base.operation import Access, Asked, Operation
from bot.operations.parts.contract_changes import change_to_one
from calculators.answer import Refusal
from calculators.arguments import Argument, arguments_of, spelt
from calculators.contracts.action import Action
from calculators.families.family import Family
from calculators.rulebook import Rulebook
from calculators.text import _


def action_operations(rulebook: Rulebook) -> Iterator[Operation]:
    """Yield an operation for each name of an action, with the arguments of all such actions."""
    by_name: dict[str, dict[str, Action]] = defaultdict(dict)
    for family in rulebook.families.values():
        for action in family.actions:
            by_name[action.name][family.name] = action
    for name, actions in by_name.items():
        action = max(actions.values(), key=lambda each: len(each.inputs.model_fields))
        every = {f: a for each in actions.values() for f, a in arguments_of(each.inputs).items()}
        arguments = arguments_of(action.inputs) | {
            field: replace(argument, required=False)
            for field, argument in every.items()
            if field not in action.inputs.model_fields
        }
        yield Operation(
            command="contract",
            name=name,
            title=action.title,
            example=action.example,
            aliases=action.aliases,
            arguments=tuple(arguments.values()),
            positional=tuple(arguments[field] for field in action.positional if field in arguments),
            run=partial(_record, name, actions),
            access=Access.CHANGES,
            needs_contract=True,
            arguments_for=partial(_own_arguments, actions, tuple(arguments.values())),
        )


def _own_arguments(
    actions: Mapping[str, Action], every: tuple[Argument, ...], family: Family[Any, Any] | None
) -> tuple[Argument, ...]:
    """Return the arguments of that family's action, or all of them if no family is known yet."""
    if family is None:
        return every
    action = actions.get(family.name)
    return tuple(arguments_of(action.inputs).values()) if action else ()


async def _record(name: str, actions: Mapping[str, Action], asked: Asked) -> ChangeSet:
    request = asked.request
    family = request.store.rulebook.family(asked.contract.family)
    if (action := actions.get(family.name)) is None:
        raise Refusal(_("`{name}` does not apply to {family}.", name=name, family=family.title))
    given = {field: value for field, value in asked.typed.items() if value is not None}
    for field in given.keys() - action.inputs.model_fields.keys():
        reason = _("`{name}` does not apply to {family}.", name=spelt(field), family=family.title)
        raise Refusal(reason, field)
    inputs = action.inputs.checked(given)
    return change_to_one(asked, action.record(inputs, asked.contract, request.context()))
