"""Run all finders over a sentence, in their order."""

from bot.language.finders import contracts, fragments, named_values, offsets, quantities, times
from bot.language.search import ContractSearch
from bot.language.text.sentence import Sentence
from bot.values.reader import ValueReader


async def find_entities(text: str, reader: ValueReader, search: ContractSearch) -> Sentence:
    """Find the surest kinds of value first, as each takes its words away from the others."""
    sentence = Sentence(text, reader.today)
    named_values.find_series(sentence)
    named_values.find_people(sentence, reader.me)
    await contracts.find_stored_references(sentence, search)
    name_words = await contracts.find_name_words(sentence, search)
    names = contracts.CustomerFinder(sentence, search, reader.rulebook, name_words)
    await names.find_unmistakable()
    times.find_times(sentence)
    offsets.join_offsets(sentence)
    quantities.find_measures(sentence)
    await names.find_others()
    named_values.find_tariffs(sentence, reader.rulebook)
    named_values.find_families(sentence, reader.rulebook)
    named_values.find_references(sentence)
    quantities.find_numbers(sentence)
    fragments.mark_fragments_unreadable(sentence)
    return sentence
