"""Say what makes several contracts one customer, and which facts are that customer's."""

CUSTOMER_FACTS = ("customer", "address", "contact", "email", "phone", "by_post")
"""All contracts with one customer number have the same values for these facts."""


def customer_key(number: str) -> str:
    """Return what is equal for all spellings of one customer number."""
    return "".join(number.split()).casefold()
