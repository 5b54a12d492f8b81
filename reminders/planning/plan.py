"""What follows from some contracts' deadlines: outbox rows, the agenda, and when to look again."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from sqlalchemy import bindparam, delete, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.calculation import Context
from calculators.contract import Contract
from calculators.deadline import Deadline, DeadlineKind
from calculators.periods import DAY
from reminders.planning import claims, steps
from reminders.planning.claims import Noticed
from reminders.register.marks import Marks
from reminders.storage import outbox
from reminders.storage.schema import agenda, claims_noticed, contracts
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL

LONGEST_SLEEP = 180 * DAY
VISIBLE = (steps.LONGEST_STEP + 40) * DAY
"""How far ahead the agenda is complete. A step may move back to the last useful day."""
SUMMARY_STEP = 1000
"""No reminder has it, so each deadline is in one summary at most."""

_PLANNED = update(contracts).where(contracts.c.key == bindparam("planned"))


@dataclass
class Plan:
    store: Store
    context: Context
    reached: date
    marked: Marks
    noticed: dict[tuple[str, date], Noticed]
    _contracts: list[dict[str, Any]] = field(default_factory=list)
    _agenda: list[dict[str, Any]] = field(default_factory=list)
    _claims: list[dict[str, Any]] = field(default_factory=list)
    _rows: list[outbox.Row] = field(default_factory=list)

    def add(self, key: str, contract: Contract, since: date, *, imported: bool) -> None:
        """Deadlines that ended before ``since`` get no reminder, but may be overdue."""
        rulebook, context, today = self.store.rulebook, self.context, self.context.today
        first, wake_on = min(since, today), today + LONGEST_SLEEP
        deadlines = rulebook.deadlines(contract, context, first, wake_on + VISIBLE, overdue=True)
        next_claim = rulebook.family(contract.family).account(contract, context).next_day
        for deadline in deadlines:
            mark, kind, due = self.marked.on(key, deadline), deadline.kind, deadline.due
            if mark.done:
                continue
            if kind is DeadlineKind.CLAIM:
                noticed = self._notice(key, deadline, summed_up=imported and due < today)
                standing = claims.standing(contract, noticed, self.store.team, self.reached)
            elif max(deadline.open_until, mark.snoozed_until or date.min) >= first:
                standing = steps.standing(contract, deadline, mark, self.store.team, self.reached)
            else:
                standing = steps.Standing({}, date.max)
                self._rows += [_in_summary(key, deadline)] if imported else []
            wake_on = min(wake_on, standing.next_day)
            self._rows += [outbox.Row(key, kind, due, s, to) for to, s in standing.steps.items()]
            if deadline.open_until >= today or deadline.lingers:
                self._agenda.append(_on_agenda(key, contract, deadline))
        wake_on = min(wake_on, next_claim or wake_on)
        self._contracts.append(
            {"planned": key, "since": today, "wake_on": wake_on, "fault": None, "imported": False}
        )

    def add_fault(self, key: str, since: date, fault: str, *, imported: bool) -> None:
        retry = {"since": since, "wake_on": self.reached + DAY, "imported": imported}
        self._contracts.append({"planned": key, "fault": fault, **retry})

    async def write(self, connection: AsyncConnection) -> None:
        keys = [row["planned"] for row in self._contracts]
        await connection.execute(delete(agenda).where(agenda.c.key.in_(keys)))
        for table, rows in ((agenda, self._agenda), (claims_noticed, self._claims)):
            if rows:
                await connection.execute(table.insert(), rows)
        await outbox.add(connection, self._rows)
        await connection.execute(_PLANNED, self._contracts)

    def _notice(self, key: str, claim: Deadline, *, summed_up: bool) -> Noticed:
        if known := self.noticed.get((key, claim.due)):
            return known
        noticed = Noticed(self.context.today, summed_up)
        self._claims.append({"key": key, "due": claim.due, **noticed._asdict()})
        self._rows += [_in_summary(key, claim)] if summed_up else []
        return noticed


def _in_summary(key: str, deadline: Deadline) -> outbox.Row:
    genre = outbox.Genre.SUMMARY
    return outbox.Row(key, deadline.kind, deadline.due, SUMMARY_STEP, TEAM_CHANNEL, genre)


def _on_agenda(key: str, contract: Contract, deadline: Deadline) -> dict[str, Any]:
    return {
        "key": key,
        "kind": deadline.kind,
        "due": deadline.due,
        "owner": contract.owner,
        "cents": int((deadline.stake or 0) * 100),
        "open_until": deadline.open_until,
        "lingers": deadline.lingers,
    }
