"""A deadline as an item of a list, with the buttons that deal with it."""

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

_SNOOZES = (7, 3, 1)


def when(deadline: Deadline, today: date) -> Text:
    kind = deadline.kind.label
    due = deadline.due
    if deadline.kind is SharedDeadline.CLAIM:
        return _("{kind} as of {due:weekday}", kind=kind, due=due)
    left = days_left(due, today)
    if due < today <= deadline.open_until:
        left = _("extended, ends {when}", when=days_left(deadline.open_until, today))
    return neutral("{kind}: {due:weekday} ({left})", kind=kind, due=due, left=left)


def progress(site: Progress, account: Account) -> Text:
    """What is at risk can still be avoided. What has fallen due is told apart."""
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
    what = (
        deadline.situation
        if deadline.kind is SharedDeadline.FOLLOW_UP
        else eur(deadline.stake or None)
    )
    return join(filter(None, [named(contract), when(deadline, today), what]), " · ")


def summary(contract: Contract, deadline: Deadline, today: date) -> Entry:
    return Entry(
        named(contract),
        [when(deadline, today), deadline.situation],
        [owner_in_words(contract.owner), deadline.clause],
        [card_button(_("Open"), contract)],
    )


def in_full(contract: Contract, deadline: Deadline, today: date, reader: str | None) -> Entry:
    """``reader`` is not offered to take over what is theirs."""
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
    """Money that is due is invoiced or waived: it cannot be marked as done."""
    buttons = buttons_for(deadline.next_steps, contract)
    buttons[:1] = [button._replace(style="primary") for button in buttons[:1]]
    if deadline.kind is SharedDeadline.CLAIM:
        return buttons
    buttons.append(Button(_("Done"), _marking("done", contract, deadline), Then.SETTLE))
    for days in _snoozes(deadline, today):
        snooze = _marking("snooze", contract, deadline).with_words(days=days)
        buttons.append(Button(ngettext("Snooze a day", "Snooze {n} days", days), snooze))
    return buttons


def _snoozes(deadline: Deadline, today: date) -> tuple[int, ...]:
    if deadline.kind is SharedDeadline.FOLLOW_UP:
        return (1, 7) if working_day_by(deadline.due) <= today else ()
    left = (last_day_to_snooze(deadline, today) - today).days
    return (next((days for days in _SNOOZES if days * 2 <= left), 1),) if left > 0 else ()


def marking(mark: Mark) -> Text:
    if mark.snoozed_until:
        return _("snoozed until {day}", day=mark.snoozed_until)
    return _("done") if mark.done else _("reopened")


def reopen(contract: Contract, deadline: Deadline) -> Button:
    return Button(_("Reopen"), _marking("reopen", contract, deadline))


def _marking(verb: str, contract: Contract, deadline: Deadline) -> Call:
    which = {"kind": deadline.kind.value, "due": str(deadline.due)}
    return Call("deadlines", verb, contract.ref, which).shown_for(contract)
