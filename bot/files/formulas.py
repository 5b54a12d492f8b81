"""Keep a spreadsheet from taking a CSV file's text for a formula."""

import re

FORMULA = re.compile(r"'*[=+\-@]")


def defused(text: str) -> str:
    """Put an apostrophe before text that looks like a formula. An import takes it off again."""
    return f"'{text}" if FORMULA.match(text) else text
