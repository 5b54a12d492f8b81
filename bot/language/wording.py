"""What the bot says to a sentence: an answer, a proposal, or a question back."""

from contextlib import suppress

from bot.language.topics.offers import Fitness, Offer
from bot.language.understand import Verdict
from bot.operations.base.operation import Access, Operation
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.replies.labels import labelled, named
from bot.replies.reply import Button, Call, Entry, Reply, Then
from calculators.answer import Answer, Refusal
from calculators.text import Text, _, code, join

_HELP = Button(_("Help"), Call("fristbot", "help"))


def answered(reply: Reply, verdict: Verdict, request: Request) -> Reply:
    offer = verdict.offers[0]
    title = _topic(offer, request).title
    reply.command, reply.lead = offer.call, join([title, code(offer.call.typed())], " · ")
    reply.understood = [part for part in reply.understood if part is not title]
    reply.answer.notes[:0] = _typos(verdict)
    return reply


def proposal(verdict: Verdict, request: Request) -> Reply:
    offer = verdict.offers[0]
    topic = _topic(offer, request)
    request.allow(changes=topic.access is Access.CHANGES)
    answer = Answer(_("Shall I do this? {title}", title=topic.title))
    answer.note(
        *_typos(verdict),
        _("Nothing is stored yet. As a command: {command}", command=code(offer.call.typed())),
    )
    buttons = [_running(offer, topic)._replace(style="primary")]
    if topic.arguments:
        buttons.append(Button(_("Change inputs"), offer.call, Then.FORM))
    return Reply(answer, _details(offer, request), buttons=buttons, proposal=offer.call)


def question_back(verdict: Verdict, request: Request) -> Reply:
    assert verdict.doubt
    reply = Reply(Answer(verdict.doubt), refused=True, asks_back=True)
    reply.choices = [each.call for each in verdict.offers if each.fitness is not Fitness.FORM_ONLY]
    reply.entries = [_choice(offer, request) for offer in verdict.offers]
    if not verdict.offers:
        reply.answer.note(
            _("Ask as you would ask a colleague: “What does gigakraft 250 cost over 24 months?”")
        )
        reply.buttons.append(_HELP)
    return reply


def _typos(verdict: Verdict) -> list[Text]:
    sentence, contract = verdict.sentence, verdict.offers[0].contract
    return [
        _("I take “{typed}” to mean {name}.", typed=sentence.quote(find.at), name=contract.customer)
        for find in sentence.finds
        if find.mended and contract
    ]


def _choice(offer: Offer, request: Request) -> Entry:
    topic, details = _topic(offer, request), _details(offer, request)
    lines = [join(details, " · ")] if details else []
    if offer.fitness is Fitness.WHOLE:
        return Entry(topic.title, lines, [code(offer.call.typed())], [_running(offer, topic)])
    return Entry(topic.title, lines, buttons=[Button(_("Open the form"), offer.call, Then.FORM)])


def _running(offer: Offer, topic: Operation) -> Button:
    label = (
        _("Save")
        if topic.access is Access.CHANGES
        else _("Go ahead")
        if topic.stores
        else _("Show")
    )
    changes_it = topic.access is Access.CHANGES and offer.call.ref
    call = offer.call.shown_for(offer.contract) if changes_it and offer.contract else offer.call
    return Button(label, call, Then.TURN)


def _details(offer: Offer, request: Request) -> list[Text]:
    topic, words, values = _topic(offer, request), offer.call.words, {}
    for argument in topic.arguments:
        if argument.field in words:
            with suppress(Refusal):
                values[argument.field] = request.reader.read(argument, words[argument.field])
    contract = [named(offer.contract)] if offer.contract and offer.call.ref else []
    return [*contract, *labelled(topic.arguments, values, request.store.rulebook)]


def _topic(offer: Offer, request: Request) -> Operation:
    return catalogue_of(request.store.rulebook).of(offer.call)
