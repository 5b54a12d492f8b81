"""The one place that knows the families, and the calculations that their terms give."""

import importlib
import pkgutil
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from calculators.answer import Refusal
from calculators.arguments import missing, spelt
from calculators.calculation import DECLARED, EACH_FAMILY, Calculation, Context, Families
from calculators.contract import Contract
from calculators.deadline import Deadline
from calculators.family import Family
from calculators.gresten.family import Gresten
from calculators.magenta.family import Subscription
from calculators.sorglos.family import Sorglos
from calculators.spelling import fold
from calculators.terms import Terms, read_terms
from calculators.text import _, join, neutral

FAMILIES: dict[str, type[Family[Any]]] = {
    "gresten": Gresten,
    "sorglos": Sorglos,
    "ftth": Subscription,
    "cable": Subscription,
}
"""In the order in which they are offered. Any other name in a data file is a ``Subscription``."""

COMMON_FACTS = ("ref", "customer", "family", "owner", "channel", "consumer", "ended")


def load_terms(own_folder: Path | None = None) -> Terms:
    """The shipped terms, with a team's own on top of them."""
    return read_terms(own_folder, lambda name: _class_of(name).terms_model)


class Rulebook:
    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        names = dict.fromkeys([*FAMILIES, *terms.families])
        families = [_class_of(name)(name, terms.families[name]) for name in names]
        self.families = {family.name: family for family in families}
        self._by_spelling = {
            fold(word): family
            for family in reversed(families)
            for word in (family.name, family.title, *family.aliases)
        }
        _import_calculations()
        order = [*self.families]
        self.calculations = sorted(
            (bound for declared in DECLARED for bound in self._bound(*declared)),
            key=lambda c: (
                order.index(c.topic) if c.topic in order else len(order),
                not c.main,
                c.topic,
            ),
        )

    def find_family(self, word: str) -> Family[Any] | None:
        return self._by_spelling.get(fold(word))

    def family(self, word: str) -> Family[Any]:
        if family := self.families.get(word) or self.find_family(word):
            return family
        reason = _(
            "There is no contract type “{word}”. Choose from: {known}.",
            word=word,
            known=join(self.families),
        )
        raise Refusal(reason, "family")

    def tariffs(self, families: Iterable[str]) -> list[str]:
        return list(dict.fromkeys(t for name in families for t in self.families[name].tariffs))

    def checked(self, contract: Contract, context: Context) -> Contract:
        """The contract as it may be stored, or a refusal that names the fact at fault."""
        family = self.family(contract.family)
        facts = contract.facts()
        for field in facts:
            if field not in family.facts and field not in COMMON_FACTS:
                reason = _(
                    "`{name}` does not apply to {family}.", name=spelt(field), family=family.title
                )
                raise Refusal(reason, field)
        for field in family.required:
            if field not in facts:
                raise missing(field)
        if contract.services and not family.has_services:
            raise Refusal(_("Only a Gresten site has ISP services."), "family")
        if contract.family != family.name:
            contract = contract.model_copy(update={"family": family.name})
        return family.checked(contract, context)

    def check_applies(self, calculation: Calculation, contract: Contract) -> None:
        if contract.family not in calculation.families:
            reason = _(
                "This does not apply to {ref}, a {family} contract.",
                ref=contract.ref,
                family=self.family(contract.family).title,
            )
            raise Refusal(reason, "ref")

    def deadlines(
        self, contract: Contract, context: Context, first: date, last: date
    ) -> list[Deadline]:
        """The open deadlines from ``first`` to ``last``, earliest first."""
        last = min(last, contract.closed or last)
        found = self.family(contract.family).deadlines(
            contract, context, range(first.year, last.year + 1)
        )
        return sorted((d for d in found if first <= d.due <= last), key=lambda d: (d.due, d.kind))

    def _bound(self, declared: Calculation, families: Families) -> Iterator[Calculation]:
        if callable(families):
            applies = families
            families = tuple(n for n, f in self.families.items() if applies(f.editions.latest))
        if declared.topic != EACH_FAMILY:
            own = self.families.get(declared.topic)
            aliases = (own.title, *own.aliases) if own else declared.aliases
            yield replace(declared, families=families, aliases=aliases)
            return
        for name in families:
            family = self.families[name]
            yield replace(
                declared,
                topic=name,
                title=neutral("{family}: {title}", family=family.title, title=declared.title),
                example=declared.example.format(tariff=next(iter(family.tariffs), "")),
                aliases=(family.title, *family.aliases),
                families=(name,),
                preset={"family": name},
            )


def _class_of(name: str) -> type[Family[Any]]:
    return FAMILIES.get(name, Subscription)


def _import_calculations() -> None:
    """Import every module, so that a new calculation needs no entry in a list."""
    for module in pkgutil.walk_packages([str(Path(__file__).parent)], f"{__package__}."):
        importlib.import_module(module.name)
