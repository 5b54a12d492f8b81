"""What the scheduler's posts say. Slack and the demo show the same replies."""

from collections.abc import Sequence
from datetime import date

from bot.replies import entries
from bot.replies.deadline_totals import STAKES, by_kind, remark_on_gaps
from bot.replies.labels import named
from bot.replies.mentions import is_person
from bot.replies.reply import Button, Call, Entry, Reply
from calculators.answer import Answer
from calculators.money import ZERO
from calculators.periods import DAY
from calculators.text import Text, _, join, ngettext
from reminders.delivery.sender import Line, Post
from reminders.planning import digest
from reminders.planning.reminder import Outlook, Reminder, Total

MOST_IN_FULL = 15
"""Each takes three of a message's 50 blocks."""
MOST_LISTED = 60
"""Beyond that a message sums up, and a spreadsheet has the rest."""
FIRST_IN_FULL = 5

_ALL_DEADLINES = Button(_("All deadlines"), Call("deadlines", "list"))


def needs_spreadsheet(post: Post) -> bool:
    return len(post.reminders) + len(post.news) > MOST_LISTED


def as_reply(post: Post) -> Reply:
    if post.digest:
        return _digest(post.digest, post.today)
    reply = _news(post.news) if post.news else _reminders(post)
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
        reply.answer.table = by_kind(
            Total(r.deadline.due, r.deadline.kind, 1, r.deadline.stake or ZERO) for r in reminders
        )
    else:
        reply.lines = [entries.one_line(r.contract, r.deadline, today) for r in reminders[in_full:]]
    return reply


def _reminder(reminder: Reminder, post: Post) -> Entry:
    contract, deadline, rerouted = reminder
    entry = entries.in_full(contract, deadline, post.today, post.recipient)
    why: list[Text] = []
    if deadline.due < post.today:
        why.append(_("This deadline passed before I could remind of it."))
    if rerouted:
        why.append(_("It comes here because its recipient cannot be reached."))
    elif contract.owner and not is_person(post.recipient):
        why.append(_("Nobody has marked it as done yet."))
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


def _digest(outlook: Outlook, today: date) -> Reply:
    headline = ngettext(
        "The week's digest: {n} open deadline by {day}",
        "The week's digest: {n} open deadlines by {day}",
        outlook.number,
        day=today + digest.DAYS * DAY,
    )
    reply = Reply(Answer(headline, notes=remark_on_gaps(outlook)), buttons=[_ALL_DEADLINES])
    reply.lines = [entries.one_line(r.contract, r.deadline, today) for r in outlook.page]
    if outlook.number > len(outlook.page):
        reply.answer.table = by_kind(outlook.totals)
    if outlook.number:
        reply.understood = [STAKES]
    return reply
