"""The contract type of a row that does not name one, or names only its provider."""

from typing import Any

from calculators.answer import Refusal
from calculators.contract import Contract
from calculators.rulebook import COMMON_FACTS, Rulebook
from calculators.text import _, join


class Unclear(Refusal):
    pass


def with_family(
    values: dict[str, Any], stored: Contract | None, rulebook: Rulebook, default: str | None
) -> dict[str, Any]:
    named, tariff = values.get("family"), values.get("tariff")
    # A list's "Produkt" may be "Sorglospaket".
    product = rulebook.find_family(tariff) if tariff else None
    if product and not product.tariffs and named in (None, product.name):
        named, values = product.name, values | {"tariff": None}
    if named in rulebook.families:
        return values | {"family": named}
    possible = rulebook.families_of(named) or list(rulebook.families)
    if stored and (stored.family in possible or not named):
        return values | {"family": stored.family}
    given = {n for n, x in values.items() if x is not None and n in Contract.model_fields}
    with_tariff = rulebook.families_with(tariff) if tariff else possible
    fitting = [
        name
        for name in possible
        if name in with_tariff
        and set(rulebook.families[name].required) <= given
        and given - {*COMMON_FACTS, "events", "fee_entered"} <= set(rulebook.families[name].facts)
    ]
    for found in (fitting, [name for name in possible if name in with_tariff]):
        if len(found) == 1:
            return values | {"family": found[0]}
    if default in possible:
        return values | {"family": default}
    titles = (rulebook.families[name].title for name in fitting or possible)
    reason = _("`family` is missing, and the row does not tell it: {known}?", known=join(titles))
    raise Unclear(reason, "family")
