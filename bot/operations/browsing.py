"""Show the register: one contract, a list of contracts, or a contract's history."""

from typing import Annotated

from bot.operations.base.operation import Asked, operation
from bot.operations.base.paging import Page, offset, paged
from bot.operations.base.request import Request
from bot.operations.parts.arguments import Owner
from bot.operations.parts.card import card
from bot.operations.parts.states import State, is_in_state, last_day_of
from bot.replies.differences import differences
from bot.replies.labels import labelled, named, owner_in_words, recipient
from bot.replies.reply import Button, Call, Entry, Reply, Then, card_button
from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Arg, Inputs, arguments_of
from calculators.contracts.contract import UNREADABLE, Contract
from calculators.rulebook import Rulebook
from calculators.text import Text, _, join, neutral, ngettext
from reminders import clock, register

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
    selection = register.Selection(owners, families, inputs.search)
    found, total = await _read_page(request, selection, inputs.state, offset(inputs.page, PAGE))
    answer = Answer(ngettext("{n} contract", "{n} contracts", total), {"count": total})
    if not total and selection == register.EVERY_CONTRACT and not inputs.state:
        answer.note(_("Add one with `/contract add …`, or a whole list with `/contract import`."))
    filters = [a for a in arguments_of(ListInputs).values() if a.field != "page"]
    reply = Reply(
        answer,
        labelled(filters, asked.typed, rulebook),
        [_as_entry(contract, request) for contract in found],
        buttons=[
            Button(_("Filter"), asked.call, Then.FORM),
            Button(_("Add a contract"), Call("contract", "add"), Then.FORM),
        ],
    )
    return paged(reply, asked.call, inputs.page, PAGE, total)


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


def _as_entry(contract: Contract, request: Request) -> Entry:
    rulebook = request.store.rulebook
    context = request.context()
    if contract.family == UNREADABLE:
        return Entry(
            named(contract), [_("The stored data of {ref} cannot be read.", ref=contract.ref)]
        )
    family = rulebook.families.get(contract.family)
    last_day = last_day_of(contract, rulebook, context)
    ended = last_day and last_day < request.today
    details = [
        family.title if family else contract.family,
        contract.tariff,
        owner_in_words(contract.owner),
        last_day and (_("ended {day}", day=last_day) if ended else _("ends {day}", day=last_day)),
        is_in_state(State.UNSURE, contract, rulebook, context) and State.UNSURE.label,
    ]
    line = join(filter(None, details), " · ")
    return Entry(named(contract), [line], buttons=[card_button(_("Open"), contract)])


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
        neutral(
            "{day} {time} · {what}",
            day=clock.in_vienna(entry.at).date(),
            time=f"{clock.in_vienna(entry.at):%H:%M}",
            what=_history_entry_in_words(entry, store.rulebook),
        )
        for entry in history[offset(inputs.page, PAGE) :][:PAGE]
    ]
    answer = Answer(
        _("History of {contract}", contract=named(asked.contract)), {"count": len(history)}
    )
    return paged(Reply(answer, lines=lines), asked.call, inputs.page, PAGE, len(history))


def _history_entry_in_words(entry: register.HistoryEntry, rulebook: Rulebook) -> Text:
    who = recipient(entry.who)
    what = entry.what
    if isinstance(what, register.FactsChanged):
        if what.before is None:
            return _("{who} added the contract", who=who)
        if what.undoes:
            changes = join(differences(what.after, what.before, rulebook), "; ")
            return _("{who} undid {changes}", who=who, changes=changes)
        changes = join(differences(what.before, what.after, rulebook), "; ")
        return _("{who} changed {changes}", who=who, changes=changes)
    if isinstance(what, register.LetterWritten):
        return _("{who} made a letter: {kind}", who=who, kind=what.kind.label)
    about = neutral(
        "{kind} ({due})", kind=what.kind.label if what.kind else _("News"), due=what.due
    )
    if isinstance(what, register.MessageDelivered):
        if what.error:
            return _(
                "{about}: {who} could not be reached ({error})",
                about=about,
                who=who,
                error=what.error,
            )
        return _("{about}: sent to {who}", about=about, who=who)
    if until := what.mark.snoozed_until:
        return _("{about}: snoozed until {day} by {who}", about=about, day=until, who=who)
    if what.mark.done:
        return _("{about}: marked as done by {who}", about=about, who=who)
    return _("{about}: reopened by {who}", about=about, who=who)
