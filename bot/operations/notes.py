"""Add a note to a contract, or a follow-up, which is a day of one's own to be reminded on."""

import datetime
from typing import Annotated

from bot.operations.base.change_set import ChangeSet
from bot.operations.base.operation import Access, Asked, operation
from bot.operations.base.request import Request
from bot.operations.parts.contract_changes import change_to_one
from bot.replies import entries
from bot.replies.labels import recipient
from bot.replies.reply import Entry, Reply
from calculators import vocabulary as v
from calculators.answer import Refusal
from calculators.arguments import Arg, Inputs
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import SharedDeadline
from calculators.contracts.notes import Note, OwnDate, RemarkText
from calculators.text import Text, _, join
from reminders import planning
from reminders.planning import responsible_for, step_day, steps_in_force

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
async def note(asked: Asked, inputs: NoteInputs) -> ChangeSet:
    noted = asked.contract.with_event(Note, asked.request.today, {}, text=inputs.text)
    return change_to_one(asked, noted)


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
async def follow_up(asked: Asked, inputs: FollowUpInputs) -> ChangeSet:
    request = asked.request
    contract = asked.contract
    due = inputs.date
    if due < request.today:
        raise Refusal(_("`date` is {day}, which has passed.", day=due), "date")
    is_new = all((e.due, e.text) != (due, inputs.text) for e in contract.events_of(OwnDate))
    if is_new:
        contract = contract.with_event(OwnDate, request.today, {}, due=due, text=inputs.text)
    found = await planning.deadlines_of(request.store, contract, request.context(), due, due)
    follow_ups = [
        (d, mark) for d, mark in found if (d.kind, d.due) == (SharedDeadline.FOLLOW_UP, due)
    ]

    def complete(reply: Reply) -> None:
        reply.answer.values |= {"kind": SharedDeadline.FOLLOW_UP.value, "due": due}
        for deadline, mark in follow_ups:
            title = entries.when(deadline, request.today)
            if mark.done and not is_new:  # A new follow-up reopens the others of its day.
                reopening = [entries.reopen(contract, deadline)]
                reply.entries = [Entry(title, [_("Marked as done.")], (), reopening)]
                return
            buttons = entries.actions(contract, deadline, request.today)
            reply.entries = [Entry(title, [deadline.situation], (), buttons)]
        reply.answer.note(_who_is_reminded(contract, due, request))

    return change_to_one(asked, contract, complete)


def _who_is_reminded(contract: Contract, due: datetime.date, request: Request) -> Text:
    team = request.store.team
    steps = steps_in_force(team, contract.family, SharedDeadline.FOLLOW_UP)
    if not steps:
        return _("Reminders of follow-ups are turned off. See `/fristbot settings`.")
    day = max(step_day(due, min(steps)), request.today)
    people = join(map(recipient, responsible_for(contract, team, day)))
    return _("I remind {who} on {day:weekday}.", who=people, day=day)
