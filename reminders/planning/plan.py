"""Work out some contracts' outbox rows and agenda rows, and when to plan the contracts again."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple, Self

from sqlalchemy import ColumnElement, bindparam, delete, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.answer import Refusal
from calculators.base.periods import DAY
from calculators.contracts.deadline import Deadline, DeadlineKind, SharedDeadline
from reminders.pacing import paced
from reminders.planning import claims, last_reminders, steps
from reminders.planning.claims import Noticed
from reminders.register import marks, records
from reminders.storage import outbox
from reminders.storage.database import insert_missing
from reminders.storage.schema import IN_BULK, agenda, claims_noticed, contracts
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL

LONGEST_SLEEP = 180 * DAY
VISIBLE = 800 * DAY
"""The agenda is complete this far ahead, which is well beyond the longest step."""
SUMMARY_STEP = 1000
"""No reminder has this step, so each deadline is in one summary at most."""


class DueContract(NamedTuple):
    """This contract is to be planned. Deadlines that ended before ``since`` get no reminder."""

    key: str
    facts: str
    since: date
    imported: bool
    """It came with an import or an upgrade, so what is overdue goes into one summary."""
    wake_on: date
    """This is the day on which to plan it, or the sentinel ``UNPLANNED`` or ``IN_BULK``."""


class PlannedContract(NamedTuple):
    key: str
    since: date
    wake_on: date
    imported: bool = False
    fault: str | None = None


class AgendaRow(NamedTuple):
    key: str
    kind: DeadlineKind
    due: date
    owner: str | None
    cents: int
    open_until: date
    lingers: bool


DUE = select(*(contracts.c[name] for name in DueContract._fields)).order_by(
    contracts.c.wake_on.desc()
)
"""``wake_on`` is also a priority, as its two sentinels are days in 1970. Real days come first, then
``UNPLANNED`` (as after one edit), and then ``IN_BULK`` (as after an import)."""


def is_due(store: Store) -> ColumnElement[bool]:
    """Select the contracts to plan. A day counts once its time for reminders has come."""
    return contracts.c.wake_on <= store.reached()


class Plan:
    """A plan covers some contracts. Nothing is stored until it is written."""

    def __init__(
        self,
        store: Store,
        marked: marks.Marks,
        noticed: dict[tuple[str, date], Noticed],
        last_sent: last_reminders.LastReminders,
    ) -> None:
        self._marked = marked
        self._noticed = noticed
        self._last_sent = last_sent
        # Other tasks refresh the store between two contracts, and the day may turn.
        self._rulebook = store.rulebook
        self._team = store.team
        self._context = store.context()
        self._reached = store.reached()
        self.planned: list[PlannedContract] = []
        self.listed: list[AgendaRow] = []
        self._new_claims: list[dict[str, object]] = []
        self._rows: list[outbox.Row] = []

    @classmethod
    async def of(
        cls, due: Sequence[DueContract], store: Store, connection: AsyncConnection
    ) -> Self:
        """Work out the plan for those contracts."""
        keys = [each.key for each in due]
        plan = cls(
            store,
            await marks.load(connection, keys),
            await claims.load(connection, keys),
            await last_reminders.load(store, connection, keys),
        )
        async for each in paced(due):
            plan._add(each)
        return plan

    async def write(self, connection: AsyncConnection) -> None:
        """Store the plan. An outbox row that exists already stays, so no step is sent twice."""
        keys = [each.key for each in self.planned]
        await connection.execute(delete(agenda).where(agenda.c.key.in_(keys)))
        await insert_missing(connection, agenda, [each._asdict() for each in self.listed])
        await insert_missing(connection, claims_noticed, self._new_claims)
        await outbox.add(connection, self._rows)
        await connection.execute(
            update(contracts).where(contracts.c.key == bindparam("planned")),
            [
                {
                    "planned": each.key,
                    "since": each.since,
                    "wake_on": each.wake_on,
                    "imported": each.imported,
                    "fault": each.fault,
                }
                for each in self.planned
            ],
        )

    def _add(self, due: DueContract) -> None:
        try:
            planned = PlannedContract(due.key, self._context.today, self._add_deadlines(due))
        except Exception as error:  # One contract holds up no other. It is tried again daily.
            retry = self._reached + DAY
            planned = PlannedContract(due.key, due.since, retry, due.imported, _fault_of(error))
        self.planned.append(planned)

    def _add_deadlines(self, contract_due: DueContract) -> date:
        """Add one contract's rows, and return the day on which to look at it again."""
        key, facts, since, imported, woken = contract_due
        rulebook = self._rulebook
        context = self._context
        today = context.today
        contract = records.parsed(facts)
        first = min(since, today)
        wake_on = today + LONGEST_SLEEP
        deadlines = rulebook.deadlines_without_claim(
            contract, context, first, wake_on + VISIBLE, overdue=True
        )
        family = rulebook.family(contract.family)
        account = family.account(contract, context)
        for deadline in filter(None, (*deadlines, account.deadline())):
            mark = self._marked.on(key, deadline)
            if mark.done:
                continue
            kind = deadline.kind
            due = deadline.due
            open_until = deadline.open_until
            progress_on: Callable[[date], steps.StepStatus]
            if kind is SharedDeadline.CLAIM:
                noticed = self._register_claim(key, deadline, in_summary=imported and due < today)
                progress_on = partial(claims.progress, contract, noticed, self._team)
            elif open_until >= first or (mark.snoozed_until or date.min) >= first:
                progress_on = partial(steps.progress, contract, deadline, mark, self._team)
            else:
                progress_on = steps.none_left
                if imported:
                    self._rows.append(_summary_row(key, deadline))
            progress = progress_on(self._reached)
            wake_on = min(wake_on, progress.next_day)
            for to, step in self._not_yet_sent(key, deadline, progress, progress_on):
                self._rows.append(outbox.Row(key, kind, due, step, to, in_bulk=woken == IN_BULK))
            if open_until >= today or deadline.lingers:
                cents = int((deadline.stake or 0) * 100)
                self.listed.append(
                    AgendaRow(key, kind, due, contract.owner, cents, open_until, deadline.lingers)
                )
        if change := family.next_change(contract, context):
            wake_on = min(wake_on, change)
        return min(wake_on, account.next_day or wake_on)

    def _not_yet_sent(
        self,
        key: str,
        deadline: Deadline,
        progress: steps.StepStatus,
        progress_on: Callable[[date], steps.StepStatus],
    ) -> Iterator[tuple[str, int]]:
        """Yield each recipient's current step, unless it was due at their last reminder already.

        Say the reminder for 30 days went out 30 days ahead, and the team then changes that step
        to 45. The outbox knows a step by its number, so it would send 45 as a new reminder.
        """
        for to, step in progress.steps.items():
            last = self._last_sent.get((key, deadline.kind, deadline.due, to))
            # A step number is ``days_before + additions * STEPS_APART``, where the days may be
            # negative. A reminder from before the latest addition does not cover that addition.
            is_comparable = last and round(last.step / steps.STEPS_APART) == deadline.additions
            if not (last and is_comparable and progress_on(last.reached).steps.get(to) == step):
                yield to, step

    def _register_claim(self, key: str, claim: Deadline, *, in_summary: bool) -> Noticed:
        """Return when the planner first saw a claim, and record today if the claim is new.

        With ``in_summary``, a line in the team channel's summary replaces its first reminder.
        """
        if known := self._noticed.get((key, claim.due)):
            return known
        noticed = Noticed(self._context.today, in_summary)
        self._new_claims.append({"key": key, "due": claim.due, **noticed._asdict()})
        if in_summary:
            self._rows.append(_summary_row(key, claim))
        return noticed


def _summary_row(key: str, deadline: Deadline) -> outbox.Row:
    summary = outbox.MessageType.SUMMARY
    return outbox.Row(
        key, deadline.kind, deadline.due, SUMMARY_STEP, TEAM_CHANNEL, summary, in_bulk=True
    )


def _fault_of(error: Exception) -> str:
    """Return a cause that can be logged and stored, as it holds none of the customer's data."""
    return error.reason.template if isinstance(error, Refusal) else type(error).__name__
