"""Build a message of reminders, as it first goes out and as it is revised after changes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from bot.replies import entries, folding
from bot.replies.deadline_totals import STAKES, by_kind
from bot.replies.differences import differences
from bot.replies.labels import named
from bot.replies.mentions import is_person, mention
from bot.replies.reply import Button, Call, Entry, Reply
from calculators.answer import Answer
from calculators.contracts.deadline import VALUATIONS, DeadlineKind, SharedDeadline
from calculators.contracts.notes import remarks_added
from calculators.text import Text, _, join, neutral, ngettext
from reminders import clock, register
from reminders.delivery import ClosedDeadline, Post
from reminders.planning import MOST_VALUATIONS_APART, Reminder

MOST_IN_FULL = 15
"""A reminder that is shown in full takes three of a message's 50 blocks."""
MOST_LISTED = 60
"""A message with more reminders than this sums them up, and a spreadsheet lists them all."""
FIRST_IN_FULL = 5
MOST_CHANGES = 3
ALL_DEADLINES = Button(_("All deadlines"), Call("deadlines", "list"))

Item = Reminder | ClosedDeadline


def reminders_as_reply(post: Post) -> Reply:
    items: list[Item] = sorted([*post.reminders, *post.closed], key=_identity)
    reply = Reply(Answer(ngettext("Reminder", "{n} reminders", len(items))))
    routine = [each for each in post.reminders if each.deadline.is_routine]
    runs, apart = _split_off_runs([each for each in items if not _is_routine(each)])
    in_full = len(apart) if len(apart) + len(runs) <= MOST_IN_FULL else FIRST_IN_FULL
    reply.entries = [
        *(_full_entry(each, post) for each in apart[:in_full]),
        *(_run_entry(each, post) for each in runs),
    ]
    rest = [each for each in apart[in_full:] if isinstance(each, Reminder)]
    reply.lines = listed([*rest, *routine], post.today, reply)
    years = {d.due.year for _c, d, _r in post.reminders if d.kind in VALUATIONS and d.stake}
    years -= {_identity(run[0])[0].year for run in runs}
    reply.buttons += [folding.run_button(year)._replace(style=None) for year in sorted(years)]
    if rest or routine:
        reply.buttons.append(ALL_DEADLINES)
    if rest:
        reply.answer.note(STAKES)
    return reply


def listed(reminders: Sequence[Reminder], today: date, reply: Reply) -> list[Text]:
    """Return a line for each reminder, and a single line for all routine.

    If there are too many reminders, only the first get a line, and a table of all is put into
    ``reply``.
    """
    routine = [each for each in reminders if each.deadline.is_routine]
    others = [each for each in reminders if not each.deadline.is_routine]
    if len(others) > MOST_LISTED:
        reply.answer.table = by_kind(folding.as_totals(others))
        others = others[:FIRST_IN_FULL]
    lines = [entries.one_line(contract, deadline, today) for contract, deadline, _r in others]
    if len(routine) > MOST_LISTED:
        return [*lines, folding.routine_in_sum(folding.as_totals(routine))]
    return [*lines, folding.routine_by_name(routine, today)] if routine else lines


def _identity(item: Item) -> tuple[date, str, DeadlineKind]:
    what = item if isinstance(item, ClosedDeadline) else item.deadline
    return what.due, item.contract.ref, what.kind


def _is_routine(item: Item) -> bool:
    return isinstance(item, Reminder) and item.deadline.is_routine


def _split_off_runs(items: Sequence[Item]) -> tuple[list[list[Item]], list[Item]]:
    """Return the groups of valuations that are large enough to be runs, and all other items."""
    groups: dict[tuple[date, DeadlineKind], list[Item]] = defaultdict(list)
    for item in items:
        due, _ref, kind = _identity(item)
        if kind in VALUATIONS:
            groups[due, kind].append(item)
    runs = {key: group for key, group in groups.items() if len(group) > MOST_VALUATIONS_APART}
    return list(runs.values()), [each for each in items if _identity(each)[::2] not in runs]


def _run_entry(items: Sequence[Item], post: Post) -> Entry:
    """Return the entry for the valuations of one day, saying how many are decided by now."""
    due, _ref, kind = _identity(items[0])
    still_open = [each for each in items if isinstance(each, Reminder)]
    decided = _("✓ Decided: {n}", n=len(items) - len(still_open))
    if not still_open:
        return Entry(neutral("{kind}: {due:weekday}", kind=kind.label, due=due), [decided])
    entry = folding.run_entry(folding.as_totals(still_open), post.today)
    lines = list(entry.lines)
    largest = max(still_open, key=lambda r: r.deadline.stake or 0).deadline
    if largest.stake is None:
        lines.append(largest.situation)
    refs = join(each.contract.ref for each in still_open)
    if len(still_open) <= MOST_IN_FULL:
        lines.append(refs)
    if largest.act_by and largest.act_by >= post.today:
        lines.append(
            _("→ Tell the customers by {day}. The run makes the letters.", day=largest.act_by)
        )
    else:
        lines.append(_("→ The run shows each new fee, and makes the letters."))
    if len(still_open) < len(items):
        lines.append(decided)
    clauses = dict.fromkeys(each.deadline.clause for each in still_open)
    many = MOST_IN_FULL < len(still_open) <= MOST_LISTED
    return entry._replace(lines=lines, small_print=[*clauses, refs if many else None])


def _full_entry(item: Item, post: Post) -> Entry:
    due, ref, kind = _identity(item)
    changes = list(_changes_since(post, ref, kind, due))[-MOST_CHANGES:]
    if isinstance(item, ClosedDeadline):
        closed = _("✓ {kind} of {due}: done, or no longer current", kind=kind.label, due=due)
        return Entry(named(item.contract), [closed], changes)
    entry = entries.in_full(item.contract, item.deadline, post.today, post.recipient)
    snoozed = (ref, kind, due) in post.snoozed
    return entry._replace(
        lines=[*entry.lines, *_reasons_for_sending(item, post)],
        small_print=[*entry.small_print, *changes],
        buttons=[b for b in entry.buttons if not (snoozed and b.command[1] == "snooze")],
    )


def _reasons_for_sending(reminder: Reminder, post: Post) -> Iterator[Text]:
    """Yield the reasons why a reminder comes late, or goes to someone other than the owner."""
    contract, deadline, rerouted = reminder
    is_claim = deadline.kind is SharedDeadline.CLAIM
    can_be_missed = deadline.kind not in (SharedDeadline.CLAIM, SharedDeadline.FOLLOW_UP)
    if can_be_missed and deadline.open_until < post.today:
        yield _("This deadline passed before I could remind of it.")
    if rerouted:
        yield _("It comes here because its recipient cannot be reached.")
    elif contract.owner and not is_person(post.recipient):
        yield _("It is not invoiced yet.") if is_claim else _("Nobody has marked it as done yet.")
    elif contract.owner and contract.owner != post.recipient and post.since is None:
        yield _("You get it as the stand-in.")


def _changes_since(post: Post, ref: str, kind: DeadlineKind, due: date) -> Iterator[Text]:
    """Yield what people did to the contract or this deadline since the message went out."""
    for at, who, what in (post.since or {}).get(ref, ()):
        if isinstance(what, register.FactsChanged) and what.before:
            if remarks_added(what.before, what.after) or remarks_added(what.after, what.before):
                continue
            sides = (what.after, what.before) if what.undoes else (what.before, what.after)
            change = join(differences(*sides, post.rulebook)[:MOST_CHANGES], "; ")
            change = _("Undone: {changes}", changes=change) if what.undoes else change
        elif isinstance(what, register.DeadlineMarked) and (what.kind, what.due) == (kind, due):
            change = entries.marking(what.mark)
        else:
            continue
        day = clock.in_vienna(at).date()
        yield neutral("✓ {who}, {day}: {change}", who=mention(who), day=day, change=change)
