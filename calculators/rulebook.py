"""The families and calculations that a set of terms gives."""

import importlib
import pkgutil
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from pathlib import Path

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
from calculators.terms import Terms
from calculators.text import _, join, neutral

COMMON_FACTS = ("ref", "customer", "family", "owner", "channel", "consumer", "ended")


class Rulebook:
    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        gresten, sorglos = terms.gresten.latest, terms.sorglos.latest
        families = [
            Gresten("gresten", gresten.title, gresten.aliases),
            Sorglos("sorglos", sorglos.title, sorglos.aliases),
            *(
                Subscription(name, versions.latest.title, versions.latest.aliases)
                for name, versions in terms.subscriptions.items()
            ),
        ]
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

    def find_family(self, word: str) -> Family | None:
        return self._by_spelling.get(fold(word))

    def family(self, word: str) -> Family:
        if family := self.families.get(word) or self.find_family(word):
            return family
        reason = _(
            "There is no contract type “{word}”. Choose from: {known}.",
            word=word,
            known=join(self.families),
        )
        raise Refusal(reason, "family")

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
        if contract.services and not isinstance(family, Gresten):
            raise Refusal(_("Only a Gresten site has ISP services."), "family")
        if contract.family != family.name:
            contract = contract.model_copy(update={"family": family.name})
        return family.checked(contract, context)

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
            families = tuple(n for n, v in self.terms.subscriptions.items() if applies(v.latest))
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
                example=declared.example.format(
                    tariff=next(iter(self.terms.subscriptions[name].latest.tariffs))
                ),
                aliases=(family.title, *family.aliases),
                families=(name,),
                preset={"family": name},
            )


def _import_calculations() -> None:
    """Import every module, so that a new calculation needs no entry in a list."""
    for module in pkgutil.walk_packages([str(Path(__file__).parent)], f"{__package__}."):
        importlib.import_module(module.name)
