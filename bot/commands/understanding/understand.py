"""The verdict on a sentence: the one call that it means, or the choices to offer."""

from collections.abc import Awaitable, Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from bot.commands.catalogue import catalogue_of
from bot.commands.request import Request
from bot.commands.understanding.doubts import doubts, supposition
from bot.commands.understanding.mood import Mood
from bot.commands.understanding.ranking import CUES, Ranking, Reading
from bot.commands.understanding.scope import Scope
from bot.reading.sentences.finds import Sort
from bot.reading.sentences.reader import read
from bot.reading.sentences.sentence import Sentence
from bot.replies.labels import clipped
from bot.replies.reply import Call, Reply
from calculators.answer import Refusal, Value
from calculators.contract import Contract
from calculators.text import Text, _

MOST_CHOICES = 3
MOST_VALUES = 14
CLEAR_LEAD = 0.5
STILL_LIKELY = 3.0
"""A reading further behind the best is not offered."""
ENOUGH = CUES["cues"]
_SMALL_TALK = {
    "talk.yes": _("To store what I proposed, press Save, or type its command."),
    "talk.thanks": _("You are welcome."),
    "talk.greeting": _("Hello. What would you like to know?"),
}

Run = Callable[[Call], Awaitable[Reply]]


class Offer(NamedTuple):
    call: Call
    is_whole: bool
    """Or else it opens the form."""
    contract: Contract | None = None


class Verdict(NamedTuple):
    sentence: Sentence
    offers: list[Offer]
    doubt: Text | None
    """Without one, the first offer is what was meant."""
    is_cued: bool = False
    """Some word tells its topic or its contract."""

    @property
    def is_terse(self) -> bool:
        """It has none of the small words that a sentence has and a command lacks."""
        return not self.sentence.hits("grammar")


async def understand(text: str, command: str | None, request: Request, run: Run) -> Verdict:
    """``run`` is only ever given calculations, whose results can settle a doubt."""
    store, catalogue = request.store, catalogue_of(request.store.rulebook)
    sentence = await read(text, request.reader, None if request.no_reading else store)
    if len(sentence.finds) > MOST_VALUES:
        return Verdict(sentence, [], _("That is too much at once. Ask one thing at a time."))
    calculates = any(topic.calculation for topic in catalogue.topics.get(command or "", ()))
    mood = Mood.of(sentence, to_a_calculator=calculates)
    scope = Scope.of(sentence, request.at_hand)
    ranking = Ranking(sentence, command, mood, scope, request)
    readings = [each for each in ranking.readings(catalogue) if _is_plausible(each, ranking)]
    if not readings:
        return Verdict(sentence, _opening(scope), _without_a_topic(sentence))
    best = readings[0]
    if doubt := supposition(best, ranking):
        return Verdict(sentence, _opening(scope), doubt)
    doubt = next(doubts(best, ranking), None) or await _belied(best, sentence, run)
    if doubt is None and not await _stands_out(readings, ranking, run):
        doubt = _("Which do you mean?")
    offers = _offers(readings, scope) if doubt else [Offer(best.call, True, scope.contract)]
    return Verdict(sentence, offers, doubt, best.cues >= ENOUGH or bool(best.ref))


def _without_a_topic(sentence: Sentence) -> Text:
    senses = set().union(*map(sentence.senses, range(len(sentence))))
    is_small_talk = not sentence.finds and not any(map(sentence.is_unknown, range(len(sentence))))
    said = (text for tag, text in _SMALL_TALK.items() if is_small_talk and tag in senses)
    return next(said, _("I did not understand that."))


def _is_plausible(reading: Reading, ranking: Ranking) -> bool:
    is_own = reading.topic.command == ranking.command
    has_values = reading.filling.words or reading.ref
    is_likely = is_own or (reading.score > 0 and (reading.ref or not ranking.command))
    return bool(reading.cues >= ENOUGH or (has_values and is_likely))


async def _stands_out(readings: list[Reading], ranking: Ranking, run: Run) -> bool:
    """Close readings do no harm if they come to the same: *Magenta* is fibre or cable."""
    best, *others = readings
    is_told = best.cues or best.ref or best.topic.command == ranking.command
    if best.score < ENOUGH and not (best.profile.strict and is_told):
        return False
    for other in others:
        is_named = other.cues > best.cues + ENOUGH and best.topic.command != ranking.command
        if is_named and best.score - other.score < STILL_LIKELY:
            return False  # The words speak for it, and only the values against.
        is_close = best.score - other.score < CLEAR_LEAD
        if is_close and not other.filling.left:
            values = await _values(best, run)
            if not values or values != await _values(other, run):
                return False
    return True


async def _belied(reading: Reading, sentence: Sentence, run: Run) -> Text | None:
    values = await _values(reading, run) if reading.claims else {}
    results = [values.get(name) for name in reading.profile.confirms]
    for find in reading.claims:
        if find.meanings.get(Sort.COUNT, find.meanings.get(Sort.DAYS)) not in results:
            return _("I cannot place “{word}”.", word=clipped(sentence.quote(find.at)))
    return None


async def _values(reading: Reading, run: Run) -> dict[str, Value]:
    if reading.topic.calculation:
        with suppress(Refusal):
            return (await run(reading.call)).answer.values
    return {}


def _opening(scope: Scope) -> list[Offer]:
    show = (Offer(Call("contract", "show", c.ref), True, c) for c in scope.contracts)
    return list(show)[:MOST_CHOICES]


def _offers(readings: list[Reading], scope: Scope) -> list[Offer]:
    likely = (each for each in readings if readings[0].score - each.score <= STILL_LIKELY)
    every = {offer.call.packed(): offer for each in likely for offer in _variants(each, scope)}
    return list(every.values())[:MOST_CHOICES]


def _variants(reading: Reading, scope: Scope) -> Iterator[Offer]:
    """A reading that leaves a value out opens the form, so that nobody takes it for the whole."""
    filling, has_contract = reading.filling, reading.ref or not reading.topic.needs_contract
    guesses = filling.guesses[: MOST_CHOICES - 1] if len(filling.left) == 1 else []
    for words in (*guesses, {}, *filling.others):
        call, is_placed = reading.with_words(words), words in guesses or not filling.left
        lacks = any(argument.field not in call.words for argument in reading.missing)
        is_whole = bool(has_contract and is_placed and not (lacks or reading.claims))
        if not reading.ref:
            yield Offer(call, is_whole)
        for contract in scope.contracts if reading.ref else ():
            yield Offer(call._replace(ref=contract.ref), is_whole, contract)
