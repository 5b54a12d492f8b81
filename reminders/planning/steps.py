"""Work out who hears of a deadline, and when. Planning and delivery both ask here."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from calculators.base.periods import DAY
from calculators.base.workdays import working_day_by
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline, DeadlineKind
from calculators.rulebook import DEADLINE_KINDS
from reminders.register.marks import Mark
from reminders.storage.team import Team, responsible_for

LONGEST_STEP = 365
STEPS_APART = 10_000
"""Each addition to a deadline, such as a second follow-up on the same day, raises its step numbers
by this. The outbox then takes them for new steps, and the deadline is reminded of again."""
DEFAULT_STEPS = {kind: kind.reminding.days for kind in DEADLINE_KINDS}
"""A step is the days before a deadline, or for a claim the days between its reminders."""

ESCALATE_FROM = 7
ESCALATING = frozenset(kind for kind in DEADLINE_KINDS if kind.reminding.escalates)


class StepStatus(NamedTuple):
    """This is where the reminders of one deadline stand."""

    steps: dict[str, int]
    """Each recipient maps to the latest step that has fallen due."""
    next_day: date


def steps_in_force(team: Team, family: str, kind: DeadlineKind) -> tuple[int, ...]:
    own = team.steps_for(family, kind)
    return DEFAULT_STEPS[kind] if own is None else own


def step_day(due: date, days_before: int) -> date:
    return working_day_by(due - days_before * DAY)


def progress(
    contract: Contract, deadline: Deadline, mark: Mark, team: Team, reached: date
) -> StepStatus:
    """Return where a deadline's reminders stand.

    ``reached`` is the latest day whose time for reminders has come. A deadline that has passed
    stands at its last step, so that step is sent if it never was.
    """
    if mark.done:
        return StepStatus({}, date.max)
    days_before = steps_in_force(team, contract.family, deadline.kind)
    own, on, next_day = _latest_and_next(deadline, days_before, mark.snoozed_until, reached)
    steps = {}
    if own is not None:
        steps = dict.fromkeys(
            responsible_for(contract, team, on), own + deadline.additions * STEPS_APART
        )
    # Neither a snooze nor the team's own steps keep a deadline from the channel.
    if deadline.kind in ESCALATING and contract.owner and days_before:
        every_step = {*days_before, *DEFAULT_STEPS[deadline.kind]}
        late_steps = [step for step in every_step if step <= ESCALATE_FROM]
        late, _on, next_late = _latest_and_next(deadline, late_steps, None, reached)
        if late is not None:
            steps[team.channel_for(contract)] = late
        next_day = min(next_day, next_late)
    return StepStatus(steps, next_day)


def none_left(_reached: date) -> StepStatus:
    """Return the progress of a deadline that had ended before it was known."""
    return StepStatus({}, date.max)


def _days_of(deadline: Deadline, steps: Iterable[int]) -> dict[int, date]:
    """Return each step's day.

    No step comes after the last useful day, and a limit that extends gets one on its last day.
    """
    due = deadline.due
    earliest = (due - deadline.act_by).days if deadline.act_by else 0
    days = {step: step_day(due, max(step, earliest)) for step in steps}
    if days and deadline.last_day and deadline.last_day > due:
        days[(due - deadline.last_day).days] = deadline.last_day
    return days


def _latest_and_next(
    deadline: Deadline, steps: Iterable[int], snoozed_until: date | None, reached: date
) -> tuple[int | None, date, date]:
    """Return the latest step that has fallen due, its day, and the next step's day."""
    days = _days_of(deadline, steps)
    if snoozed_until:
        # The end of the snooze becomes a step of its own, and replaces all steps before it.
        snooze = (deadline.due - snoozed_until).days
        later = {step: day for step, day in days.items() if step < snooze and day >= snoozed_until}
        days = {snooze: snoozed_until} | later
    latest = min((step for step, day in days.items() if day <= reached), default=None)
    coming = min((day for day in days.values() if day > reached), default=date.max)
    return latest, date.min if latest is None else days[latest], coming
