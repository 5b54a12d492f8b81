"""Keeping a CSV file's text from being taken for a formula."""

import re

FORMULA = re.compile(r"'*[=+\-@]")


def defused(text: str) -> str:
    """For CSV: a leading apostrophe makes a spreadsheet keep it as text. Importing takes it off."""
    return f"'{text}" if FORMULA.match(text) else text
