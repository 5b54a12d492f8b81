"""``/contract erase``: a contract, or all of a customer's, for good."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated

from bot.operations.base.change_sets import (
    ChangeSet,
    confirming,
    fingerprint_of,
    likeness_warning,
    store_or_preview,
)
from bot.operations.base.operation import Access, Asked, operation
from bot.operations.base.request import Request
from bot.replies.labels import named, some_of
from bot.replies.reply import Reply
from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Arg, Inputs
from calculators.contracts.contract import Contract
from calculators.text import Text, _, join
from reminders.register import erasure, records

MOST_NAMED = 20


class EraseInputs(Inputs):
    whole_customer: Annotated[
        v.Flag, Arg(_("All of this customer's contracts"), "kunde", "customer")
    ] = False
    confirm: Annotated[v.Flag, Arg(_("Confirmed"), "bestätigen")] = False


@operation(
    "contract",
    "erase",
    "löschen",
    "delete",
    title=_("Erase a contract or a customer, history included"),
    example="G-102",
    access=Access.CHANGES,
    needs_contract=True,
)
async def erase(asked: Asked, inputs: EraseInputs) -> Reply:
    namesakes = await erasure.namesakes_of(asked.request.store, asked.contract)
    every = [asked.contract, *namesakes.same_customer]
    chosen = every if inputs.whole_customer else every[:1]
    headline = _("Erase {refs} for good, history included? Add `confirm=yes`.", refs=_refs(chosen))
    preview = Reply(
        Answer(headline),
        [_in_words(asked.contract)],
        buttons=[confirming(_("Erase"), asked.call, _fingerprint(chosen), "danger")],
        refused=True,
        faulty_field="confirm",
    )
    if others := namesakes.same_customer:
        listed = some_of([_in_words(each) for each in others[:MOST_NAMED]], len(others))
        preview.answer.note(_("This customer also has: {contracts}", contracts=listed))
    if every != chosen:
        label = _("Erase all {n} of this customer", n=len(every))
        call = asked.call.with_words(whole_customer="yes")
        preview.buttons.append(confirming(label, call, _fingerprint(every), "danger"))
    remarks = _on_namesakes(namesakes.elsewhere)
    preview.answer.note(*remarks)
    store = partial(_erased, chosen, remarks if inputs.whole_customer else [], asked.request)
    warning = likeness_warning(asked)
    if asked.request.in_form and chosen[1:]:
        warning = _("Nothing is stored yet, as the form did not list these contracts. Check them.")
    change_set = ChangeSet(_fingerprint(chosen), preview, store, warning)
    return await store_or_preview(asked, change_set, None)


async def _erased(contracts: Sequence[Contract], remarks: list[Text], request: Request) -> Reply:
    await erasure.erase(request.store, contracts, request.actor)
    answer = Answer(_("Erased: {refs}", refs=_refs(contracts)), {"count": len(contracts)})
    answer.note(*remarks, _("Messages already in Slack, exports and backups are not touched."))
    if not await erasure.overwrite_remains(request.store):
        answer.note(
            _(
                "Something is reading the database file, so the erased data is not overwritten "
                "in it yet. The scheduler does that once the file is free."
            )
        )
    return Reply(answer, stored=answer.headline)


def _fingerprint(contracts: Sequence[Contract]) -> str:
    return fingerprint_of(*map(records.as_facts, contracts))


def _on_namesakes(elsewhere: Sequence[Contract]) -> list[Text]:
    if not elsewhere:
        return []
    listed = some_of([_in_words(each) for each in elsewhere[:MOST_NAMED]], len(elsewhere))
    return [_("Not included, as the same name has another address: {contracts}", contracts=listed)]


def _refs(contracts: Sequence[Contract]) -> Text:
    return some_of([each.ref for each in contracts[:MOST_NAMED]], len(contracts))


def _in_words(contract: Contract) -> Text:
    return join(filter(None, [named(contract), contract.address]), " · ")
