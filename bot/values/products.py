"""Reads a product's name, which may hold a contract type, a tariff or both."""

from calculators.rulebook import Rulebook


def split_product_name(text: str, rulebook: Rulebook) -> tuple[str | None, str | None]:
    """Return the type and the tariff in *Kabel*, *gigakraft 250* or *FTTH gigakraft 250*."""
    if rulebook.families_with(text):
        return None, text
    words = text.split()
    for at in range(min(len(words), 3), 0, -1):
        if family := rulebook.find_family(" ".join(words[:at])):
            return family.name, " ".join(words[at:]) or None
    return None, None
