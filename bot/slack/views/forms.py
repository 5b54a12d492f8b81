"""Derive an operation's form from its declaration."""

import hashlib
import json
import secrets
from collections.abc import Iterator
from typing import Any, NamedTuple, Self

from bot.operations.base.operation import Access, Operation
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.operations.checking import CHECK
from bot.operations.importing import IMPORT
from bot.replies.labels import named
from bot.replies.reply import PREVIEW, SHOWN, Call, state_of
from bot.slack.views import check_forms, fields, upload_form
from bot.slack.views.blocks import modal
from bot.slack.views.fields import FormField
from bot.slack.views.markup import input_block, plain, section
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
"""The menus that decide which fields a form has carry this action id."""
_FACTS = arguments_of(AnyContract)
_LAST = ("customer_no", "contact", "address", "email", "phone", "by_post", "site", "remark")
"""A contract's form ends with these optional facts, under a heading of their own."""
_LONGEST_IN_STATE = 40
_TOPIC = "@topic"
_CONTRACT = "@contract"


class FormState(NamedTuple):
    """The state is what a form remembers in its metadata."""

    command: str
    topic: str
    """The topic is the operation's name within its command."""
    ref: str | None
    stored: dict[str, str]
    """An edit form was filled with these facts. Only what differs from them is changed.

    A long text is kept as its digest, since Slack takes only 3,000 characters of metadata.
    """
    origin: Origin
    nonce: str
    """The nonce is in every block id, as Slack keeps a field's content while its id is the same."""
    shown: str | None = None
    """The contract was in this state when the form was opened."""

    @classmethod
    def of(cls, view: Json) -> Self:
        state = cls(*json.loads(view["private_metadata"]))
        return state._replace(origin=Origin(*state.origin))

    def block_id(self, field: str) -> str:
        return f"{field}:{self.nonce}"

    def call(self, view: Json) -> Call:
        """Return the call that the form's entries stand for."""
        entered = {
            block_id.partition(":")[0]: fields.entered_text(state)
            for block_id, elements in view["state"]["values"].items()
            for state in elements.values()
        }
        topic = entered.pop(_TOPIC, "") or self.topic
        ref = entered.pop(_CONTRACT, self.ref)
        words = {
            field: text
            for field, text in entered.items()
            if self.stored.get(field, "") not in (text, _shortened(text))
        }
        if self.shown and ref == self.ref:
            words[SHOWN] = self.shown
        return Call(self.command, topic, ref or None, words)


def _shortened(text: str) -> str:
    if len(text) <= _LONGEST_IN_STATE:
        return text
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:_LONGEST_IN_STATE]


async def form_view(call: Call, request: Request, origin: Origin) -> Json:
    if call[:2] == IMPORT[:2]:
        request.require_access(changes=True)
        return upload_form.upload_form(request.language)
    if call[:2] == CHECK[:2]:
        request.require_access()
        return check_forms.upload_form(request.language)
    return await _operation_form(call.without(PREVIEW, SHOWN), request, origin)


async def _operation_form(call: Call, request: Request, origin: Origin) -> Json:
    catalogue = catalogue_of(request.store.rulebook)
    language = request.language
    operation = catalogue.of(call)
    operation.check_access(request, call)
    contract = None
    if call.ref and operation.takes_contract:
        contract = await register.get(request.store, call.ref)
    family = request.store.rulebook.find_family(
        contract.family if contract else call.words.get("family", "")
    )
    if contract and family and not call.words:
        steps = family.next_steps(contract, request.context())
        call = call._replace(words=next((s.words for s in steps if s.topic == operation.name), {}))
    form_fields = list(_fields(operation, call, contract, family, request))
    stored = {}
    if contract and any(_FACTS.get(a.field) is a for a in operation.arguments):
        stored = {fact: written(value) for fact, value in contract.facts().items()}
    state = FormState(
        call.command,
        operation.name,
        contract.ref if contract else None,
        {fact: _shortened(text) for fact, text in stored.items()},
        origin,
        secrets.token_hex(3),
        state_of(contract) if contract and operation.access is Access.CHANGES else None,
    )

    siblings = [o for o in catalogue.operations[call.command] if o.arguments or o.needs_contract]
    menu = fields.select([(o.name, o.title) for o in siblings], operation.name, language)
    blocks = [_menu(state.block_id(_TOPIC), _("What for?").render(language), menu, optional=False)]
    if operation.takes_contract and not request.read_denial:
        blocks.append(_contract_menu(state, contract, operation, request))
    for field in sorted(form_fields, key=_place):
        if field.argument is _FACTS[_LAST[0]]:
            heading = _("Customer and remark").render(language)
            blocks += [{"type": "divider"}, section(f"*{heading}*")]
        field = field._replace(text=field.text or stored.get(field.argument.field, ""))
        block = fields.field_block(field, state.block_id(field.argument.field), operation, request)
        if field.argument is _FACTS["family"]:
            block["dispatch_action"] = True
            block["element"]["action_id"] = REDRAW
        blocks.append(block)
    title = neutral("/{command}", command=call.command)
    metadata = json.dumps(state, ensure_ascii=False)
    submit = _submit_label(operation)
    return modal(title, blocks, language, submit, callback_id=CALLBACK, private_metadata=metadata)


def _place(field: FormField) -> int:
    name = field.argument.field
    return _LAST.index(name) if name in _LAST and field.argument is _FACTS[name] else -1


def _submit_label(operation: Operation) -> Text:
    if operation.access is Access.CHANGES:
        return _("Save")
    return _("Calculate") if operation.calculation else _("Show")


def error_block(view: Json, field: str | None) -> str:
    """Return the block id of the field at fault if the form has it, or else of the first menu."""
    state = FormState.of(view)
    names = [field, _CONTRACT] if field == "ref" else [field or ""]
    present = (id_ for id_ in map(state.block_id, names) if id_ in view["state"]["values"])
    return next(present, state.block_id(_TOPIC))


def _fields(
    operation: Operation,
    call: Call,
    contract: Contract | None,
    family: Family[Any, Any] | None,
    request: Request,
) -> Iterator[FormField]:
    calculation = operation.calculation
    known = {}
    if calculation and contract and contract.family in calculation.families:
        known = calculation.stored_facts({}, request.context(contract))
    catalogue = catalogue_of(request.store.rulebook)
    tariffs = family.tariffs if family else catalogue.tariffs(operation)
    arguments = operation.arguments_for(family) if operation.arguments_for else operation.arguments
    for argument in arguments:
        if not argument.typed_only:
            field = argument.field
            text = call.words.get(field, argument.chosen)
            required = argument.required and field not in known
            otherwise = known.get(field, argument.default)
            yield FormField(argument, text, required, otherwise, tariffs)


def _contract_menu(
    state: FormState, contract: Contract | None, operation: Operation, request: Request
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
    return _menu(state.block_id(_CONTRACT), label, menu, optional=not operation.needs_contract)


def _menu(block_id: str, label: str, element: Json, *, optional: bool) -> Json:
    element = element | {"action_id": REDRAW}
    return input_block(block_id, label, element, optional=optional, dispatch_action=True)
