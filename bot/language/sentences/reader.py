"""Finding every value in a sentence, whatever its topic."""

from bot.language.sentences import contracts, fragments, offsets, quantities, things, times
from bot.language.sentences.sentence import Sentence
from bot.values.reader import Reader
from reminders.storage.store import Store


async def read(text: str, reader: Reader, store: Store | None) -> Sentence:
    """The surest kinds come first, as each takes its words away from the others.

    Without a store, for someone who may not see customer data, no name is looked up.
    """
    sentence = Sentence(text, reader.today)
    things.find_series(sentence)
    things.find_people(sentence, reader.me)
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
    things.find_tariffs(sentence, reader.rulebook)
    things.find_families(sentence, reader.rulebook)
    things.find_references(sentence)
    quantities.find_numbers(sentence)
    fragments.void_fragments(sentence)
    return sentence
