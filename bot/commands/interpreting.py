"""Decide what a typed text or a button's call asks for. Nothing is stored here."""

from dataclasses import replace

from bot.commands.customer_words import MOST_DIGITS_OF_A_FEE
from bot.commands.lookup import Ambiguous
from bot.commands.misreading import MisreadingCheck
from bot.commands.outcomes import AskBack, CallTarget, Interpretation, Refuse, RunCall
from bot.commands.parsing import BareCommand, ParsedCommand, parse_command
from bot.commands.splitting import TypedText
from bot.language.search import ContractSearch
from bot.language.understand import understand
from bot.operations.base.operation import Operation
from bot.operations.base.rehearsal import objection_to
from bot.operations.base.request import Request
from bot.operations.base.running import contract_of
from bot.operations.catalogue import catalogue_of
from bot.replies.reply import Call
from calculators.answer import Refusal


async def interpret(typed: TypedText, request: Request) -> Interpretation:
    """Read the text as a command if it is a sound command, and as a sentence otherwise.

    Command parsing is lenient, so a sentence may parse with its values in the wrong places. Unless
    the text can only be a command, the parse is therefore checked before it is trusted.
    """
    search = ContractSearch(request)
    parsed = await parse_command(typed, search, request)
    as_command = _as_command(parsed)
    is_only_a_command_name = not typed.text or isinstance(parsed.refusal, BareCommand)
    if as_command and (typed.has_equals_sign or is_only_a_command_name):
        return as_command
    if as_command and _is_a_number_of_several(typed, parsed):
        return as_command
    if call := parsed.call:
        if (operation := parsed.operation) is None:  # The text asks for help.
            return RunCall(parsed)
        if await MisreadingCheck(typed.text, parsed, operation, call, search, request).is_misread():
            as_command = None
        elif not await _has_a_faulty_argument(parsed, operation, call, request):
            return RunCall(parsed)

    understanding = await understand(typed.text, typed.slash, search, request)
    if understanding.doubt:
        # The text is not a clear sentence either. If it looks like a mistyped command, the
        # command's own error helps more than a clarifying question.
        may_be_a_command = parsed.names_operation or not understanding.names_topic_or_contract
        if as_command and understanding.lacks_function_words and may_be_a_command:
            return as_command
        return AskBack(parsed, understanding)
    offer = understanding.offers[0]
    operation = catalogue_of(request.store.rulebook).of(offer.call)
    target = CallTarget(operation.command, operation, offer.contract, offer.call)
    return AskBack(target, understanding) if operation.stores else RunCall(target, understanding)


async def interpret_call(call: Call, request: Request) -> RunCall | Refuse:
    """Find the operation and the contract that a button's or a form's call names."""
    target = CallTarget(call.command, call=call)
    try:
        operation = catalogue_of(request.store.rulebook).of(call)
        target = replace(target, operation=operation)
        return RunCall(replace(target, contract=await contract_of(call, operation, request)))
    except Refusal as refusal:
        return Refuse(target, refusal)


def _as_command(parsed: ParsedCommand) -> RunCall | Refuse | None:
    if parsed.refusal:
        return Refuse(parsed, parsed.refusal)
    return RunCall(parsed) if parsed.call else None


def _is_a_number_of_several(typed: TypedText, parsed: ParsedCommand) -> bool:
    """Tell whether the text is only a long number that several contracts have, and so no value."""
    text = " ".join(word.text for word in typed.words)
    is_long_number = text.isdecimal() and len(text) > MOST_DIGITS_OF_A_FEE
    return is_long_number and isinstance(parsed.refusal, Ambiguous)


async def _has_a_faulty_argument(
    parsed: ParsedCommand, operation: Operation, call: Call, request: Request
) -> bool:
    """Tell whether the operation objects to a value, which may then be in the wrong place.

    Some faults show only in a dry run, for example a day of notice before the contract's start.
    """
    clears_a_fact = "" in call.words.values()
    if operation.ends_in_prose or clears_a_fact or not call.words:
        return False
    if operation.needs_contract and parsed.contract is None:
        return True
    if not (operation.calculation or operation.stores):
        # A dry run of a query such as `/contract list` is slow, so only the values are checked.
        given = (argument for argument in operation.arguments if argument.field in call.words)
        return not all(request.reader.fits(each, call.words[each.field]) for each in given)
    objection = await objection_to(operation, call, request, parsed.contract)
    if objection and operation.stores:
        # If Slack has sent this request twice, the objection may only be that the first one has
        # already stored the change.
        await request.store.refuse_if_repeated(request.actor)
    return bool(objection and objection.argument)
