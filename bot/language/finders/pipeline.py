"""Finding every value in a sentence, whatever its topic."""

from bot.language.finders import contracts, fragments, named_values, offsets, quantities, times
from bot.language.text.sentence import Sentence
from bot.values.reader import Reader
from reminders.storage.store import Store


async def read(text: str, reader: Reader, store: Store | None) -> Sentence:
    """The surest kinds come first, as each takes its words away from the others.

    Without a store, for someone who may not see customer data, no name is looked up.
    """
    sentence = Sentence(text, reader.today)
    named_values.find_series(sentence)
    named_values.find_people(sentence, reader.me)
    names = None
    if store:
        await contracts.find_stored_references(sentence, store)
        names = await contracts.name_search(sentence, store)
        await names.find_unmistakable()
    times.find_times(sentence)
    offsets.join_offsets(sentence)
    quantities.find_measures(sentence)
    if names:
        await names.find_others()
    named_values.find_tariffs(sentence, reader.rulebook)
    named_values.find_families(sentence, reader.rulebook)
    named_values.find_references(sentence)
    quantities.find_numbers(sentence)
    fragments.mark_fragments_unreadable(sentence)
    return sentence
