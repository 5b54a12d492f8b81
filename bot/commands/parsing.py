"""Read a typed text as a command: its operation, its contract, and then its arguments."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from bot.commands.binding import Binder
from bot.commands.customer_words import CustomerWords, gives_way, opens_a_name
from bot.commands.lookup import Ambiguous, Lookup, NamedContract
from bot.commands.outcomes import CallTarget
from bot.commands.splitting import HELP_WORDS, TypedText, before_keys
from bot.language.search import ContractSearch
from bot.operations.base.operation import COMMANDS, Operation
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.operations.customers import ABOUT_A_CUSTOMER
from bot.replies.labels import clipped
from bot.replies.reply import Call
from bot.values.reader import with_suggestion
from bot.values.words import Word, last_words
from calculators.answer import Refusal
from calculators.arguments import Argument, arguments_of, by_spelling
from calculators.base.spelling import fold
from calculators.contracts.contract import Contract
from calculators.rulebook import AnyContract
from calculators.text import _, join
from reminders import register

_DEFAULT_OPERATIONS = {"contract": "show", "deadlines": "list", "fristbot": "help"}
_REF_KEYS = by_spelling((arguments_of(AnyContract)["ref"],))


class BareCommand(Refusal):
    """This refusal is for a command that has no default operation, and no words behind it."""


class _NoCommand(Exception):
    """This exception ends the parsing of a text that can only be a sentence."""


@dataclass(frozen=True)
class ParsedCommand(CallTarget):
    """This is as much of a text as reads as a command.

    With neither a call nor a refusal, the text is no command.
    """

    words: Sequence[Word] = ()
    """These words name neither the operation nor the contract."""
    names_operation: bool = False
    by_place: frozenset[Argument] = frozenset()
    """These arguments got a value that had no name."""
    by_word: frozenset[Argument] = frozenset()
    """These arguments had their name beside the value, without an equals sign."""
    refusal: Refusal | None = None


async def parse_command(
    typed: TypedText, search: ContractSearch, request: Request
) -> ParsedCommand:
    """Read the text as far as it goes. A refusal is returned with what was known by then."""
    if typed.command is None:
        return ParsedCommand()
    steps = _Steps(typed, search, request)
    parsed = ParsedCommand(typed.command, words=typed.words)
    try:
        if _opens_with_help(parsed.words):
            return _help(parsed.command, parsed.words[1:])
        steps.refuse_bare_command(parsed)
        parsed = await steps.with_opening_operation(parsed)
        if parsed.operation and len(parsed.words) == 1 and _opens_with_help(parsed.words):
            return _help(parsed.command, [Word(parsed.operation.name)])
        parsed = await steps.with_contract(await steps.with_detail_to_search_for(parsed))
        if parsed.operation is None:
            parsed = steps.with_named_operation(parsed)
        operation = parsed.operation or steps.implied_operation(parsed)
        parsed = replace(parsed, command=operation.command, operation=operation)
        return steps.with_arguments(parsed, operation)
    except _NoCommand:
        return parsed
    except Refusal as refusal:
        return replace(parsed, refusal=refusal)


def _opens_with_help(words: Sequence[Word]) -> bool:
    return bool(words) and not words[0].is_key and words[0].text.lower() in HELP_WORDS


def _help(command: str, words: Sequence[Word]) -> ParsedCommand:
    about = [] if command == "fristbot" else [command]
    about += [word.text for word in words]
    return ParsedCommand(command, call=Call("fristbot", "help", None, {"about": " ".join(about)}))


class _Steps:
    """Each step takes what is known of the command, and returns that with what it adds."""

    def __init__(self, typed: TypedText, search: ContractSearch, request: Request) -> None:
        self.typed = typed
        self.search = search
        self.request = request
        self.catalogue = catalogue_of(request.store.rulebook)

    def refuse_bare_command(self, parsed: ParsedCommand) -> None:
        if parsed.words or parsed.command in _DEFAULT_OPERATIONS:
            return
        if self.request.thread_subjects:  # The thread may tell which contract is meant.
            raise _NoCommand
        known = self.catalogue.listed(parsed.command)
        raise BareCommand(_("Name a topic or a contract. The topics are: {known}.", known=known))

    def with_named_operation(self, parsed: ParsedCommand) -> ParsedCommand:
        words = before_keys(parsed.words)
        for length in range(min(len(words), 2), 0, -1):
            name = " ".join(word.text for word in words[:length])
            # Folding would swallow a reference: "undo E" is not "undo", nor "list E" "liste".
            added = fold(name).removeprefix(fold(words[0].text) if length > 1 else "")
            is_word = not words[0].quoted and len(added) >= length
            if is_word and (operation := self.catalogue.find(parsed.command, name)):
                rest = parsed.words[length:]
                return replace(parsed, operation=operation, names_operation=True, words=rest)
        return parsed

    async def with_opening_operation(self, parsed: ParsedCommand) -> ParsedCommand:
        """Take the topic that the words open with, unless it opens a name: *Data Systems*."""
        named = self.with_named_operation(parsed)
        if not (named.operation and gives_way(named.operation)):
            return named
        following = self.with_named_operation(replace(parsed, words=named.words)).operation
        lacks_contract = named.operation.needs_contract and not named.words
        stands_alone = lacks_contract or bool(following and not gives_way(following))
        is_name = await opens_a_name(self.search, before_keys(parsed.words), alone=stands_alone)
        return parsed if is_name else named

    async def with_detail_to_search_for(self, parsed: ParsedCommand) -> ParsedCommand:
        """Keep an address together, whose town may also be a contract type, as Gresten is."""
        words = before_keys(parsed.words)
        fields = [each.field for each in parsed.operation.positional] if parsed.operation else []
        if "search" in fields and words[1:]:
            text = " ".join(word.text for word in words)
            if await self.search.known_words(register.detail_words(text)):
                return replace(parsed, words=[Word(text, quoted=True), *parsed.words[len(words) :]])
        return parsed

    async def with_contract(self, parsed: ParsedCommand) -> ParsedCommand:
        operation = parsed.operation
        words = parsed.words
        if parsed.command == "fristbot" or (operation and not operation.takes_contract):
            return parsed
        operations = self._named_operations(parsed)
        judge = CustomerWords(self.catalogue, self.request.reader, words)
        is_for_customer = judge.are_about_a_customer(operations)
        search = self.search
        if is_for_customer:
            search = ContractSearch(self.request, for_customers=True)
        lookup = Lookup(search, self.catalogue, parsed.command, operations)
        before_prose = bool(operation and operation.ends_in_prose)
        for at, word in enumerate(words[: 1 if before_prose else -1]):
            if word.is_key and fold(word.text) in _REF_KEYS and words[at + 1 :]:
                value = words[at + 1 :]
                contract, length = await lookup.required([value[0], *before_keys(value[1:])])
                return _set_contract(
                    parsed, contract, value[:length], [*words[:at], *value[length:]]
                )
        # Before prose, the first key may be the contract: "G-101: ruft zurück".
        opening = words[: len(before_keys(words)) + before_prose]
        named = await lookup.by_phone(opening)
        if named is None:
            if not opening or self._opens_with_arguments(parsed, opening):
                return parsed
            named = await lookup.by_reference(opening)
            named = named or await self._by_detail_or_name(parsed, lookup, opening, before_prose)
        # "Seeweg 4 Wien" is not the customer at Seeweg 4 in Lunz.
        rest = opening[named.length :] if named and operation in ABOUT_A_CUSTOMER else ()
        if named and (not rest or lookup.ends_a_name(rest[0])):
            contract, length = named
            return _set_contract(parsed, contract, words[:length], words[length:])
        if parsed.command == "contract" or (operation and not operation.calculation):
            self.request.require_access()
            whole = " ".join(word.text for word in opening)
            is_one_value = is_for_customer or register.is_phone_number(whole)
            raise lookup.unknown(whole if is_one_value else opening[0].text)
        return parsed

    async def _by_detail_or_name(
        self, parsed: ParsedCommand, lookup: Lookup, opening: Sequence[Word], before_prose: bool
    ) -> NamedContract | None:
        may_be_a_name = self._may_be_a_name(parsed, opening)
        judge = CustomerWords(self.catalogue, self.request.reader, parsed.words)
        named = None
        if may_be_a_name or judge.open_with_no_value_of(parsed.command):
            named = await lookup.by_detail(opening)
        rest = opening[named.length :] if named else opening
        if not self.typed.has_equals_sign and await lookup.has_words_of_sentences(rest):
            raise _NoCommand
        if named and named.length == 1 and judge.may_open_with_a_value(lookup.operations):
            raise Ambiguous(opening[0].text, [named.contract])
        if named is None and may_be_a_name:
            return await lookup.by_name(opening, before_prose=before_prose)
        return named

    def implied_operation(self, parsed: ParsedCommand) -> Operation:
        """Return the command's default, or the calculation that suits the contract or values."""
        contract = parsed.contract
        command = "contract" if parsed.command == "deadlines" and contract else parsed.command
        if command == "fristbot" and parsed.words:
            raise self._unknown_operation(parsed)
        if command in _DEFAULT_OPERATIONS:
            return self.catalogue.of(Call(command, _DEFAULT_OPERATIONS[command]))
        if contract:
            # A contract whose type is gone, or that cannot be read, is refused with that cause.
            family = self.request.store.rulebook.family(contract.family).name
            if not (candidates := self.catalogue.main_operations(command, family)):
                raise Refusal(
                    _("`/{command}` has nothing for {ref}.", command=command, ref=contract.ref)
                )
        else:
            main = self.catalogue.main_operations(command)
            candidates = [each for each in main if self._suits(parsed, each)]
            candidates = candidates or _knowing_most_keys(main, parsed.words)
        if not candidates and all(word.text.isdecimal() for word in parsed.words):
            # The first operation's refusal will say what is wrong with the numbers.
            return self.catalogue.operations[command][0]
        if len(candidates) > 1 and parsed.words[0].text.isdecimal():
            names = join(each.name for each in candidates)
            raise Refusal(_("That fits several. Begin with one of: {names}.", names=names))
        if len(candidates) != 1:
            raise self._unknown_operation(parsed)
        return candidates[0]

    def with_arguments(self, parsed: ParsedCommand, operation: Operation) -> ParsedCommand:
        binder = self._binder(parsed, operation)
        if operation.ends_in_prose:
            words = binder.bind_with_prose(parsed.words, partial(last_words, self.typed.raw))
        else:
            words = binder.bind(parsed.words)
        ref = parsed.contract.ref if parsed.contract else None
        return replace(
            parsed,
            call=Call(operation.command, operation.name, ref, words),
            by_place=frozenset(binder.by_place),
            by_word=frozenset(binder.by_word),
        )

    def _named_operations(self, parsed: ParsedCommand) -> list[Operation]:
        """Return the known operation, and each that a word behind a contract may name."""
        rests = (replace(parsed, words=parsed.words[at:]) for at in range(1, len(parsed.words)))
        later = (self.with_named_operation(rest).operation for rest in rests)
        return [operation for operation in (parsed.operation, *later) if operation]

    def _opens_with_arguments(self, parsed: ParsedCommand, words: Sequence[Word]) -> bool:
        """Tell whether no contract comes first. A reference may be a number, but not several."""
        if operation := parsed.operation:
            binder = self._binder(parsed, operation)
            return not operation.needs_contract and binder.opens_with_value(words)
        return len(words) > 1 and all(word.text.isdecimal() for word in words)

    def _may_be_a_name(self, parsed: ParsedCommand, words: Sequence[Word]) -> bool:
        command = parsed.command
        if parsed.operation or command == "contract":
            return True
        main = self.catalogue.main_operations(command)
        operations = main or self.catalogue.operations[command][:1]
        return not any(self._binder(parsed, each).opens_with_value(words) for each in operations)

    def _suits(self, parsed: ParsedCommand, operation: Operation) -> bool:
        with suppress(Refusal):
            bound = self._binder(parsed, operation).bind(parsed.words)
            if "tariff" not in bound or self.catalogue.is_tariff(operation, bound["tariff"]):
                return all(a.field in bound for a in operation.arguments if a.required)
        return False

    def _unknown_operation(self, parsed: ParsedCommand) -> Refusal:
        word = parsed.words[0].text
        spellings = self.catalogue.spellings(parsed.command)
        if parsed.command == "fristbot":
            spellings |= {command: command for command in COMMANDS}
        if why := self.request.read_denial:
            reason = _("“{word}” is no topic. {why}", word=clipped(word), why=why)
        else:
            reason = _("“{word}” is no topic and no stored contract.", word=clipped(word))
            reason = with_suggestion(reason, word, spellings)
        known = self.catalogue.listed(parsed.command)
        return Refusal(_("{reason} The topics are: {known}.", reason=reason, known=known))

    def _binder(self, parsed: ParsedCommand, operation: Operation) -> Binder:
        positional = operation.positional
        if parsed.contract and operation.calculation:
            # Stored facts are seldom meant: in `/term F-301 15.1.2027` the day is the notice's.
            positional = tuple(
                sorted(positional, key=lambda a: a.field in AnyContract.model_fields)
            )
        is_tariff = partial(self.catalogue.is_tariff, operation)
        return Binder(operation.arguments, positional, self.request.reader, is_tariff)


def _set_contract(
    parsed: ParsedCommand, contract: Contract, name: Sequence[Word], rest: Sequence[Word]
) -> ParsedCommand:
    typed = " ".join(word.text for word in name)
    named_as = "" if typed.casefold() == contract.ref.casefold() else typed.lower()
    return replace(parsed, contract=contract, named_as=named_as, words=rest)


def _knowing_most_keys(operations: list[Operation], words: Sequence[Word]) -> list[Operation]:
    """Return the operations that know most of the given names, to say what is wrong."""
    if before_keys(words) and words[0].text[:1].isalpha():
        return []
    keys = [fold(word.text) for word in words if word.is_key]
    known = {each: sum(key in by_spelling(each.arguments) for key in keys) for each in operations}
    return [each for each in operations if 0 < known[each] == max(known.values())]
