"""List the coming deadlines, and mark a deadline as done, snoozed or open (``/deadlines``)."""

from datetime import date
from typing import Annotated

from pydantic import Field

from bot.operations.base.change_set import ChangeSet, Stored, fingerprint_of
from bot.operations.base.operation import Access, Asked, operation
from bot.operations.base.paging import Page, offset, paged
from bot.operations.parts.arguments import Owner, WhichKind
from bot.replies import entries
from bot.replies.deadline_totals import by_month, remark_on_gaps
from bot.replies.labels import labelled, named
from bot.replies.posts import OVERDUE, digest_as_reply
from bot.replies.reply import Button, Call, Reply, Then
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal
from calculators.arguments import Arg, Inputs, Kind, arguments_of
from calculators.base.periods import DAY
from calculators.contracts.deadline import Deadline, DeadlineKind, SharedDeadline
from calculators.rulebook import AnyDeadlineKind
from calculators.text import _, join, ngettext
from reminders import delivery, planning, register
from reminders.planning import Window
from reminders.register import Mark

PAGE = 10
LOOK_BACK = 400 * DAY
Days = Annotated[int, Kind.COUNT, Field(ge=0, le=3660), Arg(_("Days"), "tagen")]


class OverdueInputs(Inputs):
    owner: Owner | None = None
    kind: WhichKind | None = None
    page: Page = 1


class ListInputs(Inputs):
    days: Days = 90
    owner: Owner | None = None
    kind: WhichKind | None = None
    page: Page = 1


_FILTERS = [arguments_of(ListInputs)[field] for field in ("owner", "kind")]


class WhichDeadline(Inputs):
    kind: Annotated[
        AnyDeadlineKind | None,
        Arg(_("Deadline"), "art", hint=_("The one last reminded of, if left empty.")),
    ] = None
    due: Annotated[v.Day | None, Arg(_("Due"), hint=_("The next one, if left empty."))] = None


class SnoozeInputs(WhichDeadline):
    days: Days = 7
    until: Annotated[v.Day | None, Arg(_("Until"))] = None


@operation(
    "deadlines",
    "list",
    "liste",
    "alle",
    "all",
    title=_("List the open deadlines"),
    example="days=30",
    positional=("days", "owner", "kind"),
)
async def upcoming(asked: Asked, inputs: ListInputs) -> Reply:
    return await _list_upcoming(asked, inputs)


async def _list_upcoming(asked: Asked, inputs: ListInputs) -> Reply:
    request = asked.request
    today = request.today
    owners = await request.covered(inputs.owner)
    window = Window(today, today + inputs.days * DAY, owners, inputs.kind)
    outlook = await planning.outlook(request.store, window, PAGE, offset(inputs.page, PAGE))
    headline = ngettext(
        "{n} open deadline by {day}", "{n} open deadlines by {day}", outlook.number, day=window.last
    )
    answer = Answer(headline, {"count": outlook.number}, notes=remark_on_gaps(outlook))
    if inputs.page == 1:
        answer.chart = by_month(outlook)
    reply = Reply(
        answer,
        labelled(_FILTERS, vars(inputs), request.store.rulebook),
        [entries.summary(each.contract, each.deadline, today) for each in outlook.page],
    )
    if request.me and not inputs.owner:
        reply.buttons.append(
            Button(_("Only mine"), asked.call.with_words(owner="me", page=1), Then.TURN)
        )
    reply.buttons.append(OVERDUE)
    reply.buttons.append(Button(_("Calendar file"), Call("deadlines", "calendar")))
    return paged(reply, asked.call, inputs.page, PAGE, outlook.number)


@operation(
    "deadlines",
    "team",
    title=_("For each person: what is overdue, due soon and at stake"),
    positional=("days", "owner", "kind"),
)
async def team(asked: Asked, inputs: ListInputs) -> Reply:
    """Show the team's digest or, with arguments, the plain list that ``team`` also names."""
    request = asked.request
    listed = await _list_upcoming(asked, inputs)
    if asked.typed:
        return listed
    content = await planning.digest_for(request.store, request.today)
    reply = digest_as_reply(content, request.today)
    reply.answer.values = {**listed.answer.values, "overdue": content.overdue.number}
    return reply


@operation(
    "deadlines",
    "overdue",
    "überfällig",
    "offen",
    "late",
    title=_("List what has passed and still needs someone"),
    positional=("owner", "kind"),
)
async def overdue(asked: Asked, inputs: OverdueInputs) -> Reply:
    request = asked.request
    today = request.today
    window = Window.overdue_on(today, await request.covered(inputs.owner))
    outlook = await planning.outlook(
        request.store, window._replace(kind=inputs.kind), PAGE, offset(inputs.page, PAGE)
    )
    count = outlook.number
    headline = _("Overdue: {n}", n=count) if count else _("Nothing is overdue.")
    reply = Reply(
        Answer(headline, {"count": count}, notes=remark_on_gaps(outlook)),
        labelled(_FILTERS, vars(inputs), request.store.rulebook),
        [
            entries.in_full(c, deadline, today, request.me)
            for c, deadline, _rerouted in outlook.page
        ],
    )
    return paged(reply, asked.call, inputs.page, PAGE, count)


@operation(
    "deadlines",
    "done",
    "erledigt",
    title=_("Stop the reminders of a deadline"),
    example="G-102 wiring",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("kind", "due"),
)
async def done(asked: Asked, inputs: WhichDeadline) -> ChangeSet:
    deadline, before = await _find_deadline(asked, inputs, done=False)
    return _change_of_mark(asked, deadline, before, Mark(done=True))


@operation(
    "deadlines",
    "reopen",
    "öffnen",
    "undo",
    title=_("Have a deadline reminded of again"),
    example="G-102 wiring",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("kind", "due"),
)
async def reopen(asked: Asked, inputs: WhichDeadline) -> ChangeSet:
    deadline, before = await _find_deadline(asked, inputs, done=True)
    return _change_of_mark(asked, deadline, before, register.UNMARKED)


@operation(
    "deadlines",
    "snooze",
    "später",
    "schlummern",
    title=_("Be reminded later, but never past the deadline"),
    example="G-101 isp-signup days=3",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("kind", "days", "until"),
)
async def snooze(asked: Asked, inputs: SnoozeInputs) -> ChangeSet:
    deadline, before = await _find_deadline(asked, inputs, done=False)
    today = asked.request.today
    mark = register.snooze_mark(inputs.until or today + inputs.days * DAY, deadline, today)
    return _change_of_mark(asked, deadline, before, mark)


async def _find_deadline(
    asked: Asked, which: WhichDeadline, *, done: bool
) -> tuple[Deadline, Mark]:
    """Return the deadline that is named, or else the one last reminded of, with its mark.

    ``done`` says whether the caller looks for a deadline that is marked as done.
    """
    request = asked.request
    today = request.today
    ref = asked.contract.ref
    is_named = which.kind or which.due
    last = None if is_named or done else await delivery.last_reminded(request.store, ref)
    kind, due = (last.kind, last.due) if last else (which.kind, which.due)
    if kind is SharedDeadline.CLAIM:
        raise Refusal(
            _("Money that is due is settled with `/contract invoiced` or `/contract waive`.")
        )
    span = due or today - LOOK_BACK, due or today + planning.LOOK_AHEAD
    found = await planning.deadlines_of(request.store, asked.contract, request.context(), *span)
    fitting = [
        (d, mark)
        for d, mark in found
        if kind in (None, d.kind) and due in (None, d.due) and d.kind is not SharedDeadline.CLAIM
    ]
    if not fitting and last and kind:
        raise _done_already(kind, last.due, ref)
    if not fitting:
        raise Refusal(_("{ref} has no such deadline, or not any more.", ref=ref))
    deadline, mark = min(
        fitting,
        key=lambda pair: (
            pair[0].open_until < today,
            bool(is_named or done) and pair[1].done != done,
            abs(pair[0].due - today),
        ),
    )
    if mark.done and not (is_named or done):
        raise _done_already(deadline.kind, deadline.due, ref)
    return deadline, mark


def _done_already(kind: DeadlineKind, due: date, ref: str) -> Refusal:
    return Refusal(
        _(
            "{kind} on {due} is done already. For another deadline of {ref}, name its kind.",
            kind=kind.label,
            due=due,
            ref=ref,
        )
    )


def _change_of_mark(asked: Asked, deadline: Deadline, before: Mark, mark: Mark) -> ChangeSet:
    request = asked.request
    contract = asked.contract
    kind = deadline.kind
    due = deadline.due
    register.check_mark(kind, due, before, mark)
    summary = entries.marking(mark)

    async def store() -> Stored:
        await register.set_mark(request.store, contract.ref, kind, due, mark, request.actor)
        headline = _("{kind} on {due}: {change}", kind=kind.label, due=due, change=summary)
        answer = Answer(headline, {"kind": kind.value, "due": due, **mark._asdict()})
        undo = [] if mark == register.UNMARKED else [entries.reopen(contract, deadline)]
        return Stored(Reply(answer, [named(contract)], buttons=undo))

    if mark == register.UNMARKED:  # Reopening silences nothing, so it cannot be out of date.
        return ChangeSet(store, summary)
    # A mark covers all follow-ups of its day. Their texts go into the fingerprint, so that an old
    # button cannot silence a follow-up that was added after the button was shown.
    texts = deadline.situation.render("en") if kind is SharedDeadline.FOLLOW_UP else ""
    details = Answer(join([entries.one_line(contract, deadline, request.today), summary], ": "))
    return ChangeSet(store, summary, fingerprint_of(kind, due, texts), details)
