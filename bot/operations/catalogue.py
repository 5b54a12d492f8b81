"""Collect all operations, and find each under any of its spellings."""

import importlib
import pkgutil
from collections import defaultdict
from functools import cache, cached_property
from pathlib import Path

from bot.operations.actions import action_operations
from bot.operations.base.operation import COMMANDS, DECLARED, Operation
from bot.operations.calculations import as_operation
from bot.replies.reply import Call
from bot.values.spelling import in_german, typeable
from calculators.answer import Refusal
from calculators.arguments import Argument, Choice
from calculators.base.clashes import Claimant, forbid_clashes
from calculators.base.spelling import fold, folded_words, short_forms
from calculators.rulebook import Rulebook
from calculators.text import Text, _, join

_COMMAND_ALIASES = {
    "term": ("terms", "frist", "laufzeit"),
    "price": ("prices", "preis"),
    "surcharge": ("nachverrechnung", "aufschlag"),
    "valuation": ("wertsicherung", "valorisierung"),
    "contract": ("contracts", "vertrag", "verträge"),
    "deadlines": ("deadline", "fristen"),
}
COMMAND_SPELLINGS = {
    fold(word): command
    for command in COMMANDS
    for word in (command, *_COMMAND_ALIASES.get(command, ()))
}


class Catalogue:
    def __init__(self, rulebook: Rulebook) -> None:
        # Importing a module declares its operations.
        for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
            importlib.import_module(f"{__package__}.{module.name}")
        self._rulebook = rulebook
        self.operations: dict[str, list[Operation]] = defaultdict(list)
        declared = [
            operation
            for module in sorted(DECLARED)
            for operation in DECLARED[module]
            if operation.command
        ]
        declared += action_operations(rulebook)
        forbid_clashes(Claimant(each.usage, [f"{each.command} {each.name}"]) for each in declared)
        for operation in (*map(as_operation, rulebook.calculations), *declared):
            self.operations[operation.command].append(operation)
        every = [operation for operations in self.operations.values() for operation in operations]
        self._by_spelling = {
            (each.command, fold(a)): each for each in reversed(every) for a in each.aliases
        }
        self._by_spelling |= {(each.command, fold(each.name)): each for each in every}
        self._tariffs = {
            operation: {form for name in self.tariffs(operation) for form in short_forms(name)}
            for operation in every
        }

    def find(self, command: str, word: str) -> Operation | None:
        return self._by_spelling.get((command, fold(word)))

    def has_word(self, command: str, word: str) -> bool:
        """Say whether a name of an operation, argument, choice or family has this word."""
        return fold(word) in self._words[command]

    @cached_property
    def _words(self) -> dict[str, set[str]]:
        families = self._rulebook.families.values()
        shared = [word for f in families for word in (f.name, f.title, *f.aliases, *f.tariffs)]
        words = {}
        for command, operations in self.operations.items():
            arguments = [argument for operation in operations for argument in operation.arguments]
            named: tuple[Argument | Choice, ...] = (
                *arguments,
                *(choice for a in arguments for choice in a.choices),
            )
            spellings = [
                *shared,
                *self.spellings(command),
                *(s for n in named for s in n.spellings),
            ]
            words[command] = {w for each in spellings for w in (fold(each), *folded_words(each))}
        return words

    def of(self, call: Call) -> Operation:
        """Return the operation that a call names, or refuse a call that is no longer offered."""
        if operation := self.find(call.command, call.topic):
            return operation
        raise Refusal(
            _(
                "`/{command} {topic}` is not offered any more.",
                command=call.command,
                topic=call.topic,
            )
        )

    def shown(self, operation: Operation) -> Text:
        """Return the operation's name as it is typed in the reader's language."""
        own = (
            alias for alias in operation.aliases if self.find(operation.command, alias) is operation
        )
        return typeable(operation.name, in_german(own, operation.name))

    def listed(self, command: str) -> Text:
        """Return the names of a command's operations as one text."""
        return join(map(self.shown, self.operations[command]))

    def spellings(self, command: str) -> dict[str, object]:
        """Map each name and alias of a command's operations to the name that is shown for it."""
        return {
            word: self.shown(each)
            for each in self.operations[command]
            for word in (*each.aliases, each.name)
        }

    def main_operations(self, command: str, family: str | None = None) -> list[Operation]:
        """Return the operations that a family or the arguments select without being named."""
        return [
            operation
            for operation in self.operations[command]
            if (calculation := operation.calculation) and calculation.main
            if family is None or family in calculation.families
        ]

    def tariffs(self, operation: Operation) -> list[str]:
        """Return the tariffs of the operation's families, or all if it is no calculation."""
        families = (
            operation.calculation.families if operation.calculation else self._rulebook.families
        )
        return self._rulebook.tariffs(families)

    def is_tariff(self, operation: Operation, text: str) -> bool:
        return fold(text) in self._tariffs[operation]


@cache
def catalogue_of(rulebook: Rulebook) -> Catalogue:
    return Catalogue(rulebook)
