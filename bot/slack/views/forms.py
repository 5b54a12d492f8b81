"""A topic's form, derived from its declaration."""

import json
import secrets
from collections.abc import Iterator
from typing import Any, NamedTuple, Self

from bot.operations.base.operation import Access, Operation
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.operations.importing import IMPORT
from bot.replies.labels import named
from bot.replies.reply import PREVIEW, SHOWN, Call, state_of
from bot.slack.views import fields, upload_form
from bot.slack.views.blocks import modal
from bot.slack.views.fields import FormField
from bot.slack.views.markup import input_block, plain
from bot.slack.views.origin import Origin
from bot.slack.web_api.client import Json
from bot.values.reader import written
from calculators.arguments import arguments_of
from calculators.contracts.contract import Contract
from calculators.families.family import Family
from calculators.rulebook import AnyContract
from calculators.text import Text, _, neutral
from reminders import register

CALLBACK = "form"
REDRAW = "redraw"
"""The action id of the menus that decide which fields there are."""
_FACTS = arguments_of(AnyContract)
_TOPIC = "@topic"
_CONTRACT = "@contract"


class FormState(NamedTuple):
    """What a form remembers in its metadata."""

    command: str
    topic: str
    ref: str | None
    stored: dict[str, str]
    """The facts that an edit form was filled with. Only what differs from them is changed."""
    origin: Origin
    nonce: str
    """Part of every block id. Slack would keep a field's old content under an unchanged id."""
    shown: str | None = None
    """The state of the contract that it was opened for."""

    @classmethod
    def of(cls, view: Json) -> Self:
        state = cls(*json.loads(view["private_metadata"]))
        return state._replace(origin=Origin(*state.origin))

    def block_id(self, field: str) -> str:
        return f"{field}:{self.nonce}"

    def call(self, view: Json) -> Call:
        entered = {
            block_id.partition(":")[0]: fields.entered_text(state)
            for block_id, elements in view["state"]["values"].items()
            for state in elements.values()
        }
        topic = entered.pop(_TOPIC, "") or self.topic
        ref = entered.pop(_CONTRACT, self.ref)
        words = {f: text for f, text in entered.items() if text != self.stored.get(f, "")}
        if self.shown and ref == self.ref:
            words[SHOWN] = self.shown
        return Call(self.command, topic, ref or None, words)


async def form_view(call: Call, request: Request, origin: Origin) -> Json:
    if call[:2] == IMPORT[:2]:
        request.allow(changes=True)
        return upload_form.upload_form(request.language)
    return await _topic_form(call.without(PREVIEW, SHOWN), request, origin)


async def _topic_form(call: Call, request: Request, origin: Origin) -> Json:
    catalogue = catalogue_of(request.store.rulebook)
    language = request.language
    topic = catalogue.of(call)
    topic.check_access(request, call)
    contract = (
        await register.get(request.store, call.ref) if call.ref and topic.takes_contract else None
    )
    family = request.store.rulebook.find_family(
        contract.family if contract else call.words.get("family", "")
    )
    if contract and family and not call.words:
        steps = family.next_steps(contract, request.context())
        call = call._replace(words=next((s.words for s in steps if s.topic == topic.name), {}))
    shown = list(_fields(topic, call, contract, family, request))
    stored = {}
    if contract and any(_FACTS.get(a.field) is a for a in topic.arguments):
        stored = {fact: written(value) for fact, value in contract.facts().items()}
    state = FormState(
        call.command,
        topic.name,
        contract.ref if contract else None,
        stored,
        origin,
        secrets.token_hex(3),
        state_of(contract) if contract and topic.access is Access.CHANGES else None,
    )

    siblings = [t for t in catalogue.operations[call.command] if t.arguments or t.needs_contract]
    menu = fields.select([(t.name, t.title) for t in siblings], topic.name, language)
    blocks = [_menu(state.block_id(_TOPIC), _("What for?").render(language), menu, optional=False)]
    if topic.takes_contract and not request.no_reading:
        blocks.append(_contract_menu(state, contract, topic, request))
    for field in shown:
        field = field._replace(text=field.text or stored.get(field.argument.field, ""))
        block = fields.field_block(field, state.block_id(field.argument.field), topic, request)
        if field.argument is _FACTS["family"]:
            block["dispatch_action"] = True
            block["element"]["action_id"] = REDRAW
        blocks.append(block)
    title = neutral("/{command}", command=call.command)
    metadata = json.dumps(state, ensure_ascii=False)
    submit = _submit_label(topic)
    return modal(title, blocks, language, submit, callback_id=CALLBACK, private_metadata=metadata)


def _submit_label(topic: Operation) -> Text:
    if topic.access is Access.CHANGES:
        return _("Save")
    return _("Calculate") if topic.calculation else _("Show")


def error_block(view: Json, field: str | None) -> str:
    """The field at fault if the form has it; else the first."""
    state = FormState.of(view)
    names = [field, _CONTRACT] if field == "ref" else [field or ""]
    present = (id_ for id_ in map(state.block_id, names) if id_ in view["state"]["values"])
    return next(present, state.block_id(_TOPIC))


def _fields(
    topic: Operation,
    call: Call,
    contract: Contract | None,
    family: Family[Any, Any] | None,
    request: Request,
) -> Iterator[FormField]:
    calculation = topic.calculation
    known = {}
    if calculation and contract and contract.family in calculation.families:
        known = calculation.stored_facts({}, request.context(contract))
    catalogue = catalogue_of(request.store.rulebook)
    tariffs = family.tariffs if family else catalogue.tariffs(topic)
    for argument in topic.arguments_for(family) if topic.arguments_for else topic.arguments:
        if not argument.typed_only:
            field = argument.field
            text = call.words.get(field, argument.chosen)
            required = argument.required and field not in known
            otherwise = known.get(field, argument.default)
            yield FormField(argument, text, required, otherwise, tariffs)


def _contract_menu(
    state: FormState, contract: Contract | None, topic: Operation, request: Request
) -> Json:
    language = request.language
    menu: Json = {
        "type": "external_select",
        "min_query_length": 0,
        "placeholder": plain(_("Reference or customer").render(language)),
    }
    if contract:
        menu["initial_option"] = fields.option(contract.ref, named(contract), language)
    label = _("Contract").render(language)
    return _menu(state.block_id(_CONTRACT), label, menu, optional=not topic.needs_contract)


def _menu(block_id: str, label: str, element: Json, *, optional: bool) -> Json:
    element = element | {"action_id": REDRAW}
    return input_block(block_id, label, element, optional=optional, dispatch_action=True)
