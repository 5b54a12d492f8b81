"""Find the manual's examples, and the results that its pages state for them.

An example is a command in backticks, or a question in italics that is followed by its result. A
result stands after an arrow. It is values by name, or the command that the example is read as::

    `/surcharge 6 2` → surcharge 466.67, total 966.67
    *Bis wann ist Größing gebunden?* → `/term ftth F-301`

A block quote that opens with a German question in bold is an example too, and its other lines are
lines of the answer.
"""

import re
from dataclasses import dataclass, field

from bot.operations.base.operation import COMMANDS

COMMAND = rf"/(?:{'|'.join(COMMANDS)}) [^`]+"
VALUE = r"\w+ [\w.-]*\w"
EXAMPLE = re.compile(
    rf"(?:`(?P<command>{COMMAND})`|\*(?P<question>[^*]+)\*(?= → ))"
    rf"(?: → (?:`(?P<reading>{COMMAND})`|(?P<values>{VALUE}(?:, {VALUE})*)))?"
    r"|^> \*\*(?P<quoted_question>[^*]+\?)\*\*(?P<quoted_answer>.+)"
)
PLACEHOLDER = re.compile(r"…|REF|TOPIC|@|FILE")

PASSAGE_BREAK = re.compile(r"\n+(?:-|\d+\.) |\n\n|\n(?=\|)")
"""A passage is a paragraph, a block quote, a row of a table or an item of a list."""
LINK_TARGET = re.compile(r"\]\([^)]*\)")
MONTH = r"(?:J[aä]n|Feb|M[aä]r|Apr|Ma[iy]|Jun|Jul|Aug|Sep|O[ck]t|Nov|De[cz])\w*"
DAY = rf"\d{{4}}-\d\d(?:-\d\d)?|\d+\.\d+\.\d*|\d+\.? {MONTH}"
AMOUNT = r"(?:€ )?\d[\d.,]*[.,]\d\d\b|€ \d+|\d+ (?:€|[Ee]uro)"
AMOUNT_OR_DAY = re.compile(f"{DAY}|{AMOUNT}")
ANY_FIGURE = re.compile(rf"{DAY}|{AMOUNT}|(?<![\w-])\d+")


@dataclass
class Example:
    typed: str
    values: dict[str, str] = field(default_factory=dict)
    reading: str | None = None
    quoted_lines: list[str] = field(default_factory=list)

    @property
    def has_result(self):
        return bool(self.values or self.reading or self.quoted_lines)


def examples_in(text):
    """Return a page's examples, without the commands that hold a placeholder."""
    found = [_example(match) for each in _passages(text) for match in EXAMPLE.finditer(each)]
    return [each for each in found if each.has_result or not PLACEHOLDER.search(each.typed)]


def uncompared_figures_in(text):
    """Return the figures and days that share a passage with an example, and are not its result.

    The words that lead up to an example with a result may hold plain numbers, because they name
    the rule that the example shows: "Pkt. 5 | 14 days to refund". They may hold no amount or day.
    """
    figures = []
    for passage in _passages(text):
        if examples := examples_in(passage):
            start = EXAMPLE.search(passage).start() if examples[0].has_result else 0
            figures += AMOUNT_OR_DAY.findall(passage[:start])
            figures += ANY_FIGURE.findall(EXAMPLE.sub("", passage[start:]))
    return figures


def _passages(text):
    return [" ".join(LINK_TARGET.sub("]", each).split()) for each in PASSAGE_BREAK.split(text)]


def _example(match):
    if match["quoted_question"]:
        lines = [line.strip(" \\") for line in match["quoted_answer"].split(">")]
        return Example(match["quoted_question"], quoted_lines=[line for line in lines if line])
    values = dict(pair.split() for pair in re.findall(VALUE, match["values"] or ""))
    return Example(match["command"] or match["question"], values, match["reading"])
