"""Turn the scheduler's posts into replies, which Slack and the demo both show."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

from bot.replies import entries, folding, workload
from bot.replies.change_list import change_list_post
from bot.replies.deadline_totals import STAKES, by_kind, remark_on_gaps
from bot.replies.labels import and_more, named, owner_in_words
from bot.replies.mentions import is_user_id, mention
from bot.replies.reminder_post import (
    ALL_DEADLINES,
    FIRST_IN_FULL,
    MOST_IN_FULL,
    MOST_LISTED,
    listed,
    reminders_as_reply,
)
from bot.replies.reply import Button, Call, Entry, Reply, card_button
from bot.replies.troubles import alerts_as_reply
from calculators.answer import Answer
from calculators.base.periods import DAY
from calculators.contracts.deadline import VALUATIONS, SharedDeadline
from calculators.rulebook import ROUTINE
from calculators.text import Text, _, join, neutral, ngettext
from reminders import planning
from reminders.delivery import MessageType, NewsItem, Post
from reminders.planning import MOST_VALUATIONS_APART, Digest, Outlook
from reminders.register import Handover

OVERDUE = Button(_("All that is overdue"), Call("deadlines", "overdue"))


def needs_spreadsheet(post: Post) -> bool:
    return len(post.reminders) + len(post.closed) + len(post.news) > MOST_LISTED


def as_reply(post: Post) -> Reply:
    if post.digest:
        return digest_as_reply(post.digest, post.today)
    if post.change_list:
        return change_list_post(post.change_list)
    if post.health:
        return alerts_as_reply(post.alerts, post.health)
    if post.news:
        reply = _news(post.news)
    elif post.handovers:
        reply = _briefing(post)
    elif post.message_type == MessageType.SUMMARY:
        reply = _summary(post)
    else:
        reply = reminders_as_reply(post)
    if needs_spreadsheet(post):
        reply.answer.note(
            _("The attached spreadsheet lists them all.")
            if post.attached
            else _("The spreadsheet with all of them could not be attached. See `/deadlines`.")
        )
    return reply


def _summary(post: Post) -> Reply:
    """Return the one message that sums up what is overdue in contracts just taken in."""
    reminders = post.reminders
    headline = ngettext(
        "In the contracts just taken in, {n} matter is overdue",
        "In the contracts just taken in, {n} matters are overdue",
        len(reminders),
    )
    reply = Reply(Answer(headline), [STAKES], buttons=[OVERDUE])
    reply.lines = listed(reminders, post.today, reply)
    if len(reminders) > MOST_IN_FULL:
        reply.answer.table = by_kind(folding.as_totals(reminders))
    if any(r.deadline.kind is SharedDeadline.CLAIM for r in reminders):
        reply.answer.note(
            _(
                "If old claims were invoiced long ago, `/contract settle before=…` records that "
                "in one go."
            )
        )
    return reply


def _briefing(post: Post) -> Reply:
    """Return the message that tells a new owner or a stand-in which deadlines they get."""
    answer = Answer(join(_handovers_in_words(post.handovers), ". "))
    reply = Reply(answer, buttons=[ALL_DEADLINES, OVERDUE])
    has_run = sum(r.deadline.kind in VALUATIONS for r in post.reminders) > MOST_VALUATIONS_APART
    folded = ROUTINE | VALUATIONS if has_run else ROUTINE
    whole = Outlook(folding.as_totals(post.reminders), (), 0, folded)
    reply.entries, routine = folding.folded_in(whole, post.today)
    apart = [each for each in post.reminders if each.deadline.kind not in folded]
    reply.lines = [*listed(apart, post.today, reply), *routine]
    if any(handover.last for handover in post.handovers):
        answer.step(_("Overdue, or due in that time: {n}", n=len(post.reminders)))
    else:
        facts = {"n": len(post.reminders), "days": planning.HANDOVER_DAYS}
        answer.step(_("Overdue, or due within {days} days: {n}", **facts))
    answer.step(_("They are on Home too, and their reminders follow."))
    reply.understood = [STAKES] if post.reminders else []
    return reply


def _handovers_in_words(handovers: Counter[Handover]) -> list[Text]:
    """Say who takes over from whom, or stands in for whom.

    An absence is stored under both its owner's id and address, but is named only once.
    """
    absences_by_id = {(h.first, h.last) for h in handovers if h.last and is_user_id(h.owner or "")}
    sentences = []
    for (person, owner, first, last), number in handovers.most_common(FIRST_IN_FULL):
        facts = {"stand_in": mention(person), "owner": owner_in_words(owner)}
        if last is None:
            sentences.append(
                ngettext(
                    "{stand_in} takes over {n} contract (so far: {owner})",
                    "{stand_in} takes over {n} contracts (so far: {owner})",
                    number,
                    **facts,
                )
            )
        elif is_user_id(owner or "") or (first, last) not in absences_by_id:
            facts |= {"first": first, "last": last}
            sentences.append(_("{stand_in} stands in for {owner} from {first} to {last}", **facts))
    return sentences


def _news(news: Sequence[NewsItem]) -> Reply:
    reply = Reply(Answer(ngettext("A piece of news", "{n} pieces of news", len(news))))
    if len(news) <= MOST_IN_FULL:
        reply.entries = [
            Entry(named(contract), [text], buttons=[card_button(_("Open"), contract)])
            for text, contract in news
            if contract
        ]
        reply.lines = [line.text for line in news if not line.contract]
    else:
        shown = news if len(news) <= MOST_LISTED else news[:FIRST_IN_FULL]
        reply.lines = [join([named(c), text], ": ") if c else text for text, c in shown]
    return reply


def digest_as_reply(content: Digest, today: date) -> Reply:
    overdue, coming = content
    headline = ngettext(
        "The week's digest: {n} open deadline by {day}",
        "The week's digest: {n} open deadlines by {day}",
        coming.number,
        day=today + planning.DIGEST_DAYS * DAY,
    )
    if overdue.number:
        headline = _("{coming}; {n} overdue", coming=headline, n=overdue.number)
    answer = Answer(headline, notes=remark_on_gaps(coming), table=workload.as_table(content, today))
    overdue_entries, _no_routine = folding.folded_in(overdue, today)
    runs, routine = folding.folded_in(coming, today)
    if overdue.number:
        title = _("Overdue: {n}", n=overdue.number)
        overdue_entries.insert(0, Entry(title, _page_as_lines(overdue, today), buttons=[OVERDUE]))
    sections = [*overdue_entries, *runs]
    if coming.page:
        sections.append(Entry(_("Coming up"), _page_as_lines(coming, today)))
    return Reply(answer, [STAKES] if answer.table else [], sections, routine, [ALL_DEADLINES])


def _page_as_lines(outlook: Outlook, today: date) -> list[Text]:
    lines = [
        neutral("• {who}: {what}", who=owner_in_words(c.owner), what=entries.one_line(c, d, today))
        for c, d, _rerouted in outlook.page
    ]
    return [*lines, *and_more(outlook.unfolded - len(lines))]
