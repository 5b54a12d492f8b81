"""Decide on the one call that a sentence means, or on the choices to offer for it."""

from contextlib import suppress
from typing import NamedTuple

from bot.language.finders.pipeline import find_entities
from bot.language.search import ContractSearch
from bot.language.text.entities import Sort
from bot.language.text.sentence import Sentence
from bot.language.topics.doubts import doubts, supposition
from bot.language.topics.offers import (
    MOST_CHOICES,
    STILL_LIKELY,
    Completeness,
    OfferedCall,
    offers_for,
    offers_to_open,
)
from bot.language.topics.purpose import SentencePurpose
from bot.language.topics.ranking import CUES, Ranking, Reading
from bot.language.topics.scope import ContractScope
from bot.operations.base.rehearsal import objection_to
from bot.operations.base.request import Request
from bot.operations.base.running import perform
from bot.operations.catalogue import catalogue_of
from bot.replies.labels import clipped
from calculators.answer import Refusal, Value
from calculators.text import Text, _

MOST_VALUES = 14
CLEAR_LEAD = 0.5
ENOUGH = CUES["cues"]
_SMALL_TALK = {
    "talk.yes": _("To store what I proposed, press Save, or type its command."),
    "talk.thanks": _("You are welcome."),
    "talk.greeting": _("Hello. What would you like to know?"),
}


class Understanding(NamedTuple):
    sentence: Sentence
    offers: list[OfferedCall]
    doubt: Text | None
    """If this is ``None``, the first offer is what was meant."""
    names_topic_or_contract: bool = False

    @property
    def lacks_function_words(self) -> bool:
        """Tell whether the text lacks the articles, pronouns and the like that mark a sentence."""
        return not self.sentence.hits("grammar")


async def understand(
    text: str, command: str | None, search: ContractSearch, request: Request
) -> Understanding:
    """Read a sentence that was typed behind ``command``. Only calculations are run for that."""
    catalogue = catalogue_of(request.store.rulebook)
    sentence = await find_entities(text, request.reader, search)
    if len(sentence.entities) > MOST_VALUES:
        return Understanding(sentence, [], _("That is too much at once. Ask one thing at a time."))
    calculators = [
        name for name, own in catalogue.operations.items() if any(o.calculation for o in own)
    ]
    purpose = SentencePurpose.of(sentence, command, calculators)
    scope = ContractScope.of(sentence, request.thread_subjects)
    ranking = Ranking(sentence, command, purpose, scope, request)
    readings = [each for each in ranking.readings(catalogue) if _is_plausible(each, ranking)]
    if not readings:
        return Understanding(sentence, offers_to_open(scope), _answer_without_topic(sentence))
    best = readings[0]
    if doubt := supposition(best, ranking):
        return Understanding(sentence, offers_to_open(scope), doubt)
    doubt = next(doubts(best, ranking), None) or await _contradicted_value(best, ranking)
    if doubt is None and not await _is_clearly_best(readings, ranking):
        doubt = _("Which do you mean?")
    names_topic_or_contract = best.cues >= ENOUGH or bool(best.ref)
    if doubt:
        offers = await _keep_runnable(offers_for(readings, scope), request)
        return Understanding(
            sentence, offers or offers_to_open(scope), doubt, names_topic_or_contract
        )
    offer = OfferedCall(best.call, contract=scope.contract if best.ref else None)
    if best.operation.stores and (refusal := await _objection_to(offer, request)):
        offers = offer.after(refusal)[:MOST_CHOICES] or offers_to_open(scope)
        return Understanding(sentence, offers, refusal.reason, names_topic_or_contract)
    return Understanding(sentence, [offer], None, names_topic_or_contract)


async def _keep_runnable(offers: list[OfferedCall], request: Request) -> list[OfferedCall]:
    """Keep the offers that can be run, and turn the others into forms or drop them."""
    kept: list[OfferedCall] = []
    for offer in offers:
        is_whole = offer.completeness is Completeness.WHOLE
        refusal = await _objection_to(offer, request) if is_whole else None
        kept += offer.after(refusal) if refusal else [offer]
    return kept[:MOST_CHOICES]


def _answer_without_topic(sentence: Sentence) -> Text:
    tokens = range(len(sentence))
    senses = set().union(*map(sentence.senses, tokens))
    is_small_talk = not sentence.entities and not any(map(sentence.is_unknown, tokens))
    said = (text for tag, text in _SMALL_TALK.items() if is_small_talk and tag in senses)
    return next(said, _("I did not understand that."))


def _is_plausible(reading: Reading, ranking: Ranking) -> bool:
    is_own = reading.operation.command == ranking.command
    has_values = reading.filling.words or reading.ref
    is_likely = is_own or (reading.score > 0 and (reading.ref or not ranking.command))
    return bool(reading.cues >= ENOUGH or (has_values and is_likely))


async def _is_clearly_best(readings: list[Reading], ranking: Ranking) -> bool:
    """Tell whether the first reading is sure enough to be taken without a question.

    Close readings do no harm if they have the same results: *Magenta* is fibre or cable.
    """
    best, *others = readings
    is_indicated = best.cues or best.ref or best.operation.command == ranking.command
    if best.score < ENOUGH and not (best.profile.strict and is_indicated):
        return False
    for other in others:
        is_named = other.cues > best.cues + ENOUGH and best.operation.command != ranking.command
        if is_named and best.score - other.score < STILL_LIKELY:
            return False  # The words favour ``other``, and ``best`` leads only by its values.
        is_close = best.score - other.score < CLEAR_LEAD
        if is_close and not other.filling.unplaced:
            values = await _results(best, ranking)
            if not values or values != await _results(other, ranking):
                return False
    return True


async def _contradicted_value(reading: Reading, ranking: Ranking) -> Text | None:
    """Return a doubt if a number without a role is not among the results: *vier Tage*."""
    values = await _results(reading, ranking) if reading.claims else {}
    results = [values.get(name) for name in reading.profile.confirms]
    for entity in reading.claims:
        if entity.meanings.get(Sort.COUNT, entity.meanings.get(Sort.DAYS)) not in results:
            return _("I cannot place “{word}”.", word=clipped(ranking.sentence.quote(entity.at)))
    return None


async def _results(reading: Reading, ranking: Ranking) -> dict[str, Value]:
    if reading.operation.calculation:
        with suppress(Refusal):
            contract = ranking.scope.contract if reading.ref else None
            reply = await perform(reading.operation, reading.call, ranking.request, contract)
            return reply.answer.values
    return {}


async def _objection_to(offer: OfferedCall, request: Request) -> Refusal | None:
    operation = catalogue_of(request.store.rulebook).of(offer.call)
    return await objection_to(operation, offer.call, request, offer.contract)
