"""Join the families with their terms and calculations. No other module knows the families."""

import importlib
import logging
import pkgutil
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, get_args

from calculators.answer import Refusal
from calculators.arguments import Among, does_not_apply, missing, spelt
from calculators.base.clashes import Claimant, clashes, forbid_clashes
from calculators.base.spelling import fold, short_forms
from calculators.calculation import DECLARED, EACH_FAMILY, Calculation, Command, Context, Families
from calculators.contracts.charges import OneOffBooked
from calculators.contracts.contract import UNREADABLE, Contract
from calculators.contracts.deadline import Deadline, DeadlineKind, SharedDeadline
from calculators.contracts.event import Event
from calculators.contracts.joining import joined_kinds, joined_model
from calculators.contracts.letter_kind import LetterKind
from calculators.contracts.notes import Remark, follow_ups
from calculators.contracts.notice_events import NoticeWithdrawn
from calculators.families.family import Doubt, Family

# The bot has a command, a sheet and import rules for a site's ISP services, and gets them here.
from calculators.families.gresten.facts import services_of as services_of
from calculators.families.gresten.facts import with_services as with_services
from calculators.families.gresten.family import Gresten
from calculators.families.gresten.isp_lists import AddressAssigned as AddressAssigned
from calculators.families.gresten.isp_lists import missing_services as missing_services
from calculators.families.gresten.isp_lists import runs_on as runs_on
from calculators.families.gresten.isp_lists import with_missing as with_missing
from calculators.families.gresten.isp_lists import with_running as with_running
from calculators.families.gresten.service_overlaps import Overlap as Overlap
from calculators.families.gresten.service_overlaps import overlaps as overlaps
from calculators.families.gresten.services import SERVICES as SERVICES
from calculators.families.gresten.services import IspService as IspService
from calculators.families.gresten.services import combined as combined
from calculators.families.gresten.services import entry_for as entry_for
from calculators.families.gresten.services import isp_key as isp_key
from calculators.families.gresten.services import unit_in_words as unit_in_words
from calculators.families.gresten.services import unit_key as unit_key
from calculators.families.magenta.family import Subscription
from calculators.families.sorglos.family import Sorglos
from calculators.fees import fee_entry
from calculators.terms.loading import Terms, read_terms
from calculators.text import _, join, neutral
from calculators.vocabulary import WhichFee

log = logging.getLogger(__name__)

FAMILIES: dict[str, type[Family[Any, Any]]] = {
    "gresten": Gresten,
    "sorglos": Sorglos,
    "ftth": Subscription,
    "cable": Subscription,
}
"""The families are offered in this order. A data file may name further families."""


# These orders are released. Whatever they do not name follows, so a new family needs no entry.
# Posted buttons hold a hash of a contract's JSON, and other programs read the export's columns.
_FIELD_ORDER = (
    *("ref", "customer", "family", "owner", "channel", "consumer", "tariff", "fee", "fee_year"),
    *("start", "months", "activated", "base_ends", "billing", "units", "accepted", "requested"),
    *("connected", "wired", "notice_given", "ended", "clause", "missed", "returned", "closed"),
    *("watch", "fee_on", "address", "contact", "billed", "fee_entered", "services", "events"),
)
_DEADLINE_ORDER = (
    *("isp-signup", "isp-hold", "isp-successor", "wiring", "site-ready", "data-check"),
    *("withdrawal", "refund", "notice", "notice-early", "term-info", "term-end", "valuation"),
    *("valuation-lapse", "promo-end", "service-fee", "equipment-return", "claim", "follow-up"),
)
_LETTER_ORDER = ("index", "notice", "isp", "claim", "term-end")

AnyContract = joined_model(
    "AnyContract", __name__, (family.contract_model for family in FAMILIES.values()), _FIELD_ORDER
)
"""This model makes and parses every contract. It has the facts of all families, so a contract loads
even if its family is gone from the terms, and ``Rulebook.checked`` can name a stray fact."""

DEADLINE_KINDS = joined_kinds(
    [*SharedDeadline, *(kind for family in FAMILIES.values() for kind in family.deadline_kinds)],
    _DEADLINE_ORDER,
)
LETTER_KINDS = joined_kinds(
    (kind for family in FAMILIES.values() for kind in family.letters), _LETTER_ORDER
)
ROUTINE = frozenset(kind for kind in DEADLINE_KINDS if kind.reminding.routine)
AnyDeadlineKind = Annotated[DeadlineKind, Among(DEADLINE_KINDS)]
AnyLetterKind = Annotated[LetterKind, Among(LETTER_KINDS)]
"""As the type of a model's field, these two take the kinds of every family."""

COMMON_FACTS = (
    *("ref", "customer", "family", "owner", "channel", "consumer", "ended"),
    *("address", "contact", "customer_no", "email", "phone", "by_post", "site", "remark"),
)


def deadline_kind(name: str) -> DeadlineKind:
    """Return the kind that is stored under that name, or raise ``ValueError``."""
    return DEADLINE_KINDS[DEADLINE_KINDS.index(name)]


def letter_kind(name: str) -> LetterKind:
    """Return the kind that is stored under that name, or raise ``ValueError``."""
    return LETTER_KINDS[LETTER_KINDS.index(name)]


def load_terms(own_folder: Path | None = None) -> Terms:
    """Read the shipped terms, and lay a team's own terms over them."""
    return read_terms(own_folder, lambda name, sections: _class_of(name, sections).terms_model)


class Rulebook:
    """A rulebook holds the families and the calculations that one set of terms gives."""

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.families: dict[str, Family[Any, Any]] = {}
        for name in dict.fromkeys([*FAMILIES, *terms.families]):
            editions = terms.families[name]
            self.families[name] = _class_of(name, editions.latest.model_fields_set)(name, editions)
        families = self.families.values()
        self._by_spelling = {
            fold(word): family
            for family in reversed(families)
            for word in (family.name, family.title, *family.aliases)
        }
        self.providers: dict[str, list[str]] = {}
        for family in families:
            if provider := family.editions.latest.provider:
                self.providers.setdefault(provider, []).append(family.name)
        _import_calculations()
        order = [*self.families]
        self.calculations = sorted(
            (bound for declared in DECLARED for bound in self._bind(*declared)),
            key=lambda c: (
                order.index(c.topic) if c.topic in order else len(order),
                not c.main,
                c.topic,
            ),
        )
        self._check_names()

    def _check_names(self) -> None:
        """Fail if two names in the code clash.

        A clash with own terms is only logged, because those terms must still open.
        """
        families = self.families.values()
        for family in families:
            forbid_clashes(
                Claimant(f"{family.name}'s action {each.name}", (each.name, *each.aliases))
                for each in family.actions
            )
        forbid_clashes(
            Claimant(f"/{each.command} {each.topic}", [f"{each.command} {each.topic}"])
            for each in self.calculations
            if each.preset or each.topic in FAMILIES
        )
        found: list[str] = []
        named = [Claimant(f"the family {f.name}", (f.name, f.title, *f.aliases)) for f in families]
        for command in get_args(Command):
            topics = [
                Claimant(f"/{command} {each.topic}", (each.topic, *each.aliases))
                for each, _families in DECLARED
                if each.command == command and each.topic not in (EACH_FAMILY, *FAMILIES)
            ]
            forbid_clashes(topics)
            found += clashes([*named, *topics])
        for clash in dict.fromkeys(found):
            log.warning("%s, so it reaches only one of them; rename it in your own terms", clash)

    def find_family(self, word: str) -> Family[Any, Any] | None:
        return self._by_spelling.get(fold(word))

    def find_provider(self, word: str) -> str | None:
        return next((name for name in self.providers if fold(name) == fold(word)), None)

    def families_with(self, tariff: str) -> list[str]:
        """Return the families with a tariff of that name, or else a tariff that it is short for."""
        return self._by_tariff.get(fold(tariff), [])

    @cached_property
    def _by_tariff(self) -> dict[str, list[str]]:
        by_name = defaultdict(list)
        by_short_form = defaultdict(list)
        for family in self.families.values():
            for name in {fold(tariff) for tariff in family.tariffs}:
                by_name[name].append(family.name)
            for form in {form for tariff in family.tariffs for form in short_forms(tariff)}:
                by_short_form[form].append(family.name)
        return by_short_form | by_name

    def families_of(self, name: str | None) -> list[str]:
        """Return a provider's families, or else the name itself. No name gives an empty list."""
        return self.providers.get(name, [name]) if name else []

    def family(self, word: str) -> Family[Any, Any]:
        if family := self.families.get(word) or self.find_family(word):
            return family
        if word == UNREADABLE:
            reason = _(
                "The stored data of this contract cannot be read. Restore a backup, or erase it "
                "and add it again."
            )
            raise Refusal(reason)
        reason = _(
            "There is no contract type “{word}”. Choose from: {known}.",
            word=word,
            known=join(self.families),
        )
        raise Refusal(reason, "family")

    def tariffs(self, families: Iterable[str]) -> list[str]:
        return list(dict.fromkeys(t for name in families for t in self.families[name].tariffs))

    def checked(self, contract: Contract, context: Context) -> Contract:
        """Return the contract as it may be stored, or refuse it and name the fact at fault."""
        family = self.family(contract.family)
        facts = contract.facts()
        for field in facts:
            if field not in family.facts and field not in COMMON_FACTS:
                raise does_not_apply(spelt(field), family.title, field)
        for field in family.required:
            if field not in facts:
                raise missing(field)
        if services_of(contract) and not family.has_services:
            raise Refusal(_("Only a house connection has ISP services."), "family")
        kinds: tuple[type[Event], ...] = (Remark, NoticeWithdrawn, OneOffBooked, *family.events)
        if stray := next((e for e in contract.events if not isinstance(e, kinds)), None):
            raise does_not_apply(stray.kind, family.title, "events")
        if contract.family != family.name:
            contract = contract.model_copy(update={"family": family.name})
        return family.checked(contract.reconciled(), context)

    def entered(
        self,
        stored: Contract | None,
        facts: Mapping[str, object],
        context: Context,
        which: WhichFee | None = None,
    ) -> Contract:
        """Make a new contract, or correct a stored one, from facts that are typed or imported.

        ``None`` clears a fact. ``which`` says which fee is meant, if it comes without its day or
        year.
        """
        given = {name for name, value in facts.items() if value is not None}
        is_undated_fee = "fee" in given and not fee_entry.says_which(given)
        which = which if is_undated_fee else None
        stored_fees = stored and which and self.family(stored.family).fees(stored, context)
        if stored_fees and which and fee_entry.is_known(stored_fees, facts["fee"], which):
            facts = {name: facts[name] for name in facts if name not in fee_entry.FEE_FACTS}
            which = None
        elif stored and is_undated_fee and "events" not in facts:
            stored = fee_entry.reopened(stored, facts["fee"])
        new = stored.changed(facts) if stored else AnyContract.checked({n: facts[n] for n in given})
        is_export = "events" in facts
        if stored and not is_export and stored.family == new.family:
            new = self.family(new.family).revised(stored, new, context)
        contract = self.checked(new, context)
        # An export may hold a fee dated in the future, and must still load into an empty register.
        if stored or not is_export:
            fee_entry.check_not_ahead(stored, contract, context.today)
        contract = fee_entry.stamped(stored, contract, given & facts.keys(), context.today)
        if which and (fees := self.family(contract.family).fees(contract, context)):
            return fee_entry.as_said(fees, which)
        return contract

    def doubts(self, contract: Contract, context: Context) -> list[Doubt]:
        """List the stored facts that look like a mistake, or give money away."""
        ahead = map(Doubt._make, fee_entry.dated_ahead(contract, context.today))
        family = self.family(contract.family)
        planned = _doubts_about_days_ahead(contract, family.done_on, context.today)
        return [*ahead, *planned, *family.doubts(contract, context)]

    def facts_today(self, contract: Contract, context: Context) -> dict[str, object]:
        as_of_today, fee = self.family(contract.family).state(contract, context, context.today)
        return as_of_today.facts() | ({"fee": fee.amount} if fee else {})

    def check_applies(self, calculation: Calculation, contract: Contract) -> None:
        if contract.family not in calculation.families:
            reason = _(
                "This does not apply to {ref}, a {family} contract.",
                ref=contract.ref,
                family=self.family(contract.family).title,
            )
            raise Refusal(reason, "ref")

    def deadlines(
        self,
        contract: Contract,
        context: Context,
        first: date,
        last: date,
        *,
        overdue: bool = False,
    ) -> list[Deadline]:
        """Return the deadlines that are open from ``first`` to ``last``, sorted by day.

        ``overdue`` adds all that are overdue, and the deadline for the money that is due.
        """
        found = self.deadlines_without_claim(contract, context, first, last, overdue=overdue)
        family = self.family(contract.family)
        if overdue and (claim := family.account(contract, context).deadline()):
            found.append(claim)
        return sorted(found, key=lambda d: (d.due, d.kind))

    def deadlines_without_claim(
        self, contract: Contract, context: Context, first: date, last: date, *, overdue: bool
    ) -> list[Deadline]:
        """Return what ``deadlines`` does, but in any order and without the money that is due."""
        family = self.family(contract.family)
        closed = min(last, contract.closed or last)
        years = range(first.year, max(first, closed).year + 1)
        sources = (family.deadlines(contract, context, years), closed), (follow_ups(contract), last)
        return [
            deadline
            for deadlines, until in sources
            for deadline in deadlines
            if (deadline.due <= until and first <= deadline.open_until)
            or (overdue and deadline.is_overdue(context.today))
        ]

    def overdue(self, contract: Contract, context: Context) -> list[Deadline]:
        found = self.deadlines(contract, context, context.today, context.today, overdue=True)
        return [deadline for deadline in found if deadline.is_overdue(context.today)]

    def _bind(self, declared: Calculation, families: Families) -> Iterator[Calculation]:
        """Yield the calculation with its families, or for ``EACH_FAMILY`` one copy per family."""
        declared = replace(declared, facts_today=self.facts_today)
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
                example=declared.example.format(**family.example),
                aliases=(family.title, *family.aliases),
                families=(name,),
                preset={"family": name},
                kind=family.kind,
            )


def _doubts_about_days_ahead(
    contract: Contract, fields: Iterable[str], today: date
) -> Iterator[Doubt]:
    """Point out days that lie ahead but can only be known afterwards.

    They are accepted, because imported spreadsheets often give planned days.
    """
    for field in fields:
        if (day := getattr(contract, field)) and day > today:
            remark = _(
                "`{name}` is {day}, which is still ahead. From then on it counts as done, so "
                "correct it if the plan changes.",
                name=field,
                day=day,
            )
            yield Doubt(field, remark)


def _class_of(name: str, sections: Collection[str]) -> type[Family[Any, Any]]:
    """Return the class that serves a family.

    A family that only a data file names is a house connection if it has a price plan, and otherwise
    a subscription.
    """
    return FAMILIES.get(name, Gresten if "plan" in sections else Subscription)


def _import_calculations() -> None:
    """Import every module, so that a new calculation needs no entry in a list."""
    for module in pkgutil.walk_packages([str(Path(__file__).parent)], f"{__package__}."):
        importlib.import_module(module.name)
