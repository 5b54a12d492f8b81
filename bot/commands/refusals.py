"""Word what the bot says when it cannot answer: the cause, and a next step."""

from bot.commands.lookup import Ambiguous
from bot.commands.outcomes import CallTarget
from bot.commands.parsing import BareCommand
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.operations.customers import ABOUT_A_CUSTOMER, candidate
from bot.replies.failures import cause_of_failure
from bot.replies.labels import clipped
from bot.replies.reply import Button, Call, Reply, Then, buttons_for
from calculators.answer import Answer, Refusal
from calculators.text import Text, _
from reminders.storage import Collision, Repeated


def refusal_reply(reason: Text) -> Reply:
    return Reply(Answer(reason), refused=True)


def failure(error: Exception, *, has_stored: bool = False) -> Reply:
    """Name the cause and say what is stored. A bug gets an id that is found in the log."""
    reply = refusal_reply(cause_of_failure(error, has_stored=has_stored))
    reply.stored = _("stored") if has_stored else None
    reply.confirms = has_stored
    return reply


def refused(refusal: Refusal, target: CallTarget, request: Request) -> Reply:
    """Give the reason, with the contracts to choose from, the ways out, or an example."""
    reply = refusal_reply(refusal.reason)
    reply.faulty_field = refusal.argument
    if isinstance(refusal, Ambiguous):
        is_for_customer = target.operation in ABOUT_A_CUSTOMER
        topic = "customer" if is_for_customer else "show"
        reply.entries = [candidate(each, topic) for each in refusal.candidates]
        if is_for_customer:
            reply.answer.headline = _(
                "Which customer do you mean by “{text}”?", text=clipped(refusal.text)
            )
        if refusal.has_more:
            everyone = Call("contract", "list").with_words(search=refusal.text)
            reply.buttons.append(Button(_("List all"), everyone))
    elif refusal.ways_out and target.contract:
        reply.buttons = buttons_for(refusal.ways_out, target.contract)
        reply.asks_back = True
    elif _is_about_what_was_typed(refusal, target.call, request):
        operations = catalogue_of(request.store.rulebook).operations
        example = target.operation or operations[target.command][0]
        reply.answer.note(_("Example: `{usage}`", usage=example.usage))
        if isinstance(refusal, BareCommand):
            reply.form = Call(example.command, example.name)
        _offer_form(reply, refusal, target)
    return reply


def _is_about_what_was_typed(refusal: Refusal, call: Call | None, request: Request) -> bool:
    """Tell whether an example helps. It does not if rights or a contract's state are in the way."""
    is_forbidden = refusal.reason in (request.read_denial, request.change_denial)
    was_understood = call and call.ref and refusal.argument is None
    return not (isinstance(refusal, Repeated | Collision) or is_forbidden or was_understood)


def _offer_form(reply: Reply, refusal: Refusal, target: CallTarget) -> None:
    """Add a button for the form, and open the form at once if no value was typed at all."""
    operation = target.operation
    call = target.call
    if operation is None or not (operation.arguments or operation.needs_contract):
        return
    ref = target.contract.ref if target.contract else None
    form = call or Call(operation.command, operation.name, ref)
    reply.buttons.append(Button(_("Open the form"), form, Then.FORM))
    is_unknown_contract = form.ref and refusal.argument == "ref"
    if call and not call.words and refusal.argument and not is_unknown_contract:
        reply.form = call
