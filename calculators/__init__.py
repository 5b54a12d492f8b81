"""Turn facts into an explained answer or a list of deadlines, without Slack, database or clock.

Other programs call ``calculate`` and ``deadlines``. What ``__all__`` names keeps working from
release to release; the modules of this package are internal. ``docs/library.md`` has examples.
"""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from pathlib import Path

from calculators.base.formats import Language
from calculators.library.results import OpenDeadline, Refused, Result, Step

__all__ = ["OpenDeadline", "Refused", "Result", "Step", "calculate", "deadlines"]

# Importing any module of the package runs this one, so the rules are imported only in a call.


def calculate(
    command: str,
    topic: str,
    arguments: Mapping[str, object] | None = None,
    *,
    today: date,
    contract: Mapping[str, object] | None = None,
    language: Language = "en",
    own_terms: Path | str | None = None,
    index_values: Mapping[str, Mapping[str, Decimal | float | str]] | None = None,
) -> Result:
    """Answer what the bot answers to ``/command topic arguments``.

    Args:
        command: ``term``, ``price``, ``surcharge`` or ``valuation``.
        topic: A topic from ``docs/commands.md``, such as ``gresten`` or ``exit``.
        arguments: The topic's arguments by name, as Python values or as a JSON export writes them.
        today: The day of the question.
        contract: Facts to fill in what ``arguments`` leaves out; see ``deadlines``.
        language: The language of the texts and of a refusal: ``en`` or ``de``.
        own_terms: A folder of own terms. It is read once in a process.
        index_values: Values to add to the shipped index, or to replace in it, such as
            ``{"VPI2015": {"2026-11": "144.8"}}``.

    Raises:
        Refused: If the question has no answer.
    """
    from calculators.library.questions import Library

    with Library.open(today, language, own_terms, index_values) as library:
        return library.calculate(command, topic, arguments or {}, contract)


def deadlines(
    contract: Mapping[str, object],
    *,
    today: date,
    days: int = 90,
    language: Language = "en",
    own_terms: Path | str | None = None,
    index_values: Mapping[str, Mapping[str, Decimal | float | str]] | None = None,
) -> list[OpenDeadline]:
    """Return a contract's deadlines from ``today`` on, earliest first.

    Args:
        contract: The contract's facts, as in a row of a JSON export. A Gresten site also needs
            the list of its services under ``isp_services``.
        days: How many days to look ahead. The last day is included.

    The other arguments are those of ``calculate``.

    Raises:
        Refused: If the bot would not store such a contract.
    """
    from calculators.library.questions import Library

    with Library.open(today, language, own_terms, index_values) as library:
        return library.deadlines(contract, days)
