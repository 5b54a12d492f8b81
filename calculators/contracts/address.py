"""Tell whether a letter can be delivered to the address that is recorded."""

import re

from calculators.base.street_address import POSTCODE_AND_TOWN
from calculators.contracts.contract import Contract
from calculators.text import Text, _

_INSIDE_A_HOUSE = re.compile(r"\b(?:top|tür|stiege|stg|stock|og)\b\.?\s*\d+", re.IGNORECASE)
_STREET_AND_NUMBER = re.compile(r"[^\W\d_]{2,}\W*\d")


def address_gap(contract: Contract) -> Text | None:
    """Say what the address block of a letter lacks, if anything."""
    address = contract.address or ""
    towns = [*POSTCODE_AND_TOWN.finditer(address)]
    rest = f"{address[: towns[-1].start()]} – {address[towns[-1].end() :]}" if towns else address
    has_street = _STREET_AND_NUMBER.search(_INSIDE_A_HOUSE.sub("", rest))
    if not (towns or has_street):
        return _("The address is missing or incomplete, so the letter cannot be posted as it is.")
    if not towns:
        return _("The address lacks its postcode or town, so the letter cannot be posted as it is.")
    if not has_street:
        return _(
            "The address lacks its street or house number, so the letter cannot be posted as it is."
        )
    if not (contract.customer or contract.contact):
        return _("The address lacks a name, so the letter cannot be posted as it is.")
    return None
