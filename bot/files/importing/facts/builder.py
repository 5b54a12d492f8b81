"""Make a contract's facts of a row's values, where a fact depends on several cells."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from bot.files.columns import (
    ADDRESS_PARTS,
    CONTRACT_COLUMNS,
    EVENTS,
    EXPORTED_AS,
    FEE_ENTERED,
    NAME_PARTS,
    VAT,
)
from bot.files.importing.columns.headings import MatchedBy
from bot.files.importing.facts import families, name_and_address
from bot.files.importing.facts.monthly_fee import FEE_FIELDS, FeeOfRow, PriceList, fee_field
from bot.files.importing.rows.tables import ImportTable, ParsedRow
from bot.values.amounts import QualifiedAmount
from bot.values.qualifiers import BillingCycle
from calculators.contracts.contract import Contract
from calculators.families.family import Family
from calculators.rulebook import COMMON_FACTS, Rulebook
from calculators.text import Text, _
from calculators.vocabulary import BillingPeriod
from reminders.register import key_of

_FACTS = {argument.field: argument for argument in CONTRACT_COLUMNS}
_NOT_COPIED = {EXPORTED_AS, "billing", VAT, *FEE_FIELDS, *NAME_PARTS, *ADDRESS_PARTS}
_PERIODS = {period.months: period for period in BillingPeriod}


@dataclass(frozen=True)
class FactsBuilder:
    rulebook: Rulebook
    prices: PriceList
    default_family: str | None

    def facts_of(
        self,
        values: dict[str, Any],
        row: ParsedRow,
        stored: Contract | None,
        add_note: Callable[[Text], None],
    ) -> dict[str, Any]:
        """Return the row's facts, and call ``add_note`` with notes on how the row was read."""
        table = row.table
        if key_of(values.get(EXPORTED_AS, values["ref"]) or "") != key_of(values["ref"]):
            # A row that was copied in the workbook brings another contract's hidden cells.
            values = {name: x for name, x in values.items() if name not in (EVENTS, FEE_ENTERED)}
        values = values | self._family_and_tariff(values, table, stored)
        family = self.rulebook.family(values["family"])
        layout = table.layout
        for name, column in layout.read.items():
            meaning = column.meaning
            if meaning and meaning.matched_by.is_a_guess and not _applies(meaning.fact, family):
                values.pop(name, None)
        facts = {name: value for name, value in values.items() if name not in _NOT_COPIED}
        if fee_name := fee_field(values, family, layout):
            amount = values[fee_name]
            if not amount or (table.cells.is_export and amount == QualifiedAmount(amount.value)):
                facts["fee"] = amount and amount.value
            else:
                facts["fee"] = FeeOfRow(
                    fee_name, values, row.fee_notes, layout, family, stored, self.prices, add_note
                ).monthly_fee()
        if "billing" in values and "billing" in family.facts:
            facts |= _billing_fact(values["billing"], table)
        if not table.cells.is_export:
            facts |= name_and_address.join_name_and_address(values, layout, add_note)
        if "site" in facts:
            facts["site"] = name_and_address.join_site(facts, layout)
        if stored and _has_lost_zeros(facts.get("customer_no"), stored.customer_no):
            facts["customer_no"] = stored.customer_no
            add_note(_("The customer number lacks its leading zeros, so the stored one stays."))
        return facts

    def _family_and_tariff(
        self, values: dict[str, Any], table: ImportTable, stored: Contract | None
    ) -> dict[str, Any]:
        sheet = self.rulebook.find_family(table.sheet.name)
        default = self.default_family or (sheet.name if sheet else None)
        any_fee = next(filter(None, map(values.get, FEE_FIELDS)), None)
        # Any contract may have a cycle beside its amount. Only our own column tells the type.
        is_ours = table.layout.matched_by("billing") is MatchedBy.OWN_NAME
        billing = values.get("billing") if is_ours else None
        telling = values | {"fee": any_fee, "billing": billing}
        return families.family_and_tariff(telling, stored, self.rulebook, default)


def _has_lost_zeros(listed: str | None, stored: str | None) -> bool:
    return bool(stored and stored.isdecimal() and listed == stored.lstrip("0") != stored)


def _applies(fact: str, family: Family[Any, Any]) -> bool:
    return fact == "billing" or fact not in _FACTS or fact in family.facts or fact in COMMON_FACTS


def _billing_fact(cycle: BillingCycle | None, table: ImportTable) -> dict[str, object]:
    """Return the fact `billing`, unless the heading leaves open whether the column means that."""
    if table.layout.matched_by("billing") in (MatchedBy.WEAK_WORDS, MatchedBy.VALUES):
        return {}
    if cycle is None:
        return {"billing": None}
    known = _PERIODS.get(cycle.months)
    return {"billing": known or table.cells.reader.read(_FACTS["billing"], cycle.text)}
