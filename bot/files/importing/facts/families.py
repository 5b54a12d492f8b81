"""Work out the contract type of a row that names none, or only its provider."""

from typing import Any

from bot.files.columns import EVENTS, FEE_ENTERED
from bot.values.reader import split_product_name
from calculators.answer import Refusal
from calculators.contracts.contract import Contract
from calculators.rulebook import COMMON_FACTS, AnyContract, Rulebook
from calculators.text import _, join


class UnclearFamily(Refusal):
    """This refusal says that a row does not show its contract type."""


def family_and_tariff(
    values: dict[str, Any], stored: Contract | None, rulebook: Rulebook, default: str | None
) -> dict[str, Any]:
    """Return the row's type, and also its tariff where that cell names the type too."""
    named = values.get("family")
    tariff = values.get("tariff")
    of_product, short_tariff = split_product_name(tariff, rulebook) if tariff else (None, None)
    if of_product and (not named or of_product in rulebook.families_of(named)):
        return {"family": of_product, "tariff": short_tariff}
    if named in rulebook.families:
        return {"family": named}
    possible = rulebook.families_of(named) or list(rulebook.families)
    if stored and (stored.family in possible or not named):
        return {"family": stored.family}
    given = {n for n, x in values.items() if x is not None and n in AnyContract.model_fields}
    offering = rulebook.families_with(tariff) if tariff else possible
    with_tariff = [name for name in possible if name in offering]
    fitting = [
        name
        for name in with_tariff
        if set(rulebook.families[name].required) <= given
        and given - {*COMMON_FACTS, EVENTS, FEE_ENTERED} <= set(rulebook.families[name].facts)
    ]
    for found in (fitting, with_tariff):
        if len(found) == 1:
            return {"family": found[0]}
    if default in possible:
        return {"family": default}
    titles = (rulebook.families[name].title for name in fitting or possible)
    reason = _("`family` is missing, and the row does not tell it: {known}?", known=join(titles))
    raise UnclearFamily(reason, "family")
