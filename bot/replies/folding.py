"""Fold many deadlines together: routine into one line, and many valuations into their run."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date

from bot.replies.labels import days_left, named
from bot.replies.reply import Button, Call, Entry
from calculators.base.money import ZERO
from calculators.contracts.deadline import VALUATIONS, DeadlineKind
from calculators.rulebook import ROUTINE
from calculators.text import Text, _, eur, join, neutral, ngettext
from reminders.planning import Outlook, Reminder, Total

MOST_WITH_CUSTOMER = 8


def run_button(year: int) -> Button:
    call = Call("valuation", "run").with_words(year=year)
    return Button(_("Open the run"), call, style="primary")


def as_totals(reminders: Iterable[Reminder]) -> list[Total]:
    """Return a total for each reminder, so that reminders can be summed like an outlook."""
    return [Total(d.due, d.kind, 1, d.stake or ZERO) for _contract, d, _rerouted in reminders]


def routine_in_sum(totals: Iterable[Total]) -> Text:
    """Return one line with the number and the stake of each kind of routine deadline."""
    by_kind: dict[DeadlineKind, list[Total]] = defaultdict(list)
    for total in totals:
        by_kind[total.kind].append(total)
    parts = (
        neutral(
            "{n} × {kind} ({sum:eur})",
            n=sum(total.number for total in each),
            kind=kind.label,
            sum=sum((total.stake for total in each), ZERO),
        )
        for kind, each in by_kind.items()
    )
    return _("Routine: {what}", what=join(parts))


def routine_by_name(reminders: Sequence[Reminder], today: date) -> Text:
    """Return one line of routine that still names each contract, day, stake and clause."""
    names_customers = len(reminders) <= MOST_WITH_CUSTOMER
    groups: dict[tuple[DeadlineKind, date], list[Reminder]] = defaultdict(list)
    for each in reminders:
        groups[each.deadline.kind, each.deadline.due].append(each)
    parts = (
        neutral(
            "{kind} {due}, {left}: {contracts} ({stake})",
            left=days_left(due, today),
            kind=kind.label,
            due=due,
            contracts=join(
                named(each.contract) if names_customers else each.contract.ref for each in group
            ),
            stake=eur(sum(t.stake for t in as_totals(group)) or None) or _("unchanged"),
        )
        for (kind, due), group in groups.items()
    )
    clauses = join(dict.fromkeys(each.deadline.clause for each in reminders))
    return _("Routine: {what}", what=join([join(parts, "; "), clauses], " · "))


def run_entry(totals: Sequence[Total], today: date) -> Entry:
    """Return the entry of a run, for valuations that are all of one kind and day."""
    due = totals[0].due
    kind = totals[0].kind
    number = sum(total.number for total in totals)
    title = neutral(
        "{kind}: {due:weekday} ({left})", kind=kind.label, due=due, left=days_left(due, today)
    )
    line = ngettext("{n} contract", "{n} contracts", number)
    if stake := sum((total.stake for total in totals), ZERO):
        line = _("{contracts}, {stake:eur} a year", contracts=line, stake=stake)
    return Entry(title, [line], buttons=[run_button(due.year)])


def folded_in(outlook: Outlook, today: date) -> tuple[list[Entry], list[Text]]:
    """Return what the outlook's page leaves out: an entry for each run, and the routine line."""
    runs: dict[tuple[date, DeadlineKind], list[Total]] = defaultdict(list)
    for total in outlook.totals:
        if total.kind in VALUATIONS and total.kind in outlook.folded:
            runs[total.due, total.kind].append(total)
    routine = [total for total in outlook.totals if total.kind in ROUTINE]
    entries = [run_entry(runs[key], today) for key in sorted(runs)]
    return entries, [routine_in_sum(routine)] if routine else []
