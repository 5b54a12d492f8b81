"""Turn a declared argument into a form field, and read the text that comes back from it."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from bot.operations.base.operation import Operation
from bot.operations.base.request import Request
from bot.replies.labels import shown
from bot.replies.mentions import is_channel_id, is_user_id
from bot.slack.views.markup import input_block, plain
from bot.slack.web_api.client import Json
from bot.values.reader import written
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind
from calculators.base.formats import Language
from calculators.base.spelling import fold, short_forms
from calculators.text import show, yes_or_no
from calculators.vocabulary import LONGEST_NAME, LONGEST_PROSE

MOST_OPTIONS = 100
Options = Sequence[tuple[str, object]]


class FormField(NamedTuple):
    argument: Argument
    text: str
    """The field is filled with this text when the form opens."""
    required: bool
    otherwise: object
    """This value applies if the field is left empty."""
    tariffs: Sequence[str]


def field_block(field: FormField, block_id: str, operation: Operation, request: Request) -> Json:
    argument = field.argument
    language = request.language
    element = _element(field, operation, request) | {"action_id": "value"}
    if field.otherwise not in (None, {}, ""):
        value = shown(argument, field.otherwise, request.store.rulebook)
        element["placeholder"] = plain(show(value, language), 150)
    label = argument.label.render(language)
    hint = argument.hint.render(language) if argument.hint else ""
    return input_block(block_id, label, element, hint, optional=not field.required)


def select(options: Options, chosen: str | None, language: Language) -> Json:
    listed = {value: option(value, label, language) for value, label in options[:MOST_OPTIONS]}
    element = {"type": "static_select", "options": list(listed.values())}
    return element | {"initial_option": listed[chosen]} if chosen in listed else element


def option(value: str, label: object, language: Language) -> Json:
    return {"text": plain(show(label, language)), "value": value}


def entered_text(state: Json) -> str:
    """Return the text in an element's state, whatever kind of element it is."""
    if chosen := state.get("selected_option"):
        return str(chosen["value"])
    keys = ("value", "selected_date", "selected_user", "selected_conversation")
    return next((str(state[key]) for key in keys if state.get(key)), "")


def _element(field: FormField, operation: Operation, request: Request) -> Json:
    argument = field.argument
    text = field.text
    value = None
    with suppress(Refusal):
        value = written(request.reader.read(argument, text)) if text else None
    options = _options(field, operation, request)
    if argument.kind is Kind.TARIFF and value:
        value = next((name for name, _label in options if fold(value) in short_forms(name)), value)
    if 0 < len(options) <= MOST_OPTIONS:
        return select(options, value, request.language)
    if argument.kind is Kind.DATE:
        return _with_initial({"type": "datepicker"}, "initial_date", value)
    if argument.kind is Kind.PERSON and (not value or is_user_id(value)):
        return _with_initial({"type": "users_select"}, "initial_user", value)
    if argument.kind is Kind.CHANNEL and (not value or is_channel_id(value)):
        channels = {"type": "conversations_select", "filter": {"include": ["public", "private"]}}
        return _with_initial(channels, "initial_conversation", value)
    is_last = operation.ends_in_prose and argument is operation.positional[-1]
    is_prose = is_last or argument.is_prose
    most = LONGEST_PROSE if is_prose else LONGEST_NAME
    box = {"type": "plain_text_input", "max_length": most, "multiline": is_prose}
    return _with_initial(box, "initial_value", text[:most])


def _options(field: FormField, operation: Operation, request: Request) -> Options:
    argument = field.argument
    rulebook = request.store.rulebook
    match argument.kind:
        case Kind.FLAG:
            return [(written(value), yes_or_no(value)) for value in (True, False)]
        case Kind.FAMILY:
            names = operation.calculation.families if operation.calculation else rulebook.families
            return [(name, rulebook.families[name].title) for name in names]
        case Kind.PROVIDER:
            families = [(name, family.title) for name, family in rulebook.families.items()]
            return [*families, *((name, name) for name in rulebook.providers)]
        case Kind.TARIFF:
            return [(name, name) for name in field.tariffs]
        case Kind.SERIES:
            return [(name, name) for name in request.store.index.series]
    return [(choice.value, choice.label) for choice in argument.choices]


def _with_initial(element: Json, name: str, value: str | None) -> Json:
    return element | {name: value} if value else element
