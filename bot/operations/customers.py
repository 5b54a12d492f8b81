"""Show a customer, and answer a customer's request for their data."""

import re
from asyncio import to_thread

from bot.operations.base.operation import Asked, operation
from bot.operations.base.paging import Page, offset, paged
from bot.operations.base.request import Request
from bot.operations.parts import customer_copy
from bot.operations.parts.customer_card import PAGE, customer_card, number_in_words, title_of
from bot.replies.labels import clipped, named, some_of
from bot.replies.reply import Button, Call, Entry, File, Reply, Then
from calculators.answer import Answer
from calculators.arguments import Inputs
from calculators.contracts.contract import Contract
from calculators.text import _, ngettext
from reminders import register

MOST_SUGGESTED = 3
MOST_NAMED = 10
WHOLE_CUSTOMER = "whole_customer"
"""A flag of this name makes an operation on a contract one on its customer."""


class CustomerInputs(Inputs):
    page: Page = 1


@operation(
    "contract",
    "customer",
    "kunde",
    "kundin",
    title=_("Show a customer with all their contracts"),
    example="Mühlbach",
    needs_contract=True,
)
async def show_customer(asked: Asked, inputs: CustomerInputs) -> Reply:
    request = asked.request
    contract = asked.contract
    contracts = await register.contracts_of_customer(request.store, contract)
    reply = await customer_card(contracts, offset(inputs.page, PAGE), request)
    reply.entries = [*reply.entries, *await _others_who_may_be_meant(contract, request)]
    reply.buttons += [
        Button(_("Edit"), Call("contract", "edit", contract.ref), Then.FORM),
        Button(_("Copy of their data"), Call("contract", "data", contract.ref)),
    ]
    return paged(reply, asked.call, inputs.page, PAGE, len(contracts))


async def _others_who_may_be_meant(contract: Contract, request: Request) -> list[Entry]:
    """Offer the customer whose number is this reference, and customers with the same name."""
    entries = []
    for other in (await register.of_customer(request.store, contract.ref))[:1]:
        if not register.have_one_number(contract, other):
            why = _("{ref} is also the number of this customer.", ref=contract.ref)
            entries.append(candidate(other, "customer")._replace(lines=[why]))
    similar = await register.similar_customers(request.store, contract)
    why = _("Has the same name. If it is the same customer, give both the same customer number.")
    one_of_each = {each.customer_no or each.ref: each for each in reversed(similar)}
    for other in sorted(one_of_each.values(), key=lambda each: each.ref)[:MOST_SUGGESTED]:
        entries.append(candidate(other, "customer")._replace(lines=[why]))
    return entries


def candidate(contract: Contract, topic: str) -> Entry:
    """Offer a contract with what tells it from others, and a button that opens that topic."""
    details = [number_in_words(contract), clipped(contract.site or contract.address or "", 120)]
    button = Button(_("Open"), Call("contract", topic, contract.ref))
    return Entry(named(contract), small_print=details, buttons=[button])


@operation(
    "contract",
    "data",
    "auskunft",
    "datenauskunft",
    title=_("Get a copy of all that is stored about a customer"),
    example="Mühlbach",
    needs_contract=True,
)
async def copy_of_data(asked: Asked) -> Reply:
    from bot.files.exporting.chapters import as_word_file  # docx is slow to load.

    request = asked.request
    contract = asked.contract
    contracts = await register.contracts_of_customer(request.store, contract)
    copy = await customer_copy.collect(contracts, request)
    content = await to_thread(as_word_file, copy.title, copy.chapters, request.language)
    headline = ngettext(
        "The data of {customer}, with {n} contract",
        "The data of {customer}, with {n} contracts",
        len(contracts),
        customer=title_of(contract),
    )
    answer = Answer(headline, {"customer_no": contract.customer_no, "contracts": len(contracts)})
    answer.note(_("Read it before you send it: notes and remarks may name other people."))
    if refs := copy.shortened:
        left_out = _(
            "Left out, as it may be somebody else's: the earlier contact details of {refs}, and "
            "what was stored under another name or customer number. `/contract history …` has it.",
            refs=some_of(refs[:MOST_NAMED], len(refs)),
        )
        answer.note(left_out)
    if similar := await register.similar_customers(request.store, contract):
        namesakes = _(
            "Not included, as no customer number joins them, though the name is the same: "
            "{contracts}. If that is this customer too, get its copy as well.",
            contracts=some_of([named(each) for each in similar[:MOST_NAMED]], len(similar)),
        )
        answer.note(namesakes)
    name = re.sub(r"[^\w-]+", "_", contract.customer_no or contract.ref)
    return Reply(answer, files=[File(f"Auskunft-{name}-{request.today}.docx", content)])


ABOUT_A_CUSTOMER = (show_customer, copy_of_data)
"""For these operations, any one of a customer's contracts stands for the customer."""
