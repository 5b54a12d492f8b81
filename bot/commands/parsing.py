"""From typed text to a call: the command, the topic, the contract and the arguments."""

from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

from bot.commands import lookup
from bot.commands.binding import Binder
from bot.language.text.lexicon import lexicon
from bot.operations.base.operation import COMMANDS, Operation
from bot.operations.base.request import Request
from bot.operations.catalogue import COMMAND_SPELLINGS, Catalogue
from bot.replies.labels import clipped
from bot.replies.reply import Call
from bot.values.reader import with_suggestion
from bot.values.words import Word, cleaned, last_words, split
from calculators.answer import Refusal
from calculators.arguments import Kind, arguments_of, by_spelling
from calculators.base.spelling import fold
from calculators.contracts.contract import Contract
from calculators.text import _, join
from reminders import register

MOST_WORDS_A_NAME = 6
_HELP = ("help", "hilfe", "?")
_DEFAULT_VERBS = {"contract": "show", "deadlines": "list", "fristbot": "help"}
_REF_KEYS = by_spelling((arguments_of(Contract)["ref"],))


class NoCommand(Exception):
    """It opens with no command's name, or has a word that only sentences have."""


@dataclass
class Parser:
    """For one command. What it has found so far lets a refusal show a fitting example."""

    catalogue: Catalogue
    request: Request
    command: str = "fristbot"
    topic: Operation | None = None
    contract: Contract | None = None
    call: Call | None = None
    slash: str | None = None
    """The command that was typed with its slash, unless it is ``/fristbot``."""
    sentence: str = ""
    """The text without that."""
    names_topic: bool = False
    name: str = ""
    """The part of a customer's name by which the contract was found."""
    found_by: str = ""
    """What was typed for the contract, where that may not be its reference."""
    words: list[Word] = field(default_factory=list)
    binders: dict[Operation, Binder] = field(default_factory=dict)

    async def parse(self, text: str) -> Call:
        self.call = await self._parse(text)
        return self.call

    def adopt(self, call: Call) -> Call:
        """Go on with a call that a button, a form or a sentence gave."""
        self.command, self.call, self.contract = call.command, call, None
        self.found_by = ""
        self.topic = self.catalogue.find(call.command, call.topic)
        return call

    async def _parse(self, text: str) -> Call:
        self.words = split(text)
        self._take_slash(cleaned(text))
        self._take_command()
        if self._asks_for_help():
            return self._help(self.words[1:])
        if not self.words and self.command not in _DEFAULT_VERBS:
            return Call(self.command, "")
        self._take_topic()
        if self.topic and len(self.words) == 1 and self._asks_for_help():
            return self._help([Word(self.topic.name)])
        await self._take_contract()
        if self.topic is None:
            self._take_topic()
        topic = self.topic = self.topic or self._implied_topic()
        ref = self.contract.ref if self.contract else None
        if topic.ends_in_prose:
            words = self._binder(topic).bind_with_prose(self.words, partial(last_words, text))
            return Call(self.command, topic.name, ref, words)
        return Call(self.command, topic.name, ref, self._bound(topic))

    def _asks_for_help(self) -> bool:
        return bool(self.words) and not self.words[0].is_key and self.words[0].text.lower() in _HELP

    def _keys(self) -> list[str]:
        return [fold(word.text) for word in self.words if word.is_key]

    def _loose(self) -> list[Word]:
        for at, word in enumerate(self.words):
            if word.is_key:
                return self.words[:at]
        return self.words[:]

    def _take_slash(self, text: str) -> None:
        first, _space, rest = text.partition(" ")
        if not first.startswith("/"):
            self.sentence = text
            if self.words and self.words[0].text.lower() in _HELP:
                self.words.insert(0, Word("fristbot"))
            elif self.words and fold(self.words[0].text) not in COMMAND_SPELLINGS:
                raise NoCommand
        elif command := COMMAND_SPELLINGS.get(fold(first)):
            self.slash, self.sentence = None if command == "fristbot" else command, rest

    def _take_command(self) -> None:
        first = self.words.pop(0).text if self.words else "fristbot"
        if fold(first) not in COMMAND_SPELLINGS:
            known = {command: f"/{command}" for command in COMMANDS}
            reason = _(
                "There is no command “{word}”. Choose from: {known}.",
                word=clipped(first),
                known=join(known.values()),
            )
            raise Refusal(with_suggestion(reason, first, known))
        self.command = COMMAND_SPELLINGS[fold(first)]
        inner = self._loose() if self.command == "fristbot" else None
        if inner and fold(inner[0].text) in COMMAND_SPELLINGS:
            self._take_command()

    def _take_topic(self) -> None:
        loose = self._loose()
        for length in range(min(len(loose), 2), 0, -1):
            name = " ".join([word.text for word in loose[:length]])
            is_word = not loose[0].quoted and fold(loose[length - 1].text)
            if is_word and (topic := self.catalogue.find(self.command, name)):
                self.topic, self.names_topic, self.words = topic, True, self.words[length:]
                return

    async def _take_contract(self) -> None:
        topic, loose = self.topic, self._loose()
        if self.command == "fristbot" or (topic and not topic.takes_contract):
            return
        for at, word in enumerate(self.words[: 1 if self._ends_in_prose else -1]):
            if word.is_key and fold(word.text) in _REF_KEYS and self.words[at + 1 :]:
                self.contract = await lookup.required(self.request, self.words[at + 1].text)
                self.found_by = self.words[at + 1].text
                del self.words[at : at + 2]
                return
        if self._ends_in_prose and self.words[len(loose) :]:  # "G-101: ruft zurück"
            loose = self.words[: len(loose) + 1]
        if not loose or self._opens_with_arguments(loose):
            return
        await self._take_leading_contract(loose)
        if self.contract is None and (
            self.command == "contract" or (topic and not topic.calculation)
        ):
            self.request.allow()
            raise register.unknown(clipped(loose[0].text))

    async def _take_leading_contract(self, loose: list[Word]) -> None:
        texts = [
            " ".join([word.text for word in loose[:length]])
            for length in range(1, min(len(loose), MOST_WORDS_A_NAME) + 1)
        ]
        for length, contract in enumerate(await lookup.by_references(self.request, texts), 1):
            if contract:
                self.contract, self.words = contract, self.words[length:]
                return
        telling = self._words_of_sentences(loose)
        if telling and not await lookup.are_names(self.request, telling):
            raise NoCommand  # That spares a sentence the search through every name.
        if self._may_be_a_name(loose):
            await self._take_by_name(texts)

    def _words_of_sentences(self, loose: list[Word]) -> list[str]:
        """Those that no command has, except in a name or in free text: *wann*, *gebunden*."""
        words = [word.text.strip("?,.!") for word in loose if not word.quoted]
        named = (self.topic, *(self.catalogue.find(self.command, word) for word in words[1:]))
        topics = [topic for topic in named if topic]
        if "=" in self.sentence or any(topic.ends_in_prose for topic in topics):
            return []
        takes_text = any(a.kind is Kind.TEXT for topic in topics for a in topic.positional)
        others = (w for w in words if not (takes_text or self.catalogue.has_word(self.command, w)))
        return [
            *(word for word in words if lexicon().is_listed(word, "command.never")),
            *(word for word in others if lexicon().is_listed(word, ".names", ".cues")),
        ]

    async def _take_by_name(self, texts: list[str]) -> None:
        found = await lookup.searched(self.request, texts)
        for length, text in reversed(list(enumerate(texts, 1))):
            if contract := lookup.picked(text, found[length - 1]):
                # The "an" that opens a note is no part of "Wohnanlage".
                name = [fold(word) for word in (contract.customer or "").split()]
                if length == 1 or not self._ends_in_prose or fold(text.split()[-1]) in name:
                    self.contract, self.name, self.words = contract, text, self.words[length:]
                    self.found_by = text
                    return

    @property
    def _ends_in_prose(self) -> bool:
        return bool(self.topic and self.topic.ends_in_prose)

    def _opens_with_arguments(self, loose: list[Word]) -> bool:
        """Then no contract is looked for. A reference may be a number, but not one of several."""
        if self.topic:
            return not self.topic.needs_contract and self._binder(self.topic).opens_with_value(
                loose
            )
        return len(loose) > 1 and all(word.text.isdecimal() for word in loose)

    def _may_be_a_name(self, loose: list[Word]) -> bool:
        topics = self.catalogue.main_topics(self.command) or self.catalogue.topics[self.command][:1]
        if self.topic or self.command == "contract":
            return True
        return not any(self._binder(topic).opens_with_value(loose) for topic in topics)

    def _implied_topic(self) -> Operation:
        if self.command == "deadlines" and self.contract:
            self.command = "contract"
        if self.command in _DEFAULT_VERBS:
            if self.command == "fristbot" and self.words:
                raise self._no_topic()
            return self.catalogue.of(Call(self.command, _DEFAULT_VERBS[self.command]))
        # A contract whose type is gone, or that cannot be read, is refused with that cause.
        rulebook = self.request.store.rulebook
        family = rulebook.family(self.contract.family).name if self.contract else None
        candidates = self.catalogue.main_topics(self.command, family)
        if self.contract and not candidates:
            reason = _(
                "`/{command}` has nothing for {ref}.", command=self.command, ref=self.contract.ref
            )
            raise Refusal(reason)
        if not self.contract:
            candidates = [t for t in candidates if self._suits(t)] or self._by_names(candidates)
        if not candidates and all(word.text.isdecimal() for word in self.words):
            return self.catalogue.topics[self.command][0]  # It says what is wrong with them.
        if len(candidates) > 1 and self.words[0].text.isdecimal():
            names = join(topic.name for topic in candidates)
            raise Refusal(_("That fits several. Begin with one of: {names}.", names=names))
        if len(candidates) != 1:
            raise self._no_topic()
        return candidates[0]

    def _suits(self, topic: Operation) -> bool:
        with suppress(Refusal):
            bound = self._bound(topic)
            unknown = "tariff" in bound and not self.catalogue.is_tariff(topic, bound["tariff"])
            return not unknown and all(a.field in bound for a in topic.arguments if a.required)
        return False

    def _bound(self, topic: Operation) -> dict[str, str]:
        if topic not in self.binders:
            binder = self._binder(topic)
            binder.bind(self.words)
            self.binders[topic] = binder
        return self.binders[topic].bound

    def _by_names(self, topics: list[Operation]) -> list[Operation]:
        """Those that know most of the names given, so that one can say what is wrong."""
        keys = self._keys()
        known = {
            topic: sum(key in by_spelling(topic.arguments) for key in keys) for topic in topics
        }
        loose = self._loose()
        named_first = not loose or not loose[0].text[:1].isalpha()
        return [t for t in topics if named_first and 0 < known[t] == max(known.values())]

    def _no_topic(self) -> Refusal:
        word = self.words[0].text
        known = self.catalogue.listed(self.command)
        reason = _("“{word}” is no topic and no stored contract.", word=clipped(word))
        spellings = self.catalogue.spellings(self.command)
        if self.command == "fristbot":
            spellings |= {command: command for command in COMMANDS}
        reason = with_suggestion(reason, word, spellings)
        if self.request.no_reading:
            reason = _(
                "“{word}” is no topic. {why}", word=clipped(word), why=self.request.no_reading
            )
        return Refusal(_("{reason} The topics are: {known}.", reason=reason, known=known))

    def _help(self, words: list[Word]) -> Call:
        about = [] if self.command == "fristbot" else [self.command]
        self.topic = None
        return Call("fristbot", "help", None, {"about": " ".join(about + [w.text for w in words])})

    def _binder(self, topic: Operation) -> Binder:
        positional = topic.positional
        if self.contract and topic.calculation:
            # Its own facts are seldom meant: in `/term F-301 15.1.2027` the day is the notice's.
            positional = tuple(sorted(positional, key=lambda a: a.field in Contract.model_fields))
        return Binder(
            topic.arguments,
            positional,
            self.request.reader,
            lambda text: self.catalogue.is_tariff(topic, text),
        )
