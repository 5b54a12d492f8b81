"""Remind of money that is due, from the day the planner first sees it until it is settled."""

from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.base.periods import DAY
from calculators.base.workdays import extended, working_day_by
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import SharedDeadline
from reminders.planning.steps import StepStatus, steps_in_force
from reminders.storage.schema import claims_noticed
from reminders.storage.team import Team, responsible_for


class Noticed(NamedTuple):
    """Reminders count from the day a claim was first seen, so that old claims share messages."""

    day: date
    summed_up: bool
    """The claim came with an import or upgrade, whose summary stands for its first reminder."""


async def load(
    connection: AsyncConnection, keys: Collection[str]
) -> dict[tuple[str, date], Noticed]:
    rows = await connection.execute(select(claims_noticed).where(claims_noticed.c.key.in_(keys)))
    return {(row.key, row.due): Noticed(row.day, row.summed_up) for row in rows}


def progress(contract: Contract, noticed: Noticed, team: Team, reached: date) -> StepStatus:
    """Return where a claim's reminders stand.

    A step is the number of days since the first reminder, negated, as other steps count the days
    before a deadline.
    """
    interval = max(steps_in_force(team, contract.family, SharedDeadline.CLAIM), default=0)
    first = extended(noticed.day)
    if not interval or reached < first:
        return StepStatus({}, first if interval else date.max)

    def day_of(days: int) -> date:
        return working_day_by(first + days * DAY)

    days = (reached - first).days // interval * interval
    while day_of(days + interval) <= reached:  # A step on a day off is due earlier.
        days += interval
    recipients = responsible_for(contract, team, day_of(days))
    if days:
        recipients.append(team.channel_for(contract))
    steps = dict.fromkeys(recipients, -days) if days or not noticed.summed_up else {}
    return StepStatus(steps, day_of(days + interval))
