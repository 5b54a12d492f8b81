"""Decide which words belong to which argument. A word that fits no argument is refused."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from bot.language.text.lexicon import lexicon
from bot.replies.labels import clipped
from bot.values.numbers import USUAL_TERMS
from bot.values.reader import ValueReader, with_suggestion
from bot.values.spelling import of_argument
from bot.values.words import Word
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind, by_spelling
from calculators.base.spelling import fold, nearest
from calculators.text import Text, _, join

MOST_WORDS_A_VALUE = 8
CLEARS = ("", "-", "–", "—")

_YEARLY_KEY = re.compile(r"(\D+)(\d{4})")
_SEPARATE_NUMBERS = re.compile(r"\d+(?: (?:\d\d?|[1-9]\d\d))+")
_MEASURE = re.compile(r"(\d+)([^\W\d_]*)[,;]?")
_EUROS_AND_CENTS = re.compile(
    r"(?<![\d.,])\d+ ?(?:€|euro?) (?P<cents>\d\d)(?= [\d=]|$)", re.IGNORECASE
)
_LETTER = re.compile(r"[^\W\d]")
_UNMISTAKABLE = (Kind.CHOICE, Kind.FAMILY, Kind.PROVIDER)


@dataclass
class Binder:
    arguments: tuple[Argument, ...]
    positional: Sequence[Argument]
    """These arguments may be given without their name, and are filled in this order."""
    reader: ValueReader
    is_tariff: Callable[[str], bool]
    bound: dict[str, str] = field(default_factory=dict)
    by_word: set[Argument] = field(default_factory=set)
    """These arguments had their name beside the value, without an equals sign."""
    by_place: set[Argument] = field(default_factory=set)
    """These arguments got a value that had no name."""

    def __post_init__(self) -> None:
        self._names = by_spelling(self.arguments)

    def bind(self, words: Sequence[Word]) -> dict[str, str]:
        """Return the text for each field.

        Named values are bound first, and the others fill the fields that are left.
        """
        _refuse_split_amount(words)
        runs: list[list[Word]] = [[]]
        keys: list[str] = []
        for word in words if self._takes_text(words) else self._spelt_out(list(words)):
            if word.is_key:
                keys.append(self._whole_key(runs[-1], word.text, keep=bool(keys)))
                runs.append([])
            else:
                runs[-1].append(word)
        opening, *values = runs
        left_over = [self._bind_named(key, run) for key, run in zip(keys, values, strict=True)]
        by_key = set(self.bound)
        unnamed = [self._bind_without_equals_sign(run) for run in (opening, *left_over) if run]
        self.by_word = {a for a in self.arguments if a.field in self.bound.keys() - by_key}
        for run in unnamed:
            while run:
                run = self._bind_unnamed(run)
        return self.bound

    def bind_with_prose(
        self, words: Sequence[Word], as_typed: Callable[[int], str]
    ) -> dict[str, str]:
        """Bind the leading positional arguments, and give the rest of the line to the text.

        The text may also be given by name. Any other argument stands before it, or ends the line.
        """
        prose = next(argument for argument in self.positional if argument.kind is Kind.TEXT)
        leading = self.positional[: self.positional.index(prose)]
        others = [argument for argument in self.arguments if argument not in (*leading, prose)]
        rest = list(words)
        if others and rest and rest[0].is_key:
            with suppress(Refusal):
                return replace(self, bound=dict(self.bound)).bind(rest)
        for argument in leading:
            if not rest or (rest[0].is_key and self._argument_named(rest[0]) is prose):
                break
            rest = rest[1:] if rest[1:] and self._argument_named(rest[0]) is argument else rest
            bare = [word._replace(text=word.text.rstrip(":")) for word in rest]
            length = self._length(argument, bare) or 1  # An invalid value is refused later.
            self._put(argument, _joined(bare[:length]))
            rest = rest[length:]
        if rest and rest[0].is_key and self._argument_named(rest[0]) in (prose, *others):
            with suppress(Refusal):
                return replace(self, bound=dict(self.bound)).bind(rest)
            rest = rest[1:] if self._argument_named(rest[0]) is prose else rest
        whole = len(rest)
        while length := self._bind_last(rest, others):
            del rest[-length:]
        if rest:
            ending = as_typed(whole - len(rest)) if whole > len(rest) else ""
            is_one_quote = rest[0].quoted and not rest[1:]
            text = rest[0].text if is_one_quote else as_typed(whole).removesuffix(ending)
            self._put(prose, text.strip())
        return self.bound

    def _bind_last(self, run: list[Word], arguments: Sequence[Argument]) -> int:
        """Bind one of the arguments if it ends a free text, and return its number of words."""
        for at in range(max(len(run) - MOST_WORDS_A_VALUE, 0), len(run)):
            before = run[at - 1] if at else Word("")
            value = run[at:]
            for argument in (each for each in arguments if each.field not in self.bound):
                is_named = self._argument_named(before) is argument
                is_whole = self._length(argument, value) == len(value)
                # In "Ausfall bis 7.11.2026", the day belongs to the text.
                is_bare = argument in self.positional and not _leads_on(before)
                if (is_named and before.is_key and not any(word.is_key for word in value)) or (
                    is_whole and (is_named or is_bare)
                ):
                    self._put(argument, _joined(value))
                    return len(value) + is_named
        return 0

    def opens_with_value(self, run: Sequence[Word]) -> bool:
        argument = self._argument_named(run[0])
        if argument and (argument.kind is Kind.FLAG or self._length(argument, run[1:])):
            return True
        return any(self._length(a, run) for a in self.positional if a.kind is not Kind.TEXT)

    def _takes_text(self, words: Sequence[Word]) -> bool:
        """Tell whether an argument is free text, which has to keep every word as it is."""
        named = (self._argument_named(word) for word in words if word.is_key)
        return any(a and a.kind is Kind.TEXT for a in (*self.positional, *named))

    def _spelt_out(self, words: list[Word]) -> Iterator[Word]:
        """Yield the words, less linking words, with each shorthand as ``name=value``.

        Shorthands are such as ``90min``, ``2 Jahre`` and ``ohne Bindung``.
        """
        key: Argument | None = None
        while words:
            word, *words = words
            following = words[0] if words and not words[0].is_key else Word("")
            is_linking = words and _has_tag(word, "command.linking")
            if measure := self._shorthand(word, following, key):
                argument, value, length = measure
                yield from [Word(argument.name, is_key=True), Word(value)][bool(key) :]
                words = words[length - 1 :]
            elif key or not is_linking or self._argument_named(word):
                yield word
            key = self._argument_named(word) if word.is_key else None

    def _shorthand(
        self, word: Word, following: Word, key: Argument | None
    ) -> tuple[Argument, str, int] | None:
        """Return the argument, the value and the number of words of a shorthand."""
        if word.is_key or word.quoted:
            return None
        months = self._names.get("months")
        if _has_tag(word, "command.none"):
            argument = key or self._argument_named(following)
            if not argument or key not in (None, months):
                return None
            return argument, "0" if argument.kind is Kind.COUNT else "no", 1 if key else 2
        if not (match := _MEASURE.fullmatch(word.text)):
            return None
        number = match[1]
        unit = Word(match[2] or following.text.rstrip(",;"))
        if months and key in (None, months) and len(number) < 4 and _has_tag(unit, "command.years"):
            return months, str(int(number) * 12), 1 if match[2] else 2
        argument = months if _has_tag(unit, "command.months") else self._argument_named(unit)
        counts = match[2] and argument and argument.kind is Kind.COUNT and not key
        return (argument, number, 1) if argument and counts else None

    def _argument_named(self, word: Word) -> Argument | None:
        return None if word.quoted else self._names.get(fold(word.text))

    def _whole_key(self, before: list[Word], key: str, *, keep: bool) -> str:
        """Return a name of several words, ``Basisvertrag bis=``, and take them off ``before``.

        With ``keep``, one word stays as the value of the name before.
        """
        for extra in range(min(len(before) - keep, 3), 0, -1):
            words = before[-extra:]
            whole = " ".join([*(word.text for word in words), key])
            if all(word.text.isalpha() for word in words) and self._argument_named(Word(whole)):
                del before[-extra:]
                return whole
        return key

    def _bind_named(self, key: str, run: list[Word]) -> list[Word]:
        """Bind the value that follows a name, and return the words left over."""
        argument = self._names.get(fold(key))
        if argument is None and (yearly := _YEARLY_KEY.fullmatch(fold(key))):
            rates = self._argument_named(Word(yearly[1]))
            if rates and rates.kind is Kind.RATES:
                length = 2 if run[1:] and run[1].text.startswith("%") else 1
                self._put(rates, f"{yearly[2]}: {_joined(run[:length])}")
                return run[length:]
        if argument is None:
            raise self._cannot_place(key)
        return self._bind_value(argument, run, self._length(argument, run, named=True) or len(run))

    def _bind_value(self, argument: Argument, run: list[Word], length: int) -> list[Word]:
        self._put(argument, _joined(run[:length]))
        rest = run[length:]
        repeats_name = rest and self._argument_named(rest[0]) is argument  # "36 Monate"
        return rest[1:] if repeats_name else rest

    def _bind_without_equals_sign(self, run: list[Word]) -> list[Word]:
        """Bind ``units 6 kept 2`` and ``6 NE 2 ISP``, and return the words without a name."""
        last = self._argument_named(run[-1])
        names_follow = last is not None and last.kind is not Kind.FLAG
        rest: list[Word] = []
        while run:
            word, *run = run
            argument = self._argument_named(word)
            if argument is None or argument.kind is Kind.TEXT or self._is_choice(word):
                rest.append(word)
            elif rest and self._follows_its_value(argument, rest, run, names_follow=names_follow):
                self._put(argument, _joined([rest.pop()]))
            elif length := self._length(argument, run):
                run = self._bind_value(argument, run, length)
            elif argument.kind is Kind.FLAG and not self._opens_a_name(argument, word, run):
                self._put(argument, "yes")
            elif any(a.kind is Kind.TEXT for a in self.positional):
                rest.append(word)
            elif run or argument.field not in self.bound:  # Else "12 Monate Laufzeit".
                self.reader.read(argument, _joined(run[:1]))
                self._put(argument, _joined(run[:1]))
                run = run[1:]
        return rest

    def _opens_a_name(self, flag: Argument, word: Word, after: list[Word]) -> bool:
        """Tell whether a flag's word rather opens a free text, as in *Running Sushi*."""
        is_cased = word.text.istitle() and any(each.text.istitle() for each in after[:1])
        return flag.typed_only and is_cased and any(a.kind is Kind.TEXT for a in self.positional)

    def _follows_its_value(
        self, argument: Argument, before: list[Word], after: list[Word], *, names_follow: bool
    ) -> bool:
        """Tell whether an argument's name belongs to the value before it."""
        if argument.kind is Kind.FLAG or not self._fits(argument, before[-1].text):
            return False
        if after[1:] and self._argument_named(after[1]) is argument:  # "250 über 36 Monate"
            return False
        is_money = after[1:] and after[1].text.lower() in ("€", "eur", "euro")
        if names_follow or is_money or not self._length(argument, after):
            return True
        return len(before) == 1 and self._unbound()[:1] == [argument]  # "12 NE 4"

    def _unbound(self) -> list[Argument]:
        return [argument for argument in self.positional if argument.field not in self.bound]

    def _bind_unnamed(self, run: list[Word]) -> list[Word]:
        free = sorted(self._unbound(), key=lambda argument: argument.kind not in _UNMISTAKABLE)
        wanted = next((a for a in free if a.required), None)
        lacks_tariff = (
            wanted
            and wanted.kind is Kind.TARIFF
            and not any(self._length(wanted, run[at:]) for at in range(len(run)))
        )
        if wanted and lacks_tariff and nearest(run[0].text, self._spellings()) is None:
            self._put(wanted, _joined(run))  # The calculation refuses it, naming the tariffs.
            return []
        # A date may open with a number: "15. Jänner 2027" or "15 Jan 2027" is not a count.
        dates = [a for a in free if a.kind is Kind.DATE and self._length(a, run) > 1]
        for argument in dates or free:
            length = self._length(argument, run)
            # "90m" is not whichever count comes next.
            has_unit = argument.kind is Kind.COUNT and _LETTER.search(_joined(run[:length]))
            if length and not has_unit:
                if argument.kind is Kind.TEXT and argument.field != "ref":
                    length = self._text_length(run, free)
                self._put(argument, _joined(run[:length]))
                self.by_place.add(argument)
                return run[length:]
        if wanted and not run[0].text[:1].isalpha():
            self.reader.read(wanted, run[0].text)
        raise self._cannot_place(run[0].text)

    def _length(self, argument: Argument, run: Sequence[Word], *, named: bool = False) -> int:
        """Count the words of the longest value at the start of the run."""
        if not run:
            return 0
        if argument.kind is Kind.TEXT or (argument.kind is Kind.RATES and named):
            return len(run) if named and not run[0].quoted else 1
        if argument.kind in _UNMISTAKABLE and not run[0].text[:1].isalpha():
            return 0
        for length in range(1 if run[0].quoted else min(len(run), MOST_WORDS_A_VALUE), 1, -1):
            text = _joined(run[:length])
            if (named or not _SEPARATE_NUMBERS.fullmatch(text)) and self._fits(argument, text):
                return length
        return int(self._fits(argument, run[0].text))

    def _text_length(self, run: Sequence[Word], free: Sequence[Argument]) -> int:
        """Count the words of a free text, up to a quote or a value for another argument."""
        others = [argument for argument in free if argument.kind is not Kind.TEXT]
        for at in range(1, len(run)):
            quoted = run[at].quoted or run[at - 1].quoted
            if quoted or any(self._length(other, run[at:]) for other in others):
                return at
        return len(run)

    def _fits(self, argument: Argument, text: str) -> bool:
        if argument.kind is Kind.TARIFF:
            return self.is_tariff(text)
        return self.reader.fits(argument, text.rstrip(",;"))

    def _is_choice(self, word: Word) -> bool:
        return any(a.kind in _UNMISTAKABLE and self._fits(a, word.text) for a in self.positional)

    def _put(self, argument: Argument, text: str) -> None:
        text = "" if text in CLEARS else text
        earlier = self.bound.setdefault(argument.field, text)
        if earlier != text and argument.kind is Kind.RATES:
            self.bound[argument.field] = f"{earlier}; {text}"
        elif earlier != text and not (
            earlier and text and self._are_equal(argument, earlier, text)
        ):
            reason = _(
                "`{name}` is given twice, as “{first}” and as “{second}”.",
                name=argument.name,
                first=clipped(earlier),
                second=clipped(text),
            )
            raise Refusal(reason, argument.field)

    def _are_equal(self, argument: Argument, first: str, second: str) -> bool:
        return self.reader.read(argument, first) == self.reader.read(argument, second)

    def _spellings(self) -> dict[str, Text]:
        return {word: of_argument(a) for a in reversed(self.arguments) for word in a.spellings}

    def _cannot_place(self, word: str) -> Refusal:
        reason = _("I cannot place “{word}”.", word=clipped(word))
        reason = with_suggestion(reason, word, self._spellings())
        if self.arguments:
            names = join(map(of_argument, self.arguments))
            reason = _("{reason} The arguments are: {names}.", reason=reason, names=names)
        return Refusal(reason)


def _refuse_split_amount(words: Sequence[Word]) -> None:
    """Refuse ``89 Euro 50``, whose cents would otherwise go to the next free argument."""
    text = " ".join("=" if word.is_key or word.quoted else word.text for word in words)
    for match in _EUROS_AND_CENTS.finditer(text):
        if int(match["cents"]) not in USUAL_TERMS:
            reason = _(
                "“{text}” may be one amount or two values. Write an amount as 89,50, and give "
                "another value its name.",
                text=match[0],
            )
            raise Refusal(reason)


def _leads_on(word: Word) -> bool:
    tags = () if word.quoted else lexicon().tags_of(word.text)
    return word.is_key or "grammar.fillers" in tags or "time.until" in tags


def _has_tag(word: Word, tag: str) -> bool:
    is_plain = word.text.isalpha() and not (word.quoted or word.is_key)
    return is_plain and lexicon().is_listed(word.text, tag)


def _joined(words: Sequence[Word]) -> str:
    text = " ".join([word.text for word in words])
    return text if words and words[-1].quoted else text.rstrip(",;")
