"""Erase a contract, or all of a customer's contracts, for good (``/contract erase``)."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Annotated

from bot.operations.base.change_set import ChangeSet, Stored, confirm_button, fingerprint_of
from bot.operations.base.operation import Access, Asked, operation
from bot.operations.base.request import Request
from bot.operations.parts.contract_changes import likeness_warning
from bot.operations.parts.customer_card import number_in_words
from bot.replies.labels import named, some_of
from bot.replies.reply import Reply
from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Arg, Inputs
from calculators.contracts.contract import Contract
from calculators.contracts.customer import customer_key
from calculators.text import Text, _, join
from reminders import register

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
async def erase(asked: Asked, inputs: EraseInputs) -> ChangeSet:
    namesakes = await register.namesakes_of(asked.request.store, asked.contract)
    every = [asked.contract, *namesakes.same_customer]
    chosen = every if inputs.whole_customer else every[:1]
    refs = _list_some(chosen, lambda each: each.ref)
    headline = _("Erase {refs} for good, history included? Add `confirm=yes`.", refs=refs)
    preview = Reply(
        Answer(headline), [_in_words(asked.contract)], refused=True, faulty_field="confirm"
    )
    if others := namesakes.same_customer:
        listed = _list_some(others, _in_words)
        preview.answer.note(_("This customer also has: {contracts}", contracts=listed))
    if every != chosen:
        label = _("Erase all {n} of this customer", n=len(every))
        call = asked.call.with_words(whole_customer="yes")
        preview.buttons.append(confirm_button(label, call, _fingerprint(every), "danger"))
    remarks = list(_remarks_on_namesakes(namesakes))
    preview.answer.note(*remarks)
    warning = None if _is_named_by_number(asked) else likeness_warning(asked)
    if asked.request.in_form and chosen[1:]:
        warning = _("Nothing is stored yet, as the form did not list these contracts. Check them.")
    summary = _("Erased: {refs}", refs=refs)
    done = Answer(summary, {"count": len(chosen)}, notes=remarks if inputs.whole_customer else [])
    store = partial(_erase, chosen, done, asked.request)
    change_set = ChangeSet(store, summary, _fingerprint(chosen), warning=warning)
    return change_set.with_preview(preview, asked.call, _("Erase"), "danger")


async def _erase(contracts: Sequence[Contract], answer: Answer, request: Request) -> Stored:
    await register.erase(request.store, contracts, request.actor)
    answer.note(_("Messages already in Slack, exports and backups are not touched."))
    if not await register.overwrite_remains(request.store):
        answer.note(
            _(
                "Something is reading the database file, so the erased data is not overwritten "
                "in it yet. The scheduler does that once the file is free."
            )
        )
    return Stored(Reply(answer))


def _fingerprint(contracts: Sequence[Contract]) -> str:
    return fingerprint_of(*map(register.as_facts, contracts))


def _is_named_by_number(asked: Asked) -> bool:
    number = asked.contract.customer_no
    return bool(number and customer_key(number) == customer_key(asked.request.named_as))


def _remarks_on_namesakes(namesakes: register.Namesakes) -> Iterator[Text]:
    if namesakes.elsewhere:
        listed = _list_some(namesakes.elsewhere, _in_words)
        yield _("Not included, as the same name has another address: {contracts}", contracts=listed)
    if namesakes.numbered_otherwise:
        yield _(
            "Not included, as the name is the same but the customer number is not: {contracts}",
            contracts=_list_some(namesakes.numbered_otherwise, _in_words),
        )


def _list_some(contracts: Sequence[Contract], name: Callable[[Contract], object]) -> Text:
    return some_of([name(each) for each in contracts[:MOST_NAMED]], len(contracts))


def _in_words(contract: Contract) -> Text:
    return join(filter(None, [named(contract), number_in_words(contract), contract.address]), " · ")
