"""From a row's values to a contract's facts, where that depends on the contract's type."""

from typing import Any

from bot.files.columns import EVENTS, EXPORTED_AS, FEE_ENTERED
from bot.files.importing import families
from bot.files.importing.header import Layout
from bot.files.importing.headings import GROSS_FEE, NET_FEE, Basis
from bot.files.importing.tables import Table
from calculators.answer import Refusal
from calculators.contract import Contract
from calculators.family import Family
from calculators.rulebook import COMMON_FACTS, Rulebook
from calculators.text import _
from reminders.register.records import key_of

_NO_FACTS = (EXPORTED_AS, NET_FEE, GROSS_FEE)


def completed(
    values: dict[str, Any],
    table: Table,
    stored: Contract | None,
    rulebook: Rulebook,
    default_family: str | None,
) -> dict[str, Any]:
    if key_of(values.get(EXPORTED_AS, values["ref"]) or "") != key_of(values["ref"]):
        # A row that was copied in the workbook brings another contract's hidden cells.
        values = {name: x for name, x in values.items() if name not in (EVENTS, FEE_ENTERED)}
    sheet = rulebook.find_family(table.sheet.name)
    any_fee = {"fee": values.get(NET_FEE) or values.get(GROSS_FEE)}
    default = default_family or (sheet.name if sheet else None)
    told = families.with_family(any_fee | values, stored, rulebook, default)
    family = rulebook.family(told["family"])
    values = values | {name: told[name] for name in ("family", "tariff") if name in told}
    facts = (*family.facts, *COMMON_FACTS)
    for name, column in table.layout.read.items():
        meaning = column.meaning
        if meaning and meaning.basis.is_a_guess and meaning.fact not in facts:
            values.pop(name, None)
    values = _with_fee(values, family, table.layout)
    return {name: x for name, x in values.items() if name not in _NO_FACTS}


def _with_fee(values: dict[str, Any], family: Family[Any], layout: Layout) -> dict[str, Any]:
    """Of a net and a gross column, the one in which that contract type is kept."""
    ours, other = (GROSS_FEE, NET_FEE) if family.includes_vat else (NET_FEE, GROSS_FEE)
    plain = layout.read.get("fee")
    if plain and plain.meaning and plain.meaning.basis <= Basis.OWN_NAME:
        return values
    if values.get(ours) is not None:
        return values | {"fee": values[ours]}
    if values.get(other) and values.get("fee") is None:
        facts = {"title": layout.read[other].title, "family": family.title}
        reason = (
            _("“{title}” is net, but fees of {family} are kept incl. VAT.", **facts)
            if family.includes_vat
            else _("“{title}” is gross, but fees of {family} are kept without VAT.", **facts)
        )
        raise Refusal(reason, other)
    return {"fee": None} | values if ours in values else values
