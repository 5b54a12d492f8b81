"""Write a letter to the customer, as text and as a Word file (``/contract letter``)."""

import re
from typing import Annotated

from bot.operations.base.change_set import ChangeSet
from bot.operations.base.operation import Access, Asked, operation
from bot.operations.parts.letters import letter_entry, record_of_letters, word_files
from bot.replies.labels import named
from bot.replies.reply import Button, Call, File, Reply, Then, buttons_for
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal
from calculators.arguments import Arg, Inputs
from calculators.contracts.address import address_gap
from calculators.contracts.letter_kind import LetterKind, SharedLetter
from calculators.rulebook import AnyLetterKind
from calculators.text import _, code, join


class LetterInputs(Inputs):
    kind: Annotated[AnyLetterKind | None, Arg(_("Letter"), "art", "typ", "type")] = None
    year: Annotated[
        v.YearNumber | None,
        Arg(_("Year"), hint=_("Of an index adjustment. The one at hand, if left empty.")),
    ] = None


@operation(
    "contract",
    "letter",
    "brief",
    "schreiben",
    title=_("Write a letter to the customer"),
    example="G-101 kind=isp",
    access=Access.LEAVES_A_TRACE,
    needs_contract=True,
    positional=("kind", "year"),
)
async def write_letter(asked: Asked, inputs: LetterInputs) -> ChangeSet:
    request = asked.request
    contract = asked.contract
    kind = inputs.kind or (SharedLetter.INDEX if inputs.year else _the_only_kind(asked))
    if inputs.year and kind is not SharedLetter.INDEX:
        raise Refusal(_("`year` is only for a letter on an index adjustment."), "year")
    family = request.store.rulebook.family(contract.family)
    letter = family.letter(kind, contract, request.context(), inputs.year)
    files = await word_files(request)
    files.add(letter)

    headline = _("Letter for {contract}: {kind}", contract=named(contract), kind=kind.label)
    values = {"kind": kind.value, "subject": letter.subject, "text": letter.text}
    reply = Reply(Answer(headline, {**values}, notes=letter.notes), entries=[letter_entry(letter)])
    reply.buttons = buttons_for(letter.next_steps, contract)
    if address_gap(contract):
        edit = Call("contract", "edit", contract.ref)
        reply.buttons.append(Button(_("Add the address"), edit, Then.FORM))
    name = re.sub(r"[^\w-]+", "_", contract.ref)
    reply.files = [File(f"Brief-{name}-{kind}-{request.today}.docx", *files.close())]
    return record_of_letters(asked, [contract.ref], kind, reply)


def _the_only_kind(asked: Asked) -> LetterKind:
    """Return the one kind of letter that fits the contract, or refuse if none or several fit."""
    contract = asked.contract
    context = asked.request.context()
    family = asked.request.store.rulebook.family(contract.family)
    tried = dict(family.try_letters(contract, context))
    kinds = [kind for kind, refusal in tried.items() if refusal is None]
    obstacles = [refusal for refusal in tried.values() if refusal]
    if len(kinds) == 1:
        return kinds[0]
    if not family.letters:
        raise Refusal(_("`{name}` does not apply to {family}.", name="letter", family=family.title))
    if not kinds:
        why = join((each.reason for each in obstacles), " ")
        ways_out = {step.label.render("en"): step for each in obstacles for step in each.ways_out}
        raise Refusal(
            _("No letter fits this contract now. {why}", why=why), None, [*ways_out.values()]
        )
    reason = _("Which letter? Choose from: {known}.", known=join(code(f"kind={k}") for k in kinds))
    raise Refusal(reason, "kind", [kind.step()._replace(label=kind.label) for kind in kinds])
