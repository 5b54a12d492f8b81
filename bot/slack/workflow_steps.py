"""Define the calculations as custom steps for Workflow Builder, and give their outputs."""

from bot.commands.binding import Binder
from bot.operations.base.operation import Operation
from bot.operations.catalogue import catalogue_of
from bot.replies.as_json import value_as_json
from bot.replies.reply import Reply
from bot.slack.views import messages
from bot.slack.views.blocks import Style
from bot.slack.web_api.client import Json
from bot.values.reader import ValueReader
from bot.values.words import split
from calculators.base.formats import Language
from calculators.calculation import Context
from calculators.index.table import shipped_index
from calculators.rulebook import Rulebook
from calculators.text import _
from reminders import clock

COMMANDS = ("term", "price", "surcharge")


def step_operations(rulebook: Rulebook) -> dict[str, Operation]:
    operations = catalogue_of(rulebook).operations
    return {
        f"{command}_{operation.name}".replace("-", "_"): operation
        for command in COMMANDS
        for operation in operations[command]
        if operation.calculation
    }


def definition(operation: Operation, rulebook: Rulebook, language: Language) -> Json:
    """Return a step's entry in the manifest. Every input is text, and is read as if typed."""
    inputs = {
        a.field.rstrip("_"): _parameter(a.label.render(language), required=a.required)
        for a in operation.arguments
    }
    results = {
        "headline": _parameter(_("Result").render(language), required=True),
        "explanation": _parameter(
            _("Result with steps and clauses").render(language), required=True
        ),
    }
    results |= {
        name: _parameter(name, required=False) for name in _value_names(operation, rulebook)
    }
    return {
        "title": operation.title.render(language),
        "description": operation.usage,
        "input_parameters": inputs,
        "output_parameters": results,
    }


def outputs(operation: Operation, reply: Reply, rulebook: Rulebook, language: Language) -> Json:
    values = reply.answer.values
    style = Style(language, drawn=False)
    return {
        "headline": style.markup(reply.answer.headline),
        "explanation": messages.without_blocks(messages.message_of(reply, style))["text"],
        **{
            name: str(value_as_json(values[name]))
            for name in _value_names(operation, rulebook)
            if values.get(name) is not None
        },
    }


def _parameter(title: str, *, required: bool) -> Json:
    return {"type": "string", "title": title, "is_required": required}


def _value_names(operation: Operation, rulebook: Rulebook) -> list[str]:
    """Return the names of the values that the example gives, which the step declares as outputs."""
    calculation = operation.calculation
    context = Context(clock.today(), shipped_index(), rulebook.terms)
    assert calculation is not None
    reader = ValueReader(rulebook, context.today)
    words = Binder(operation.arguments, (), reader, bool).bind(split(operation.example))
    typed = {
        a.field: reader.read(a, words[a.field]) for a in operation.arguments if a.field in words
    }
    return list(calculation.function(calculation.complete(typed, context), context).values)
