"""Answer the calls of the package's public functions, ``calculate`` and ``deadlines``."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Self

from calculators.answer import Answer, Refusal, Value
from calculators.arguments import Choice, not_among
from calculators.base.formats import LANGUAGES, Language
from calculators.base.money import cents
from calculators.base.periods import DAY, Period
from calculators.calculation import Calculation, Context
from calculators.contracts.contract import Contract
from calculators.index.table import IndexTable, shipped_index
from calculators.library.program_values import (
    contract_from,
    fields_from,
    index_values_from,
    mapping,
    unexpected,
)
from calculators.library.results import OpenDeadline, Refused, Result, Step
from calculators.rulebook import SERVICES, Rulebook, load_terms
from calculators.text import _
from calculators.vocabulary import FIRST_DAY, LAST_DAY, MOST_DAYS_AHEAD


@dataclass(frozen=True)
class Library:
    rulebook: Rulebook
    context: Context
    language: Language

    @classmethod
    @contextmanager
    def open(
        cls,
        today: date,
        language: Language,
        own_terms: Path | str | None,
        index_values: object,
    ) -> Iterator[Self]:
        """Check the options, and yield a library that answers with them.

        A refusal inside the ``with`` block comes out as ``Refused``, in that language.
        """
        try:
            if language not in LANGUAGES:
                raise not_among("language", language, LANGUAGES)
            if type(today) is not date or not FIRST_DAY <= today <= LAST_DAY:
                raise unexpected("today", today, _("a `datetime.date` from 1990 to 2100"))
            rulebook = _rulebook(None if own_terms is None else _folder(own_terms))
            index = shipped_index()
            if index_values:
                index = IndexTable([*index, *index_values_from(index_values, index.series)])
            rulebook.terms.check_series(index.series)
            yield cls(rulebook, Context(today, index, rulebook.terms), language)
        except Refusal as refusal:
            message = refusal.reason.render("de" if language == "de" else "en")
            raise Refused(message, refusal.argument and refusal.argument.rstrip("_")) from None

    def calculate(
        self,
        command: str,
        topic: str,
        arguments: Mapping[str, object],
        row: Mapping[str, object] | None,
    ) -> Result:
        calculation = self._calculation(command, topic)
        context = self.context
        if row is not None:
            contract = self._contract(row)
            self.rulebook.check_applies(calculation, contract)
            context = replace(context, contract=contract)
        given = fields_from(mapping("arguments", arguments), calculation.arguments)
        if "family" in given:
            given["family"] = self.rulebook.family(given["family"]).name
        return self._result(calculation.function(calculation.complete(given, context), context))

    def deadlines(self, row: Mapping[str, object], days: int) -> list[OpenDeadline]:
        if type(days) is not int or not 0 <= days <= MOST_DAYS_AHEAD:
            raise unexpected("days", days, _("an `int` from 0 to {most}", most=MOST_DAYS_AHEAD))
        today = self.context.today
        language = self.language
        found = self.rulebook.deadlines(
            self._contract(row), self.context, today, today + days * DAY
        )
        return [
            OpenDeadline(
                kind=deadline.kind.value,
                due=deadline.due,
                stake=None if deadline.stake is None else cents(deadline.stake),
                text=deadline.situation.render(language),
                todo=deadline.todo.render(language),
                clause=deadline.clause,
                notes=tuple(caveat.render(language) for caveat in deadline.caveats),
            )
            for deadline in found
        ]

    def _calculation(self, command: str, topic: str) -> Calculation:
        every = self.rulebook.calculations
        by_topic = {c.topic: c for c in every if c.command == command}
        if not by_topic:
            raise not_among("command", command, sorted({c.command for c in every}))
        if not isinstance(topic, str) or topic not in by_topic:
            raise not_among("topic", topic, by_topic)
        return by_topic[topic]

    def _contract(self, row: Mapping[str, object]) -> Contract:
        contract = self.rulebook.checked(contract_from(mapping("contract", row)), self.context)
        if self.rulebook.family(contract.family).has_services and row.get(SERVICES) is None:
            # An export lists services apart. Assuming none would give too high a surcharge.
            reason = _("`{name}` is missing. Pass an empty list if there are none.", name=SERVICES)
            raise Refusal(reason, SERVICES)
        return contract

    def _result(self, answer: Answer) -> Result:
        language = self.language
        return Result(
            headline=answer.headline.render(language),
            values={name: _plain(value) for name, value in answer.values.items()},
            steps=tuple(Step(text.render(language), clause) for text, clause in answer.steps),
            notes=tuple(note.render(language) for note in answer.notes),
            table=tuple(map(tuple, answer.table_as_text(language))),
            sources=tuple(answer.sources),
        )


@cache
def _rulebook(own_terms: Path | None) -> Rulebook:
    try:
        return Rulebook(load_terms(own_terms))
    except Refusal as refusal:
        raise Refusal(refusal.reason, "own_terms") from None


def _folder(given: object) -> Path:
    if isinstance(given, Path | str) and given and (path := Path(given).expanduser()).is_dir():
        return path.resolve()
    raise unexpected("own_terms", given, _("a folder that exists"))


def _plain(value: Value) -> object:
    """Convert a value to a type of the standard library, and round a decimal to two places."""
    if isinstance(value, Period | Choice):
        return str(value)
    return cents(value) if isinstance(value, Decimal) else value
