"""Find what keeps a reading from being answered or proposed.

A wrong answer is worse than a question.
"""

from collections.abc import Collection, Iterator

from bot.language.text.entities import Sort
from bot.language.text.sentence import Sentence
from bot.language.text.tokens import Shape
from bot.language.topics.ranking import CUES, Ranking, Reading
from bot.replies.labels import clipped
from calculators.arguments import Argument, Kind
from calculators.text import Text, _, join
from reminders import register


def supposition(reading: Reading, ranking: Ranking) -> Text | None:
    """Return a doubt if a negation, a guess or an "if" shows that nothing is reported."""
    sentence = ranking.sentence
    is_change = reading.operation.stores
    if ranking.purpose.asks or reading.profile.takes_prose:
        return None
    tags = ["grammar.guess", "grammar.if", *(["grammar.negation"] if is_change else [])]
    retractions = sentence.hits("grammar.retracts") if is_change else []
    found = [hit.at for hit in retractions if reading.filling.used.isdisjoint(hit.at)]
    if not (found := found or _unexplained_phrases(sentence, reading, *tags)):
        return None
    return _(
        "Because of “{word}” I record nothing. Tell me what has happened once it is certain. To "
        "take something back, open the contract.",
        word=_quote(sentence, found[0]),
    )


def doubts(reading: Reading, ranking: Ranking) -> Iterator[Text]:
    """Yield the doubts about a reading, the most helpful first."""
    yield from _about_the_contract(reading, ranking)
    sentence = ranking.sentence
    filling = reading.filling
    if filling.has_net_fee:
        yield _("The monthly fee of such a contract includes VAT. Give the gross amount.")
    for entity in sorted(filling.unplaced, key=lambda each: bool(each.meanings)):
        word = _quote(sentence, entity.at)
        yield _("I cannot place “{word}”.", word=word) if entity.meanings else _unreadable(word)
    for at in filling.unsure:
        yield _("I am not sure how to read “{word}”.", word=_quote(sentence, at))
    if reading.missing:
        yield _(
            "I still need: {labels}. Write it once more with that, or use the form.",
            labels=join(map(_label_of_missing, reading.missing)),
        )
    if reading.profile.cued and not filling.words:
        yield _("What is to be changed?")
    is_far_fetched = ranking.purpose.reports and reading.cues < CUES["cues"]
    if filling.others or (is_far_fetched and not reading.operation.stores):
        yield _("Which do you mean?")
    if unexplained := _unexplained_word(reading, ranking):
        yield _("I am not sure how to read “{word}”.", word=_quote(sentence, unexplained))


def _unreadable(word: str) -> Text:
    return _(
        "I cannot place “{word}”. If it is a value, give it exactly: a day as 15.03.2027, a term "
        "in months, a count as a number, an amount in euros as 89,50.",
        word=word,
    )


def _about_the_contract(reading: Reading, ranking: Ranking) -> Iterator[Text]:
    sentence = ranking.sentence
    operation = reading.operation
    denial = ranking.request.read_denial
    for entity in reading.filling.unplaced:
        if Sort.REFERENCE in entity.meanings:
            yield denial or register.unknown(_quote(sentence, entity.at)).reason
    lacks_facts = reading.missing or operation.needs_contract or reading.profile.strict
    if lacks_facts and (name := _unknown_name(sentence, reading)):
        yield denial or _("I know no customer “{name}”.", name=_quote(sentence, name))
    has_nothing = reading.missing and not (reading.filling.used or sentence.entities)
    needs_contract = operation.needs_contract or (operation.takes_contract and has_nothing)
    if needs_contract and not reading.ref:
        yield denial or _("Which contract do you mean? I found none that is stored in your words.")
    if reading.ref and not ranking.scope.is_sure:
        yield _("Which contract do you mean?")


def _label_of_missing(argument: Argument) -> Text:
    if argument.kind is Kind.PERSON:
        return _("an @mention for “{label}”", label=argument.label)
    is_a_day = argument.kind is Kind.DATE
    return _("the day for “{label}”", label=argument.label) if is_a_day else argument.label


def _unexplained_word(reading: Reading, ranking: Ranking) -> Collection[int] | None:
    """Find a word that may change the meaning, and that the reading does not account for.

    Small talk in a clause of its own changes nothing.
    """
    sentence = ranking.sentence
    profile = reading.profile
    if profile.takes_prose:
        return None
    cued = [hit.at[0] for hit in sentence.hits(*profile.tags("names", "cues"))]
    telling = {sentence.clauses[at] for at in (*cued, *reading.filling.used)}
    denials = ("grammar.negation", "grammar.retracts")
    negations = [] if profile.negations else _unexplained_phrases(sentence, reading, *denials)
    suspects = [
        *_unexplained_phrases(sentence, reading, "grammar.qualifies"),
        *_ignored_warnings(sentence, reading),
        *(at for at in negations if sentence.clauses[at[0]] in telling),
    ]
    foreign = list(_foreign_words(sentence, reading))
    questions = {sentence.clauses[hit.at[0]] for hit in sentence.hits("grammar.question")}
    if sentence.has(0, "grammar.opens-question"):
        questions.add(sentence.clauses[0])
    if reading.operation.stores:
        suspects += [(at,) for at in foreign if sentence.clauses[at] >= min(telling, default=0)]
    elif profile.strict and not (reading.ref and cued):
        first = min(questions or (sentence.clauses[at] for at in cued), default=0)
        suspects += [(at,) for at in foreign if sentence.clauses[at] >= first]
    return next(iter(suspects), None)


def _ignored_warnings(sentence: Sentence, reading: Reading) -> Iterator[tuple[int, ...]]:
    """Yield the words against the topic, or about an argument whose default may be wrong."""
    against = [hit.at for hit in sentence.hits(*reading.profile.tags("warns"))]
    yield from (at for at in against if not sentence.has(at[0], *reading.profile.tags("passes")))
    for role in reading.profile.roles:
        if role.argument.field not in reading.filling.words.keys() | reading.stored.keys():
            kinds = ["warns", "counts"] if role.argument.default == 0 else ["warns"]
            hits = sentence.hits(*role.tags(*kinds))
            yield from (hit.at for hit in hits if reading.filling.used.isdisjoint(hit.at))


def _words_left(sentence: Sentence, reading: Reading) -> Iterator[int]:
    for at, token in enumerate(sentence):
        is_in_use = at in reading.filling.used or sentence.is_family(at)
        if sentence.is_free(at) and not is_in_use and token.shape is not Shape.SIGN:
            yield at


def _foreign_words(sentence: Sentence, reading: Reading) -> Iterator[int]:
    """Yield the words that are not the topic's own.

    In a query, each may ask for a filter that does not exist.
    """
    profile = reading.profile
    for at in _words_left(sentence, reading):
        senses = sentence.senses(at) - ({"grammar.adjective"} if profile.strict else set())
        if not profile.explains(senses):
            yield at


def _unexplained_phrases(sentence: Sentence, reading: Reading, *tags: str) -> list[tuple[int, ...]]:
    """Return the phrases with those tags that the reading does not account for.

    *nicht retour* is a cue and *ohne Bindung* is a value, so both are accounted for.
    """
    profile = reading.profile
    own = profile.tags("names", "cues", "hints", "passes")
    own += tuple(tag for role in profile.roles for tag in role.tags("near"))
    return [
        hit.at
        for hit in sentence.hits(*tags)
        if not any(at in reading.filling.used or sentence.has(at, *own) for at in hit.at)
    ]


def _unknown_name(sentence: Sentence, reading: Reading) -> Collection[int] | None:
    """Find two unknown capitalised words in a row, or one after *Firma* or *Frau*."""
    if reading.ref:
        return None
    left = _words_left(sentence, reading)
    strange = [at for at in left if sentence.is_unknown(at) and sentence[at].is_capitalised]
    for at in strange:
        if sentence.continues(at) and (at - 1 in strange or sentence.has(at - 1, "plain.title")):
            return [at - 1, at]
    return None


def _quote(sentence: Sentence, at: Collection[int]) -> str:
    return clipped(sentence.quote(at))
