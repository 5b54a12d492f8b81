"""Writing something down: a note on a contract, or a date of one's own to be reminded of."""

from typing import Annotated

from bot.operations.base.operation import Access, Asked, operation
from bot.operations.parts.contract_changes import changed
from bot.replies import entries
from bot.replies.labels import recipient
from bot.replies.reply import Entry, Reply
from calculators import vocabulary as v
from calculators.answer import Refusal
from calculators.arguments import Arg, Inputs
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import DeadlineKind
from calculators.contracts.notes import Note, OwnDate, RemarkText
from calculators.text import _, join
from reminders.planning import agenda
from reminders.planning.steps import in_force, responsible, step_day

Prose = Annotated[RemarkText, Arg(_("Text"), "note", "notiz")]


class NoteInputs(Inputs):
    text: Prose


class FollowUpInputs(Inputs):
    date: Annotated[v.Day, Arg(_("Day"), "datum", "am", "on", "due", "fällig")]
    text: Prose


@operation(
    "contract",
    "note",
    "notiz",
    "vermerk",
    title=_("Add a note to a contract"),
    example="G-101 Hausverwaltung ruft zurück",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("text",),
    ends_in_prose=True,
)
async def note(asked: Asked, inputs: NoteInputs) -> Reply:
    today = asked.request.today
    return await changed(asked, lambda each: each.with_event(Note, today, {}, text=inputs.text))


@operation(
    "deadlines",
    "add",
    "neu",
    "wiedervorlage",
    title=_("Be reminded of a contract on a day of your own"),
    example="G-101 2030-01-15 Hausverwaltung anrufen",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("date", "text"),
    ends_in_prose=True,
)
async def follow_up(asked: Asked, inputs: FollowUpInputs) -> Reply:
    request, due, kind = asked.request, inputs.date, DeadlineKind.FOLLOW_UP
    if due < request.today:
        raise Refusal(_("`date` is {day}, which has passed.", day=due), "date")

    def added(contract: Contract) -> Contract:
        if any((e.due, e.text) == (due, inputs.text) for e in contract.events_of(OwnDate)):
            return contract
        return contract.with_event(OwnDate, request.today, {}, due=due, text=inputs.text)

    reply = await changed(asked, added)
    if reply.refused:
        return reply
    reply.answer.values |= {"kind": kind.value, "due": due}
    contract = added(asked.contract)
    for deadline, mark in await agenda.of_contract(
        request.store, contract, request.context(), due, due
    ):
        if (deadline.kind, deadline.due) == (kind, due):
            title = entries.when(deadline, request.today)
            if mark.done:  # It was there already.
                reopening = [entries.reopen(contract, deadline)]
                reply.entries = [Entry(title, [_("Marked as done.")], (), reopening)]
                return reply
            buttons = entries.actions(contract, deadline, request.today)
            reply.entries = [Entry(title, [deadline.situation], (), buttons)]
    team = request.store.team
    if steps := in_force(team, asked.contract.family, kind):
        day = max(step_day(due, min(steps)), request.today)
        people = join(map(recipient, responsible(asked.contract, team, day)))
        reply.answer.note(_("I remind {who} on {day:weekday}.", who=people, day=day))
    else:
        reply.answer.note(_("Reminders of follow-ups are turned off. See `/fristbot settings`."))
    return reply
