"""Join what the families declare: their facts into one model, and their kinds into one list."""

import inspect
from collections.abc import Iterable, Sequence
from typing import TypeVar

from pydantic import create_model

from calculators.arguments import Choice
from calculators.base.clashes import Claimant, forbid_clashes
from calculators.contracts.contract import Contract

K = TypeVar("K", bound=Choice)


def joined_model(
    name: str, module: str, models: Iterable[type[Contract]], first: Sequence[str]
) -> type[Contract]:
    """Return a subclass of all the models. The fields named in ``first`` lead, in that order."""
    classes = dict.fromkeys(c for model in models for c in model.mro() if issubclass(c, Contract))
    forbid_clashes(Claimant(f"a fact of {c.__name__}", inspect.get_annotations(c)) for c in classes)
    fields = {name: info for model in classes for name, info in model.model_fields.items()}
    for field, info in fields.items():
        if info.is_required() and field not in Contract.model_fields:
            raise TypeError(f"the fact {field!r} needs a default, as other families lack it")
    # Pydantic orders fields by their first annotation, and starts with the last base class.
    leading = {field: object for field in first if field in fields}
    order = type("FieldOrder", (), {"__annotations__": leading})
    bases = sorted(classes, key=lambda model: len(model.mro()), reverse=True)
    return create_model(name, __base__=(*bases, order), __module__=module)


def joined_kinds(kinds: Iterable[K], first: Sequence[str]) -> tuple[K, ...]:
    """Return each kind once. Those named in ``first`` lead, in that order."""
    # Kinds are equal if their names are, which would hide two declarations of one name.
    declared = {(type(kind), kind.name): kind for kind in kinds}.values()
    forbid_clashes(Claimant(repr(kind), kind.spellings) for kind in declared)
    place = {name: number for number, name in enumerate(first)}
    return tuple(sorted(declared, key=lambda kind: place.get(kind, len(place))))
