"""Text that passes for a complete command, but in a reading that nobody intends."""

from itertools import pairwise

from bot.commands.parsing import Parser
from bot.language.finders.date_ranges import is_a_near_year
from bot.language.finders.offsets import join_offsets
from bot.language.finders.times import find_times
from bot.language.text.lexicon import lexicon
from bot.language.text.sentence import Sentence
from bot.operations.base.operation import Operation
from calculators.arguments import Argument, Kind
from calculators.base.spelling import fold, folded_words
from reminders import register


async def is_misread(parser: Parser) -> bool:
    """Whoever types an equals sign knows the commands, and is taken at their word."""
    topic = parser.topic
    if topic is None or "=" in parser.sentence:
        return False
    if topic not in parser.binders:
        return topic.ends_in_prose and _cuts_a_day_short(topic, parser)
    binder = parser.binders[topic]
    for argument in binder.by_place:
        text = binder.bound[argument.field]
        if argument.kind is Kind.TEXT and await _is_prose(argument, text, topic, parser):
            return True
        if _is_out_of_place(argument, text, topic, parser):
            return True
    loose = binder.by_place | binder.by_word
    if parser.contract and topic.calculation:
        amounts = (binder.bound[a.field] for a in loose if a.kind is Kind.AMOUNT)
        if any(_is_a_time(text, parser) for text in amounts):
            return True
    return _is_a_stray_word(parser)


def _is_a_time(amount: str, parser: Parser) -> bool:
    """Tells whether it is rather a year, or a day without its dots: *per 3101*."""
    leads = (first for first, second in pairwise(parser.sentence.split()) if second == amount)
    is_led = any("plain.before-a-day" in lexicon().tags_of(word) for word in leads)
    return is_led or is_a_near_year(amount, parser.request.today)


def _cuts_a_day_short(topic: Operation, parser: Parser) -> bool:
    """Tells whether the day before a free text goes on into it: *morgen in einer Woche anrufen*."""
    words, today = parser.call.words if parser.call else {}, parser.request.today
    texts = [words.get(argument.field, "") for argument in topic.positional]
    if topic.positional[0].kind is not Kind.DATE or any(word.quoted for word in parser.words):
        return False
    sentence = Sentence(" ".join(texts), today)
    find_times(sentence)
    before = sentence.entity_at(0)
    join_offsets(sentence)
    return sentence.entity_at(0) is not before


def _is_out_of_place(argument: Argument, text: str, topic: Operation, parser: Parser) -> bool:
    """A year or a tariff taken for a count, or a day that would outrank a stored one."""
    if argument.kind is Kind.DATE:
        return bool(parser.contract and topic.calculation and argument.replaces)
    if argument.kind is not Kind.COUNT or argument.name.endswith("year"):
        return False
    lacks_tariff = parser.contract and "tariff" not in parser.binders[topic].bound
    return is_a_near_year(text, parser.request.today) or bool(
        lacks_tariff and parser.catalogue.is_tariff(topic, text)
    )


async def _is_prose(argument: Argument, text: str, topic: Operation, parser: Parser) -> bool:
    """*Top 4 hat heute* is no unit's label, and *Gresten Verträge* no customer's name."""
    if any(word.quoted for word in parser.words):
        return False
    words, request = text.split(), parser.request
    if topic.stores:
        edges = (word for word in (words[0], words[-1]) if words[1:] and word.islower())
        lead_in = f"topic.{topic.command}.{topic.name}.{argument.name}.after"
        return any(map(_is_grammar, edges)) or lead_in in lexicon().tags_of(words[0])
    senses = [lexicon().tags_of(word) - {"plain.things", "plain.numbered"} for word in words]
    has_a_cue = any(f"topic.{topic.command}.{topic.name}.cues" in tags for tags in senses)
    if request.no_reading or not (has_a_cue or all(senses)):
        return False
    return not await register.count(request.store, register.Selection(text=text))


def _is_a_stray_word(parser: Parser) -> bool:
    """*um* is a part of *Schulzentrum*, but does not mean it."""
    whole = folded_words(parser.contract.customer or "") if parser.contract else []
    return any(fold(word) not in whole and _is_grammar(word) for word in parser.name.split())


def _is_grammar(word: str) -> bool:
    return any(tag.startswith("grammar.") for tag in lexicon().tags_of(word))
