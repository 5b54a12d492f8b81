"""Recognise text that passes for a complete command, but in a reading that nobody intends."""

from dataclasses import dataclass
from itertools import pairwise

from bot.commands.parsing import ParsedCommand
from bot.language.finders.date_ranges import is_a_near_year
from bot.language.finders.offsets import join_offsets
from bot.language.finders.times import find_times
from bot.language.search import ContractSearch
from bot.language.text.lexicon import lexicon
from bot.language.text.sentence import GRAMMAR, Sentence
from bot.operations.base.operation import Operation
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.replies.reply import Call
from calculators.arguments import Argument, Kind
from calculators.base.spelling import fold, folded_words
from reminders import register


@dataclass(frozen=True)
class MisreadingCheck:
    typed_text: str
    parsed: ParsedCommand
    operation: Operation
    call: Call
    search: ContractSearch
    request: Request

    async def is_misread(self) -> bool:
        """Tell whether a value or a name was put in a place where it is hardly meant."""
        parsed = self.parsed
        quotes = {word.text for word in parsed.words if word.quoted}
        if self.operation.ends_in_prose:
            # Only quotes around the whole day, or the whole text, say where the day ends.
            return quotes.isdisjoint(self.call.words.values()) and self._cuts_a_day_short()
        for argument in parsed.by_place:
            is_text = argument.kind is Kind.TEXT and not quotes
            if self._is_out_of_place(argument) or (is_text and await self._is_prose(argument)):
                return True
        amounts = [a for a in parsed.by_place | parsed.by_word if a.kind is Kind.AMOUNT]
        if parsed.contract and self.operation.calculation and any(map(self._is_a_time, amounts)):
            return True
        return self._is_named_by_a_small_word()

    def _is_a_time(self, argument: Argument) -> bool:
        """Tell whether an amount is rather a year, or a day without its dots: *per 3101*."""
        amount = self.call.words[argument.field]
        leads = (first for first, second in pairwise(self.typed_text.split()) if second == amount)
        is_led = any("plain.before-a-day" in lexicon().tags_of(word) for word in leads)
        return is_led or is_a_near_year(amount, self.request.today)

    def _cuts_a_day_short(self) -> bool:
        """Tell whether the day before a free text goes on into it: *morgen in einer Woche*."""
        positional = self.operation.positional
        if positional[0].kind is not Kind.DATE:
            return False
        text = " ".join(self.call.words.get(argument.field, "") for argument in positional)
        sentence = Sentence(text, self.request.today)
        find_times(sentence)
        day = sentence.entity_at(0)
        join_offsets(sentence)
        return sentence.entity_at(0) is not day

    def _is_out_of_place(self, argument: Argument) -> bool:
        """Tell whether a count is a year or a tariff, or a day would outrank a stored one."""
        if argument.kind is Kind.DATE:
            return bool(self.parsed.contract and self.operation.calculation and argument.replaces)
        if argument.kind is not Kind.COUNT or argument.name.endswith("year"):
            return False
        text = self.call.words[argument.field]
        lacks_tariff = bool(self.parsed.contract) and "tariff" not in self.call.words
        is_tariff = catalogue_of(self.request.store.rulebook).is_tariff(self.operation, text)
        return is_a_near_year(text, self.request.today) or (lacks_tariff and is_tariff)

    async def _is_prose(self, argument: Argument) -> bool:
        """Tell whether a text is no label or name: *Top 4 hat heute*, *Gresten Verträge*."""
        text = self.call.words[argument.field]
        words = text.split()
        topic = f"topic.{self.operation.command}.{self.operation.name}"
        if self.operation.stores:
            edges = (word for word in (words[0], words[-1]) if words[1:] and word.islower())
            leads_in = f"{topic}.{argument.name}.after" in lexicon().tags_of(words[0])
            return leads_in or any(map(_is_grammar, edges))
        senses = [lexicon().tags_of(word) - {"plain.things", "plain.numbered"} for word in words]
        has_a_cue = any(f"{topic}.cues" in tags for tags in senses)
        if self.request.read_denial or not (has_a_cue or all(senses)):
            return False
        return not await self.search.by_parts(text)

    def _is_named_by_a_small_word(self) -> bool:
        """Tell whether a word such as *um* found the contract, as a part of *Schulzentrum*."""
        contract = self.parsed.contract
        if contract and register.has_detail(contract, self.parsed.named_as):
            return False
        name = folded_words(contract.customer or "") if contract else []
        typed = self.parsed.named_as.split()
        return any(fold(word) not in name and _is_grammar(word) for word in typed)


def _is_grammar(word: str) -> bool:
    return any(tag.startswith(GRAMMAR) for tag in lexicon().tags_of(word))
