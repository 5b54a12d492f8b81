"""Turn each calculation into an operation."""

from functools import partial

from bot.operations.base.operation import Asked, Operation
from bot.replies.labels import clipped, labelled, named
from bot.replies.reply import Button, Call, Reply, Then, buttons_for, card_button
from bot.values.reader import written
from calculators.answer import Bookable, NextStep, Refusal
from calculators.arguments import Kind
from calculators.base.formats import Language
from calculators.base.money import cents
from calculators.calculation import Calculation
from calculators.text import _


def as_operation(calculation: Calculation) -> Operation:
    return Operation(
        command=calculation.command,
        name=calculation.topic,
        title=calculation.title,
        example=calculation.example,
        aliases=calculation.aliases,
        arguments=calculation.arguments,
        positional=tuple(
            a for a in calculation.arguments if a.kind is not Kind.TEXT and not a.named_only
        ),
        run=partial(_answer, calculation),
        calculation=calculation,
    )


async def _answer(calculation: Calculation, asked: Asked) -> Reply:
    call = asked.call
    typed = asked.typed
    contract = asked.optional_contract
    request = asked.request
    rulebook = request.store.rulebook
    context = request.context(contract)
    if contract:
        rulebook.check_applies(calculation, contract)
    for argument in calculation.arguments:
        if argument.field in typed and typed[argument.field] is None:
            raise Refusal(_("`{name}` has no value.", name=argument.name), argument.field)
    inputs = calculation.complete(typed, context)
    answer = calculation.function(inputs, context)

    # Every input is repeated, defaults too, except extras that nobody asked for.
    values = {f: v for f, v in vars(inputs).items() if f in typed or v is False or v != 0}
    values |= answer.assumed
    reply = Reply(
        answer,
        [
            named(contract) if contract else calculation.title,
            *labelled(calculation.arguments, values, rulebook),
        ],
        buttons=[
            Button(_("Share in channel"), call, Then.SHARE),
            Button(_("Change inputs"), call, Then.FORM),
        ],
    )
    if contract:
        steps = [step for step in answer.next_steps if step.is_for_contract]
        if answer.bookable and answer.bookable.amount:
            steps.insert(0, _booking_step(answer.bookable, request.language))
        reply.buttons[:0] = buttons_for(steps, contract)
        reply.buttons.append(card_button(_("Open contract"), contract))
    elif len(calculation.families) == 1 and calculation.main:
        family = rulebook.families[calculation.families[0]]
        facts = {f: written(values[f]) for f in typed if f in family.facts}
        add = Call("contract", "add", None, {"family": family.name, **facts})
        reply.buttons.append(Button(_("Save as contract"), add, Then.FORM))
    reply.buttons += buttons_for(step for step in answer.next_steps if not step.is_for_contract)
    return reply


def _booking_step(bookable: Bookable, language: Language) -> NextStep:
    amount, text, is_sure = bookable
    label = (
        _("Book {amount:eur}", amount=amount)
        if amount > 0
        else _("Book a credit of {amount:eur}", amount=-amount)
    )
    words = {"amount": written(cents(amount)), "text": clipped(text.render(language), 200)}
    return NextStep(label, "book", words, form=not is_sure)
