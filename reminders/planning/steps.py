"""Who hears of a deadline, and when. The planner and the courier both ask here."""

from collections.abc import Iterable, Mapping
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from calculators.contract import Contract
from calculators.deadline import Deadline, DeadlineKind
from calculators.periods import DAY
from calculators.workdays import working_day_by
from reminders.register.marks import Mark
from reminders.storage.team import Team

LONGEST_STEP = 365
STEPS_APART = 10_000
"""A deadline that was added to has its steps counted on by this, so that they are new ones."""
DEFAULT_STEPS = {
    DeadlineKind.ISP_SIGNUP: (180, 90, 30, 14, 7, 1, 0),
    DeadlineKind.ISP_HOLD: (30, 0),
    DeadlineKind.ISP_SUCCESSOR: (30, 7, 1, 0),
    DeadlineKind.WIRING: (60, 30, 7, 1, 0),
    DeadlineKind.SITE_READY: (30, 14, 7, 1, 0),
    DeadlineKind.DATA_CHECK: (3, 0),
    DeadlineKind.WITHDRAWAL: (3, 0),
    DeadlineKind.NOTICE: (180, 90, 30, 14, 7, 1, 0),
    DeadlineKind.NOTICE_EARLY: (30, 7, 0),
    DeadlineKind.TERM_INFO: (0,),
    DeadlineKind.TERM_END: (30, 0),
    DeadlineKind.VALUATION: (60, 30, 7, 0),
    DeadlineKind.VALUATION_LAPSE: (60, 14),
    DeadlineKind.PROMO_END: (7,),
    DeadlineKind.SERVICE_FEE: (7,),
    DeadlineKind.EQUIPMENT_RETURN: (7, 1, 0),
    DeadlineKind.CLAIM: (14,),
    DeadlineKind.FOLLOW_UP: (0,),
}
"""Days before a deadline of each kind. For a claim, the days between its reminders."""

ESCALATE_FROM = 7
ESCALATING = frozenset(
    {
        DeadlineKind.ISP_SIGNUP,
        DeadlineKind.ISP_HOLD,
        DeadlineKind.ISP_SUCCESSOR,
        DeadlineKind.WIRING,
        DeadlineKind.SITE_READY,
        DeadlineKind.NOTICE,
        DeadlineKind.NOTICE_EARLY,
    }
)


class Standing(NamedTuple):
    """Where the reminders of one deadline stand."""

    steps: dict[str, int]
    """For each recipient, the latest step that has fallen."""
    next_day: date


def in_force(team: Team, family: str, kind: DeadlineKind) -> tuple[int, ...]:
    own = team.steps_for(family, kind)
    return DEFAULT_STEPS[kind] if own is None else own


@lru_cache(maxsize=16384)
def step_day(due: date, days_before: int) -> date:
    return working_day_by(due - days_before * DAY)


def standing(
    contract: Contract, deadline: Deadline, mark: Mark, team: Team, reached: date
) -> Standing:
    """A deadline that has passed stands at its last step, so that is sent if it never was."""
    if mark.done:
        return Standing({}, date.max)
    days_before = in_force(team, contract.family, deadline.kind)
    regular = own = _days_of_steps(deadline, days_before)
    if until := mark.snoozed_until:
        snooze = (deadline.due - until).days
        own = {snooze: until} | {
            s: day for s, day in regular.items() if s < snooze and day >= until
        }
    # Neither a snooze nor the team's own steps keep a deadline from the channel.
    escalated = {}
    if contract.owner and deadline.kind in ESCALATING and days_before:
        late = {s for s in (*days_before, *DEFAULT_STEPS[deadline.kind]) if s <= ESCALATE_FROM}
        escalated = _days_of_steps(deadline, late)

    steps = {}
    if (step := _latest(own, reached)) is not None:
        steps = dict.fromkeys(
            responsible(contract, team, own[step]), step + deadline.additions * STEPS_APART
        )
    if (step := _latest(escalated, reached)) is not None:
        steps[team.channel_for(contract)] = step
    coming = (day for day in (*own.values(), *escalated.values()) if day > reached)
    return Standing(steps, min(coming, default=date.max))


def responsible(contract: Contract, team: Team, day: date) -> list[str]:
    if contract.owner:
        return team.with_stand_ins(contract.owner, day)
    return [team.channel_for(contract)]


def _days_of_steps(deadline: Deadline, steps: Iterable[int]) -> dict[int, date]:
    """None comes after the last useful day, and a limit that extends gets one on its last."""
    due = deadline.due
    earliest = (due - deadline.act_by).days if deadline.act_by else 0
    days = {step: step_day(due, max(step, earliest)) for step in steps}
    if days and deadline.open_until > due:
        days[(due - deadline.open_until).days] = deadline.open_until
    return days


def _latest(days: Mapping[int, date], reached: date) -> int | None:
    return min((step for step, day in days.items() if day <= reached), default=None)
