"""Explain the commands by example (``/fristbot help``)."""

from typing import Annotated

from bot.operations.base.operation import COMMANDS, Access, Asked, Operation, operation
from bot.operations.catalogue import COMMAND_SPELLINGS, Catalogue, catalogue_of
from bot.replies.labels import clipped, shown
from bot.replies.reply import Button, Call, Entry, Reply, Then
from bot.values.reader import with_suggestion
from bot.values.spelling import of_argument, of_choice
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal
from calculators.arguments import Arg, Argument, Inputs
from calculators.base.spelling import fold
from calculators.rulebook import Rulebook
from calculators.text import Text, _, code, join, neutral

_FIRST_EXAMPLES = {
    "term": ("ftth 15.3.2025", "G-101"),
    "price": ("ftth gigakraft 250", "compare"),
    "surcharge": ("6 2", "portfolio"),
    "valuation": ("magenta 35 1.6.2024", "C-401"),
    "contract": ("add", "G-101", "import"),
    "deadlines": ("30", "list owner=me"),
    "fristbot": ("settings", "stand-in"),
}


class HelpInputs(Inputs):
    about: Annotated[v.Name, Arg(_("About"))] = ""


@operation(
    "fristbot",
    "help",
    "hilfe",
    title=_("Help on a command or a topic"),
    example="price",
    access=Access.ANYONE,
    positional=("about",),
)
async def help_(asked: Asked, inputs: HelpInputs) -> Reply:
    rulebook = asked.request.store.rulebook
    catalogue = catalogue_of(rulebook)
    (first, *rest) = inputs.about.split() or [""]
    if not first:
        return _overview()
    command = COMMAND_SPELLINGS.get(fold(first))
    if command and not rest:
        return _help_on_command(command, catalogue)
    if found := catalogue.find(command or "fristbot", " ".join(rest) if command else first):
        return _help_on_operation(found, rulebook)
    reason = _("There is no help on “{word}”.", word=clipped(inputs.about))
    if command:
        raise Refusal(with_suggestion(reason, rest[0], catalogue.spellings(command)))
    raise Refusal(with_suggestion(reason, first, {name: name for name in COMMANDS}))


def _overview() -> Reply:
    answer = Answer(_("I work out terms, prices and surcharges, and remind you before deadlines."))
    answer.note(
        _(
            "Write to me as to a colleague: “When can the customer of F-301 leave?” I store "
            "nothing from a sentence until you press Save."
        ),
        _(
            "A command alone opens a form. A contract's reference, or part of the customer's "
            "name, fills in its facts."
        ),
        _("The readings of the contracts have not been checked by a lawyer."),
    )
    entries = [
        Entry(
            title,
            [join((code(f"/{command} {each}") for each in _FIRST_EXAMPLES[command]), " · ")],
            buttons=[Button(_("More"), Call("fristbot", "help", None, {"about": command}))],
        )
        for command, title in COMMANDS.items()
    ]
    return Reply(answer, entries=entries)


def _help_on_command(command: str, catalogue: Catalogue) -> Reply:
    entries = [
        Entry(each.title, [code(each.usage)], buttons=_buttons_to_try(each)[:1])
        for each in catalogue.operations[command]
    ]
    answer = Answer(COMMANDS[command])
    answer.note(_("`/{command} TOPIC help` lists a topic's arguments.", command=command))
    return Reply(answer, entries=entries)


def _help_on_operation(operation: Operation, rulebook: Rulebook) -> Reply:
    lines = [code(operation.usage), *(_describe(a, rulebook) for a in operation.arguments)]
    return Reply(Answer(operation.title), lines=lines, buttons=_buttons_to_try(operation))


def _describe(argument: Argument, rulebook: Rulebook) -> Text:
    details: list[object] = [argument.label]
    if argument.choices:
        details.append(join(map(of_choice, argument.choices), " | "))
    if argument.required:
        details.append(_("required"))
    elif argument.default not in (None, {}, ""):
        details.append(_("default: {value}", value=shown(argument, argument.default, rulebook)))
    if argument.hint:
        details.append(argument.hint)
    return neutral("`{name}` {details}", name=of_argument(argument), details=join(details, " · "))


def _buttons_to_try(operation: Operation) -> list[Button]:
    buttons = [Button(_("Try it"), operation.usage)] if operation.calculation else []
    if operation.arguments or operation.needs_contract:
        buttons.append(
            Button(_("Open the form"), Call(operation.command, operation.name), Then.FORM)
        )
    return buttons
