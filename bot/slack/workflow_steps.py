"""The calculations as custom steps for Workflow Builder: their definitions and outputs."""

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


def step_topics(rulebook: Rulebook) -> dict[str, Operation]:
    topics = catalogue_of(rulebook).operations
    return {
        f"{command}_{topic.name}".replace("-", "_"): topic
        for command in COMMANDS
        for topic in topics[command]
        if topic.calculation
    }


def definition(topic: Operation, rulebook: Rulebook, language: Language) -> Json:
    """Every input is text, and is read like a typed one."""
    inputs = {
        a.field.rstrip("_"): _parameter(a.label.render(language), required=a.required)
        for a in topic.arguments
    }
    results = {
        "headline": _parameter(_("Result").render(language), required=True),
        "explanation": _parameter(
            _("Result with steps and clauses").render(language), required=True
        ),
    }
    results |= {name: _parameter(name, required=False) for name in _value_names(topic, rulebook)}
    return {
        "title": topic.title.render(language),
        "description": topic.usage,
        "input_parameters": inputs,
        "output_parameters": results,
    }


def outputs(topic: Operation, reply: Reply, rulebook: Rulebook, language: Language) -> Json:
    values = reply.answer.values
    style = Style(language, drawn=False)
    return {
        "headline": style.markup(reply.answer.headline),
        "explanation": messages.without_blocks(messages.message_of(reply, style))["text"],
        **{
            name: str(value_as_json(values[name]))
            for name in _value_names(topic, rulebook)
            if values.get(name) is not None
        },
    }


def _parameter(title: str, *, required: bool) -> Json:
    return {"type": "string", "title": title, "is_required": required}


def _value_names(topic: Operation, rulebook: Rulebook) -> list[str]:
    """A step has to declare its outputs: they are the values that its example gives."""
    calculation = topic.calculation
    context = Context(clock.today(), shipped_index(), rulebook.terms)
    assert calculation is not None
    reader = ValueReader(rulebook, context.today)
    words = Binder(topic.arguments, (), reader, bool).bind(split(topic.example))
    typed = {a.field: reader.read(a, words[a.field]) for a in topic.arguments if a.field in words}
    return list(calculation.function(calculation.complete(typed, context), context).values)
