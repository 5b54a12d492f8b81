"""Show a deadline as an item of a list, with the buttons that deal with it."""

from datetime import date

from bot.replies.labels import days_left, named, owner_in_words
from bot.replies.reply import Button, Call, Entry, Then, buttons_for, card_button
from calculators.base.workdays import extended, working_day_by
from calculators.contracts.claims import Account
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline, SharedDeadline
from calculators.families.family import Progress
from calculators.text import Text, _, eur, join, neutral, ngettext
from reminders.register import Mark, last_day_to_snooze

_SNOOZE_DAYS = (7, 3, 1)


def when(deadline: Deadline, today: date) -> Text:
    """Return a deadline's kind and day, and how much time is left."""
    kind = deadline.kind.label
    due = deadline.due
    if deadline.kind is SharedDeadline.CLAIM:
        return _("{kind} as of {due:weekday}", kind=kind, due=due)
    left = days_left(due, today)
    if due < today <= deadline.open_until:
        left = _("extended, ends {when}", when=days_left(deadline.open_until, today))
    return neutral("{kind}: {due:weekday} ({left})", kind=kind, due=due, left=left)


def progress(site: Progress, account: Account) -> Text:
    """Say how many ISP contracts a site has, and what is at risk.

    Only money that can still be avoided is at risk, so what has fallen due is left out.
    """
    count = _("{kept} of {required} ISP contracts", kept=site.kept, required=site.required)
    at_risk = site.at_risk - account.fallen_due
    if not site.short:
        state = _("the obligation is met")
    elif site.due is None:
        state = _("{amount:eur} net at risk; not connected yet", amount=at_risk)
    elif extended(site.due) >= account.context.today:
        state = _("{amount:eur} net at risk; deadline {day}", amount=at_risk, day=site.due)
    elif at_risk:
        state = _("{amount:eur} net at risk unless a successor follows", amount=at_risk)
    else:
        state = _("the deadline was {day}", day=site.due)
    return join([count, state], " · ")


def one_line(contract: Contract, deadline: Deadline, today: date) -> Text:
    """Return a line with the contract, the deadline, and the stake or the follow-up's text."""
    what = (
        deadline.situation
        if deadline.kind is SharedDeadline.FOLLOW_UP
        else eur(deadline.stake or None)
    )
    return join(filter(None, [named(contract), when(deadline, today), what]), " · ")


def summary(contract: Contract, deadline: Deadline, today: date) -> Entry:
    """Return a short entry, whose only button opens the contract."""
    return Entry(
        named(contract),
        [when(deadline, today), deadline.situation],
        [owner_in_words(contract.owner), deadline.clause],
        [card_button(_("Open"), contract)],
    )


def in_full(contract: Contract, deadline: Deadline, today: date, reader: str | None) -> Entry:
    """Return an entry that says what to do, with all the buttons of the deadline.

    A ``reader`` who owns the contract is not offered to take it over.
    """
    buttons = actions(contract, deadline, today)
    owner = []
    if reader is None or reader != contract.owner:
        buttons.append(Button(_("Take over"), Call("contract", "take", contract.ref)))
        owner = [owner_in_words(contract.owner)]
    return Entry(
        named(contract),
        [when(deadline, today), deadline.situation, neutral("→ {todo}", todo=deadline.todo)],
        [*owner, deadline.clause, *deadline.caveats],
        buttons,
    )


def actions(contract: Contract, deadline: Deadline, today: date) -> list[Button]:
    """Return the buttons that deal with a deadline.

    Money that is due is invoiced or waived, so a claim cannot be marked as done or snoozed.
    """
    buttons = buttons_for(deadline.next_steps, contract)
    buttons[:1] = [button._replace(style="primary") for button in buttons[:1]]
    if deadline.kind is SharedDeadline.CLAIM:
        return buttons
    buttons.append(Button(_("Done"), _call_to_mark("done", contract, deadline), Then.SETTLE))
    for days in _snooze_lengths(deadline, today):
        snooze = _call_to_mark("snooze", contract, deadline).with_words(days=days)
        buttons.append(Button(ngettext("Snooze a day", "Snooze {n} days", days), snooze))
    return buttons


def _snooze_lengths(deadline: Deadline, today: date) -> tuple[int, ...]:
    """Return the numbers of days for which a snooze is offered."""
    if deadline.kind is SharedDeadline.FOLLOW_UP:
        return (1, 7) if working_day_by(deadline.due) <= today else ()
    left = (last_day_to_snooze(deadline, today) - today).days
    return (next((days for days in _SNOOZE_DAYS if days * 2 <= left), 1),) if left > 0 else ()


def marking(mark: Mark) -> Text:
    """Say whether the deadline is snoozed, done or reopened."""
    if mark.snoozed_until:
        return _("snoozed until {day}", day=mark.snoozed_until)
    return _("done") if mark.done else _("reopened")


def reopen(contract: Contract, deadline: Deadline) -> Button:
    return Button(_("Reopen"), _call_to_mark("reopen", contract, deadline))


def _call_to_mark(verb: str, contract: Contract, deadline: Deadline) -> Call:
    which = {"kind": deadline.kind.value, "due": str(deadline.due)}
    return Call("deadlines", verb, contract.ref, which).shown_for(contract)
