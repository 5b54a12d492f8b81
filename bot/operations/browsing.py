"""Show the register: one contract, a list of contracts, or a contract's history."""

from typing import Annotated

from bot.operations.base.operation import Asked, operation
from bot.operations.base.paging import Page, offset, paged
from bot.operations.base.request import Request
from bot.operations.parts.arguments import Owner
from bot.operations.parts.card import card
from bot.operations.parts.contract_entry import contract_entry
from bot.operations.parts.states import State, is_in_state
from bot.replies.history_lines import history_line
from bot.replies.labels import labelled, named, recipient
from bot.replies.reply import Button, Call, Reply, Then
from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Arg, Inputs, arguments_of
from calculators.contracts.contract import Contract
from calculators.text import _, ngettext
from reminders import register

PAGE = 15


class ListInputs(Inputs):
    search: Annotated[v.Name, Arg(_("Search"), "text", "kunde", "customer")] = ""
    family: v.Provider | None = None
    state: Annotated[State | None, Arg(_("Status"), "zustand")] = None
    owner: Owner | None = None
    page: Page = 1


class HistoryInputs(Inputs):
    page: Page = 1


@operation(
    "contract",
    "show",
    "zeigen",
    "anzeigen",
    title=_("Show a contract"),
    example="G-101",
    needs_contract=True,
)
async def show(asked: Asked) -> Reply:
    reply = await card(asked.contract, asked.request)
    reply.buttons.append(Button(_("Share in channel"), asked.call, Then.SHARE))
    return reply


@operation(
    "contract",
    "list",
    "liste",
    "alle",
    "all",
    "find",
    "suche",
    "search",
    title=_("List or search contracts"),
    example="family=gresten",
    positional=("family", "state", "owner", "search"),
)
async def list_contracts(asked: Asked, inputs: ListInputs) -> Reply:
    request = asked.request
    rulebook = request.store.rulebook
    owners = await request.owners(inputs.owner)
    families = rulebook.families_of(inputs.family)
    typed = dict(asked.typed)
    if await _is_a_customers_address(inputs, owners, request):
        typed |= {"owner": None, "search": inputs.owner}
        owners = ()
    selection = await register.searching_for(request.store, typed.get("search") or "")
    selection = selection._replace(owners=owners, families=families)
    found, total = await _read_page(request, selection, inputs.state, offset(inputs.page, PAGE))
    answer = Answer(ngettext("{n} contract", "{n} contracts", total), {"count": total})
    if not total and not any(selection) and not inputs.state:
        answer.note(_("Add one with `/contract add …`, or a whole list with `/contract import`."))
    filters = [a for a in arguments_of(ListInputs).values() if a.field != "page"]
    reply = Reply(
        answer,
        labelled(filters, typed, rulebook),
        [contract_entry(contract, request) for contract in found],
        buttons=[
            Button(_("Filter"), asked.call, Then.FORM),
            Button(_("Add a contract"), Call("contract", "add"), Then.FORM),
        ],
    )
    return paged(reply, asked.call, inputs.page, PAGE, total)


async def _is_a_customers_address(
    inputs: ListInputs, owners: tuple[str, ...], request: Request
) -> bool:
    """Tell whether an e-mail address that was taken for an owner's is only a customer's."""
    if inputs.search or not inputs.owner or "@" not in inputs.owner:
        return False
    is_known = await register.name_words(request.store, register.detail_words(inputs.owner))
    return bool(is_known) and not await register.count(request.store, register.Selection(owners))


async def _read_page(
    request: Request, selection: register.Selection, state: State | None, skip: int
) -> tuple[list[Contract], int]:
    """Return one page of the selected contracts, and how many there are in all."""
    store = request.store
    if state is None:
        async with store.at_one_moment() as moment:
            found = await register.page(moment, selection, PAGE, skip)
            return found, await register.count(moment, selection)
    # A state is worked out from the facts, so the database cannot select by it.
    context = request.context()
    found = []
    total = 0
    async for contract in register.scan(store, selection):
        if is_in_state(state, contract, store.rulebook, context):
            if skip <= total < skip + PAGE:
                found.append(contract)
            total += 1
    return found, total


@operation(
    "contract",
    "history",
    "verlauf",
    "historie",
    "log",
    title=_("Who changed what, and who was reminded"),
    example="G-101",
    needs_contract=True,
)
async def show_history(asked: Asked, inputs: HistoryInputs) -> Reply:
    store = asked.request.store
    history = await register.history_of(store, asked.contract.ref)
    lines = [
        history_line(entry, recipient(entry.who), store.rulebook)
        for entry in history[offset(inputs.page, PAGE) :][:PAGE]
    ]
    answer = Answer(
        _("History of {contract}", contract=named(asked.contract)), {"count": len(history)}
    )
    return paged(Reply(answer, lines=lines), asked.call, inputs.page, PAGE, len(history))
