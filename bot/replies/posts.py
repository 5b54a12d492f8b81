"""What the scheduler's posts say. Slack and the demo show the same replies."""

from collections.abc import Sequence
from datetime import date

from bot.replies import entries
from bot.replies.deadline_totals import STAKES, by_kind, remark_on_gaps
from bot.replies.labels import named
from bot.replies.mentions import is_person
from bot.replies.reply import Button, Call, Entry, Reply
from calculators.answer import Answer, Table
from calculators.deadline import DeadlineKind
from calculators.money import ZERO
from calculators.periods import DAY
from calculators.text import Text, _, join, ngettext
from reminders.delivery.sender import Line, Post
from reminders.planning import digest
from reminders.planning.reminder import Digest, Outlook, Reminder, Total

MOST_IN_FULL = 15
"""Each takes three of a message's 50 blocks."""
MOST_LISTED = 60
"""Beyond that a message sums up, and a spreadsheet has the rest."""
FIRST_IN_FULL = 5

_ALL_DEADLINES = Button(_("All deadlines"), Call("deadlines", "list"))
OVERDUE = Button(_("All that is overdue"), Call("deadlines", "overdue"))


def needs_spreadsheet(post: Post) -> bool:
    return len(post.reminders) + len(post.news) > MOST_LISTED


def as_reply(post: Post) -> Reply:
    if post.digest:
        return _digest(post.digest, post.today)
    reply = _news(post.news) if post.news else (_summary if post.is_summary else _reminders)(post)
    if needs_spreadsheet(post):
        reply.answer.note(
            _("The attached spreadsheet lists them all.")
            if post.attached
            else _("The spreadsheet with all of them could not be attached. See `/deadlines`.")
        )
    return reply


def _reminders(post: Post) -> Reply:
    reminders, today = post.reminders, post.today
    reply = Reply(Answer(ngettext("Reminder", "{n} reminders", len(reminders))))
    in_full = len(reminders) if len(reminders) <= MOST_IN_FULL else FIRST_IN_FULL
    reply.entries = [_reminder(each, post) for each in reminders[:in_full]]
    if reminders[in_full:]:
        reply.buttons.append(_ALL_DEADLINES)
        reply.answer.note(STAKES)
    if needs_spreadsheet(post):
        reply.answer.table = _by_kind(reminders)
    else:
        reply.lines = [entries.one_line(r.contract, r.deadline, today) for r in reminders[in_full:]]
    return reply


def _summary(post: Post) -> Reply:
    reminders = post.reminders
    headline = ngettext(
        "In the contracts just taken in, {n} matter is overdue",
        "In the contracts just taken in, {n} matters are overdue",
        len(reminders),
    )
    reply = Reply(Answer(headline), [STAKES], buttons=[OVERDUE])
    listed = reminders[:FIRST_IN_FULL] if needs_spreadsheet(post) else reminders
    reply.lines = [entries.one_line(r.contract, r.deadline, post.today) for r in listed]
    if len(reminders) > MOST_IN_FULL:
        reply.answer.table = _by_kind(reminders)
    if any(r.deadline.kind is DeadlineKind.CLAIM for r in reminders):
        reply.answer.note(
            _("If old claims were invoiced long ago, `/contract settle` records that in one go.")
        )
    return reply


def _by_kind(reminders: Sequence[Reminder]) -> Table:
    return by_kind(
        Total(r.deadline.due, r.deadline.kind, 1, r.deadline.stake or ZERO) for r in reminders
    )


def _reminder(reminder: Reminder, post: Post) -> Entry:
    contract, deadline, rerouted = reminder
    entry = entries.in_full(contract, deadline, post.today, post.recipient)
    why: list[Text] = []
    is_claim = deadline.kind is DeadlineKind.CLAIM
    if deadline.open_until < post.today and not is_claim:
        why.append(_("This deadline passed before I could remind of it."))
    if rerouted:
        why.append(_("It comes here because its recipient cannot be reached."))
    elif contract.owner and not is_person(post.recipient):
        why.append(
            _("It is not invoiced yet.") if is_claim else _("Nobody has marked it as done yet.")
        )
    elif contract.owner and contract.owner != post.recipient:
        why.append(_("You get it as the stand-in."))
    return entry._replace(lines=[*entry.lines, *why])


def _news(news: Sequence[Line]) -> Reply:
    reply = Reply(Answer(ngettext("A piece of news", "{n} pieces of news", len(news))))
    if len(news) <= MOST_IN_FULL:
        reply.entries = [
            Entry(named(c), [text], buttons=[Button(_("Open"), Call("contract", "show", c.ref))])
            for text, c in news
            if c
        ]
        reply.lines = [line.text for line in news if not line.contract]
    else:
        listed = news if len(news) <= MOST_LISTED else news[:FIRST_IN_FULL]
        reply.lines = [join([named(c), text], ": ") if c else text for text, c in listed]
    return reply


def _digest(content: Digest, today: date) -> Reply:
    overdue, coming = content
    headline = ngettext(
        "The week's digest: {n} open deadline by {day}",
        "The week's digest: {n} open deadlines by {day}",
        coming.number,
        day=today + digest.DAYS * DAY,
    )
    reply = Reply(Answer(headline, notes=remark_on_gaps(coming)), buttons=[_ALL_DEADLINES])
    if overdue.number:
        lines = _lines(overdue, today)
        if more := overdue.number - len(lines):
            lines.append(_("… and {n} more", n=more))
        title = _("Overdue: {n}", n=overdue.number)
        reply.entries = [Entry(title, lines, buttons=[OVERDUE])]
    reply.lines = _lines(coming, today)
    if coming.number > len(coming.page):
        reply.answer.table = by_kind(coming.totals)
    if coming.number or overdue.number:
        reply.understood = [STAKES]
    return reply


def _lines(outlook: Outlook, today: date) -> list[Text]:
    return [entries.one_line(r.contract, r.deadline, today) for r in outlook.page]
