"""Show the month's list of changes, as an answer and as the team channel's post."""

from collections import defaultdict
from collections.abc import Sequence

from bot.replies.labels import and_more, clipped, some_of
from bot.replies.reply import Button, Call, Entry, Reply
from calculators.answer import Answer
from calculators.contracts.charge_changes import ChangeKind, ChargeChange
from calculators.contracts.charges import Prices
from calculators.text import Text, _, computed, eur, join, neutral, ngettext
from reminders.planning import ChangeList, ListedChange

MOST_LINES = 8
"""Each part of the list shows this many lines."""
MOST_NAMED = 10
UNSTATED = _("The terms do not mention VAT, so the amount counts as net.")
_PARTS = (ChangeKind.NEW, ChangeKind.ENDED, ChangeKind.CHANGED, ChangeKind.ONE_OFF)


def change_list_post(content: ChangeList) -> Reply:
    reply = change_list_reply(content)
    if content.changes or content.left_out:
        whole = Call("price", "changes").with_words(month=content.month)
        reply.buttons.append(Button(_("Whole list as a spreadsheet"), whole))
    return reply


def change_list_reply(content: ChangeList) -> Reply:
    parts = defaultdict(list)
    for each in content.changes:
        parts[None if each.is_late else each.change.kind].append(each)
    answer = Answer(_headline(content), {"month": content.month, "lines": len(content.changes)})
    answer.values |= {kind.name.lower(): len(parts[kind]) for kind in _PARTS}
    answer.values |= {"late": len(parts[None]), "left_out": len(content.left_out)}
    if content.left_out:
        refs = [billed.ref for billed, _reason in content.left_out[:MOST_NAMED]]
        named = some_of(refs, len(content.left_out))
        answer.note(_("Left out: {refs}. {cause}", refs=named, cause=content.left_out[0][1]))
    entries = [_entry(kind.label, parts[kind]) for kind in _PARTS if parts[kind]]
    if late := parts[None]:
        entries.append(_entry(late_title(content), late))
    return Reply(answer, entries=entries)


def late_title(content: ChangeList) -> Text:
    return _("For earlier months, added since {day}", day=content.since)


def remarks(change: ChargeChange) -> list[Text]:
    """Return what someone has to know before typing the change in."""
    found = []
    if change.until:
        found.append(_("likewise until {day}", day=change.until))
    if change.new and change.new[0].is_expected:
        found.append(_("falls due only if nothing changes"))
    if known_from := change.lines[0].known_from:
        found.append(_("the fee is known only from {day}", day=known_from))
    return found


def _headline(content: ChangeList) -> Text:
    if not content.changes:
        return _("No changes for invoicing in {month}", month=content.month)
    return ngettext(
        "{n} change for invoicing in {month}",
        "{n} changes for invoicing in {month}",
        len(content.changes),
        month=content.month,
    )


def _entry(title: Text, listed: Sequence[ListedChange]) -> Entry:
    shown = listed[:MOST_LINES]
    is_assumed = any(each.billed.prices is Prices.UNSTATED for each in shown)
    return Entry(
        neutral("{title}: {n}", title=title, n=len(listed)),
        [*map(_line, shown), *and_more(len(listed) - len(shown))],
        [_("Amounts count as net where the terms do not mention VAT.")] if is_assumed else [],
    )


def _line(listed: ListedChange) -> Text:
    billed, change, is_late = listed
    text = computed(lambda language, quote: quote(clipped(change.text.render(language))))
    who = filter(None, (billed.ref, clipped(billed.customer or "", 40)))
    facts = {
        "text": text,
        "days": _days(change),
        "amount": join((eur(each) for each in change.amounts if each is not None), " → "),
        "vat": billed.prices.in_words,
    }
    if change.kind is ChangeKind.ENDED and not is_late:
        what = _("{text}, last billed for {days}: {amount} {vat}", **facts)
    elif not change.new:
        what = _("{text}, {days}: {amount} {vat} is not owed", **facts)
    else:
        what = neutral("{text}, {days}: {amount} {vat}", **facts)
    return neutral("• {line}", line=join([*who, join([what, *remarks(change)], "; ")], " · "))


def _days(change: ChargeChange) -> Text:
    return join(dict.fromkeys((change.first, change.last)), " – ")
