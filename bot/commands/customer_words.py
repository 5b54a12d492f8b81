"""Tell a customer from a command's value or topic, and a whole customer from one contract."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from bot.language.finders.contracts import PLAIN_NUMBER
from bot.language.search import ContractSearch
from bot.operations.base.operation import Operation
from bot.operations.catalogue import Catalogue
from bot.operations.customers import ABOUT_A_CUSTOMER, WHOLE_CUSTOMER
from bot.values.reader import ValueReader
from bot.values.words import Word
from calculators.arguments import Argument, Kind, by_spelling
from calculators.base.spelling import fold, folded_words

MOST_DIGITS_OF_A_FEE = 4

_TOPICS_THAT_GIVE_WAY = {
    "contract": ("book", "customer", "data"),
    "price": ("changes", "charges", "check", "revenue"),
}
"""A release reads these words as a contract's name, and such a command has to keep working."""


def gives_way(operation: Operation) -> bool:
    return operation.name in _TOPICS_THAT_GIVE_WAY.get(operation.command, ())


async def opens_a_name(search: ContractSearch, words: Sequence[Word], *, alone: bool) -> bool:
    """Tell whether a stored reference or name opens with the first word and the next one.

    A number is not enough for the next word: ``/contract kunde 12`` asks for a customer number.
    """
    ends = (at for at, word in enumerate(words) if (at or alone) and word.text[:1].isalpha())
    text = " ".join(word.text for word in words[: next(ends, -1) + 1])
    if not (typed := folded_words(text)):
        return False
    names = (
        name for each in await search.by_whole_words(text) for name in (each.ref, each.customer)
    )
    return any(folded_words(name or "")[: len(typed)] == typed for name in names)


class CustomerWords(NamedTuple):
    catalogue: Catalogue
    reader: ValueReader
    words: Sequence[Word]
    """These are a command's words, from where its contract may stand."""

    def open_with_no_value_of(self, command: str) -> bool:
        """Tell whether the first word, though it fits a value of the command, is hardly one."""
        first, *rest = self.words
        if not (first.quoted or PLAIN_NUMBER.fullmatch(first.text)):
            return False
        main = self.catalogue.main_operations(command) or self.catalogue.operations[command][:1]
        kinds = self._fitting_kinds(main) - {Kind.COUNT}
        if first.quoted or (len(first.text) > MOST_DIGITS_OF_A_FEE and not rest):
            kinds -= {Kind.AMOUNT, Kind.PERCENT}
        return not kinds

    def may_open_with_a_value(self, operations: Sequence[Operation]) -> bool:
        """Tell whether the contract may have been left out: ``/contract apply 2027``."""
        first = self.words[0]
        is_clear = first.quoted or first.text[:1].isalpha() or PLAIN_NUMBER.fullmatch(first.text)
        return not is_clear and bool(self._fitting_kinds(operations[:1]))

    def are_about_a_customer(self, operations: Sequence[Operation]) -> bool:
        """Tell whether any one of a customer's contracts can stand for the customer."""
        if not operations:
            return False
        arguments = by_spelling(operations[0].arguments)
        for word, following in pairwise([*self.words, Word("")]):
            argument = None if word.quoted else arguments.get(fold(word.text))
            if argument and argument.field == WHOLE_CUSTOMER:
                if self.reader.fits(argument, following.text):
                    return bool(self.reader.read(argument, following.text))
                return not word.is_key
        return operations[0] in ABOUT_A_CUSTOMER

    def _fitting_kinds(self, operations: Iterable[Operation]) -> set[Kind]:
        return {a.kind for each in operations for a in each.positional if self._fits(each, a)}

    def _fits(self, operation: Operation, argument: Argument) -> bool:
        text = self.words[0].text
        if argument.kind is Kind.TARIFF:
            return self.catalogue.is_tariff(operation, text)
        return argument.kind is not Kind.TEXT and self.reader.fits(argument, text)
