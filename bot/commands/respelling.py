"""Put whatever a reply gives to type in the reader's spelling.

Such text stands in backticks, so no calculation has to know how an argument is typed in German, or
labelled in a form.
"""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from bot.operations.base.operation import Operation
from bot.operations.base.request import Request
from bot.operations.catalogue import Catalogue
from bot.replies.mentions import Mention, is_user_id
from bot.replies.reply import Reply, quoted
from bot.values import spelling
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind, arguments_of
from calculators.base.formats import Language
from calculators.rulebook import AnyContract
from calculators.text import Quote, Text, computed, show

_SPAN = re.compile(r"`([^`]+)`")
_COMMAND = re.compile(r"/(\w+) (\S+)")
_WORD = re.compile(r"""(?:([\w-]+?)(-\d{4})?=)?("(?:\\.|[^"])*"|\S*)""")
_SELF_EVIDENT = (Kind.CHOICE, Kind.FAMILY, Kind.PROVIDER, Kind.DATE, Kind.PERSON)
"""A value of such a kind shows which argument it is for, even without a name."""
_DECIMAL = (Kind.AMOUNT, Kind.PERCENT, Kind.RATES)


@dataclass
class Speller:
    catalogue: Catalogue
    request: Request
    operation: Operation | None = None
    """The arguments of this operation are meant where no command is named."""
    ref: str | None = None
    """The reply is about this contract, which is added to a command that needs a contract."""

    def reply(self, reply: Reply) -> Reply:
        answer = reply.answer
        text = self.text
        answer = replace(
            answer,
            headline=text(answer.headline),
            notes=list(map(text, answer.notes)),
            steps=[step._replace(text=text(step.text)) for step in answer.steps],
        )
        entries = [
            entry._replace(
                lines=list(map(text, entry.lines)), small_print=list(map(text, entry.details))
            )
            for entry in reply.entries
        ]
        lines = list(map(text, reply.lines))
        lead = reply.lead and text(reply.lead)
        return replace(reply, answer=answer, entries=entries, lines=lines, lead=lead)

    def text(self, value: object) -> Text:
        def render(language: Language, quote: Quote) -> str:
            shown = show(value, language, quote)
            return _SPAN.sub(lambda span: self._respell_span(span, language, quote), shown)

        return computed(render)

    def typed(self, text: str, language: Language, quote: Quote = str) -> str:
        """Respell a command, or only some of its arguments."""
        head = ""
        operation = self.operation
        if match := _COMMAND.match(text):
            operation = self.catalogue.find(match[1], match[2])
            if operation:
                head = f"/{match[1]} {show(self.catalogue.shown(operation), language)}"
                text = text[match.end() :]
        if head and operation and self.ref:
            ref = f" {quote(quoted(self.ref))}"
            # The reference goes into the head, lest it be translated like an argument's name.
            is_named = f"{text} ".startswith(f"{ref} ")
            if is_named or (operation.needs_contract and text in ("", " …")):
                head += ref
                text = text.removeprefix(ref)
        word = partial(self._respell_word, operation=operation, language=language, quote=quote)
        return head + _WORD.sub(word, text)

    def _respell_span(self, span: re.Match[str], language: Language, quote: Quote) -> str:
        stem = re.sub(r"-\d{4}$", "", span[1])
        argument = _argument_named(stem, self.operation)
        if argument is None:
            return f"`{self.typed(span[1], language, quote)}`"
        is_own = self.operation and argument in self.operation.arguments
        name = argument.label if is_own and self.request.in_form else spelling.of_argument(argument)
        return f"`{name.render(language)}{span[1].removeprefix(stem)}`"

    def _respell_word(
        self, word: re.Match[str], operation: Operation | None, language: Language, quote: Quote
    ) -> str:
        name, year, text = word.groups("")
        if argument := _argument_named(name, operation):
            name = spelling.of_argument(argument).render(language)
            return f"{name}{year}={self._respell_value(argument, text, language, quote)}"
        for argument in operation.positional if operation and text and not name else ():
            if argument.kind in _SELF_EVIDENT and self.request.reader.fits(argument, text):
                return self._respell_value(argument, text, language, quote)
        return word[0]

    def _respell_value(
        self, argument: Argument, text: str, language: Language, quote: Quote
    ) -> str:
        if argument.kind is Kind.PERSON and is_user_id(text):
            return quote(Mention(text))
        if language != "de":
            return text
        if (argument.kind, text) == (Kind.PERSON, "me"):
            return "mir"
        if argument.kind in _DECIMAL and re.fullmatch(r"\d+\.\d\d?", text):
            return text.replace(".", ",")
        with suppress(Refusal):
            return self._in_german(argument, self.request.reader.read(argument, text), text)
        return text

    def _in_german(self, argument: Argument, value: Any, text: str) -> str:
        families = self.request.store.rulebook.families
        match argument.kind:
            case Kind.CHOICE:
                return spelling.german_choice(value)
            case Kind.FAMILY | Kind.PROVIDER if value in families:
                return spelling.of_family(families[value]).render("de")
            case Kind.FLAG:
                return "ja" if value else "nein"
            case Kind.DATE if text == str(value):
                return f"{value.day}.{value.month}.{value.year}"
            case Kind.PERIOD if value.month:
                return f"{value.month}/{value.year}"
        return text


def _argument_named(name: str, operation: Operation | None) -> Argument | None:
    """Return the operation's argument of that name, or else the contract's fact of that name."""
    arguments = (*(operation.arguments if operation else ()), *arguments_of(AnyContract).values())
    return next((a for a in arguments if name in (a.name, a.field)), None)
