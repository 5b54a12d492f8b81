"""A deadline as an item of a list, with the buttons that deal with it."""

from datetime import date

from bot.replies.labels import days_left, named
from bot.replies.mentions import mention
from bot.replies.reply import Button, Call, Entry, Then
from calculators.contract import Contract
from calculators.deadline import Deadline
from calculators.deadline import DeadlineKind as Kind
from calculators.text import Text, _, eur, join, neutral, ngettext
from calculators.workdays import working_day_by

_FORMS = {
    Kind.ISP_SIGNUP: (_("Record ISP contract"), "isp"),
    Kind.ISP_HOLD: (_("Record ISP contract"), "isp"),
    Kind.NOTICE: (_("Record notice"), "notice"),
    Kind.NOTICE_EARLY: (_("Record notice"), "notice"),
    Kind.WIRING: (_("Record the day"), "edit"),
    Kind.SITE_READY: (_("Record the day"), "edit"),
    Kind.EQUIPMENT_RETURN: (_("Record the day"), "edit"),
}
_SNOOZES = (7, 3, 1)


def when(deadline: Deadline, today: date) -> Text:
    return neutral(
        "{kind}: {due:weekday} ({left})",
        kind=deadline.kind.label,
        due=deadline.due,
        left=days_left(deadline.due, today),
    )


def one_line(contract: Contract, deadline: Deadline, today: date) -> Text:
    stake = [eur(deadline.stake)] if deadline.stake else []
    return join([named(contract), when(deadline, today), *stake], " · ")


def summary(contract: Contract, deadline: Deadline, today: date) -> Entry:
    return Entry(
        named(contract),
        [when(deadline, today), deadline.situation],
        [*_owner(contract), deadline.clause],
        [Button(_("Open"), Call("contract", "show", contract.ref))],
    )


def in_full(contract: Contract, deadline: Deadline, today: date, reader: str | None) -> Entry:
    """``reader`` is not offered to take over what is theirs."""
    buttons, owner = actions(contract, deadline, today), []
    if reader is None or reader != contract.owner:
        buttons.append(Button(_("Take over"), Call("contract", "take", contract.ref)))
        owner = _owner(contract)
    return Entry(
        named(contract),
        [when(deadline, today), deadline.situation, neutral("→ {todo}", todo=deadline.todo)],
        [*owner, deadline.clause, *deadline.caveats],
        buttons,
    )


def actions(contract: Contract, deadline: Deadline, today: date) -> list[Button]:
    ref, which = contract.ref, {"kind": deadline.kind.value, "due": str(deadline.due)}
    buttons = _next_step(contract, deadline)
    buttons.append(Button(_("Done"), Call("deadlines", "done", ref, which), Then.SETTLE))
    left = (working_day_by(deadline.due) - today).days
    if left > 0:
        days = next((days for days in _SNOOZES if days * 2 <= left), 1)
        snooze = Call("deadlines", "snooze", ref, which).with_words(days=days)
        buttons.append(Button(ngettext("Snooze a day", "Snooze {n} days", days), snooze))
    return buttons


def _next_step(contract: Contract, deadline: Deadline) -> list[Button]:
    if deadline.kind in _FORMS:
        label, verb = _FORMS[deadline.kind]
        return [Button(label, Call("contract", verb, contract.ref), Then.FORM, "primary")]
    if deadline.kind in (Kind.VALUATION, Kind.VALUATION_LAPSE) and deadline.stake:
        year = {"year": str(deadline.due.year)}
        return [
            Button(
                _("Apply"), Call("contract", "apply", contract.ref, year), Then.SETTLE, "primary"
            ),
            Button(_("Skip"), Call("contract", "skip", contract.ref, year), Then.SETTLE),
        ]
    return []


def _owner(contract: Contract) -> list[object]:
    return [mention(contract.owner) if contract.owner else _("no owner")]
