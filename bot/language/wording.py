"""Word what the bot says to a sentence: an answer, a proposal, or a clarifying question."""

from contextlib import suppress

from bot.language.topics.offers import Completeness, OfferedCall
from bot.language.understand import Understanding
from bot.operations.base.operation import Access, Operation
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.replies.labels import labelled, named
from bot.replies.reply import Button, Call, Entry, Reply, Then
from calculators.answer import Answer, Refusal
from calculators.text import Text, _, code, join


def answered(reply: Reply, understanding: Understanding, request: Request) -> Reply:
    offer = understanding.offers[0]
    title = _operation(offer, request).title
    reply.command = offer.call
    reply.lead = join([title, code(offer.call.typed())], " · ")
    reply.understood = [part for part in reply.understood if part is not title]
    reply.answer.notes[:0] = _notes_on_typos(understanding)
    return reply


def asking_back(understanding: Understanding, request: Request) -> Reply:
    """Ask what was meant if there is a doubt, and otherwise whether to make the change."""
    if understanding.doubt:
        return _question(understanding.doubt, understanding.offers, request)
    return _proposal(understanding, request)


def _proposal(understanding: Understanding, request: Request) -> Reply:
    offer = understanding.offers[0]
    operation = _operation(offer, request)
    operation.check_access(request, offer.call)
    answer = Answer(_("Shall I do this? {title}", title=operation.title))
    answer.note(
        *_notes_on_typos(understanding),
        _("Nothing is stored yet. As a command: {command}", command=code(offer.call.typed())),
    )
    buttons = [_run_button(offer, operation)._replace(style="primary")]
    if operation.arguments:
        buttons.append(Button(_("Change inputs"), offer.call, Then.FORM))
    return Reply(answer, _details(offer, request), buttons=buttons, proposal=offer.call)


def _question(doubt: Text, offers: list[OfferedCall], request: Request) -> Reply:
    reply = Reply(Answer(doubt), refused=True, asks_back=True)
    reply.choices = [
        each.call for each in offers if each.completeness is not Completeness.FORM_ONLY
    ]
    reply.entries = [_choice(offer, request) for offer in offers]
    if not offers:
        reply.answer.note(
            _("Ask as you would ask a colleague: “What does gigakraft 250 cost over 24 months?”")
        )
        reply.buttons.append(Button(_("Help"), Call("fristbot", "help")))
    return reply


def _notes_on_typos(understanding: Understanding) -> list[Text]:
    sentence = understanding.sentence
    contract = understanding.offers[0].contract
    return [
        _(
            "I take “{typed}” to mean {name}.",
            typed=sentence.quote(entity.at),
            name=contract.customer,
        )
        for entity in sentence.entities
        if entity.has_typo and contract
    ]


def _choice(offer: OfferedCall, request: Request) -> Entry:
    operation = _operation(offer, request)
    details = _details(offer, request)
    lines = [join(details, " · ")] if details else []
    if offer.completeness is Completeness.WHOLE:
        button = _run_button(offer, operation)
        return Entry(operation.title, lines, [code(offer.call.typed())], [button])
    button = Button(_("Open the form"), offer.call, Then.FORM)
    return Entry(operation.title, lines, buttons=[button])


def _run_button(offer: OfferedCall, operation: Operation) -> Button:
    if operation.access is not Access.CHANGES:
        return Button(_("Go ahead") if operation.stores else _("Show"), offer.call, Then.TURN)
    call = offer.call.shown_for(offer.contract) if offer.contract else offer.call
    return Button(_("Save"), call, Then.TURN)


def _details(offer: OfferedCall, request: Request) -> list[Text]:
    operation = _operation(offer, request)
    words = offer.call.words
    values = {}
    for argument in operation.arguments:
        if argument.field in words:
            with suppress(Refusal):
                values[argument.field] = request.reader.read(argument, words[argument.field])
    contract = [named(offer.contract)] if offer.contract else []
    return [*contract, *labelled(operation.arguments, values, request.store.rulebook)]


def _operation(offer: OfferedCall, request: Request) -> Operation:
    return catalogue_of(request.store.rulebook).of(offer.call)
