"""What follows from some contracts' deadlines: outbox rows, the agenda, and when to look again."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple, Self

from sqlalchemy import ColumnElement, delete, select
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.answer import Refusal
from calculators.base.periods import DAY
from calculators.calculation import Context
from calculators.contracts.deadline import Deadline, DeadlineKind
from calculators.index.table import IndexTable
from calculators.rulebook import Rulebook
from reminders import clock
from reminders.pacing import paced
from reminders.planning import claims, heard, steps
from reminders.planning.claims import Noticed
from reminders.register import marks, records
from reminders.storage import bulk, outbox, schema
from reminders.storage.schema import IN_BULK, agenda, claims_noticed, contracts
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL, Team

LONGEST_SLEEP = 180 * DAY
VISIBLE = 800 * DAY
"""How far ahead the agenda is complete. It is well beyond the longest step."""
SUMMARY_STEP = 1000
"""No reminder has it, so each deadline is in one summary at most."""


class Due(NamedTuple):
    """A contract that is to be planned. Deadlines that ended before ``since`` get no reminder."""

    key: str
    facts: str
    since: date
    imported: bool
    wake_on: date


class Planned(NamedTuple):
    key: str
    since: date
    wake_on: date
    imported: bool = False
    fault: str | None = None


class Listed(NamedTuple):
    """A row of the agenda."""

    key: str
    kind: DeadlineKind
    due: date
    owner: str | None
    cents: int
    open_until: date
    lingers: bool


DUE = select(*(contracts.c[name] for name in Due._fields)).order_by(contracts.c.wake_on.desc())
"""Those whose day has come first, then single changes, and then large ones."""


def is_due(store: Store) -> ColumnElement[bool]:
    return contracts.c.wake_on <= store.reached()


class Task(NamedTuple):
    """All that some contracts' plans depend on, but for the terms and the index."""

    due: Sequence[Due]
    today: date
    reached: date
    team: Team
    marked: marks.Marks
    noticed: dict[tuple[str, date], Noticed]
    last_heard: heard.LastHeard

    @classmethod
    async def of(cls, due: Sequence[Due], store: Store, connection: AsyncConnection) -> Self:
        keys = [each.key for each in due]
        marked, noticed = await marks.load(connection, keys), await claims.load(connection, keys)
        last_heard = await heard.load(store, connection, keys)
        return cls(due, clock.today(), store.reached(), store.team, marked, noticed, last_heard)


class Packed(NamedTuple):
    """A plan that is ready to be written."""

    keys: list[str]
    faults: dict[str, str]
    planned: bulk.Rows
    listed: bulk.Rows
    claims: bulk.Rows
    rows: bulk.Rows

    async def write(self, connection: AsyncConnection) -> None:
        await connection.execute(
            delete(agenda).where(bulk.among(connection, agenda.c.key, self.keys))
        )
        await bulk.add(connection, agenda, Listed._fields, self.listed)
        await bulk.add(connection, claims_noticed, ("key", "due", *Noticed._fields), self.claims)
        await bulk.add(connection, schema.outbox, outbox.Row._fields, self.rows)
        await bulk.change(connection, contracts, Planned._fields, self.planned)


class Plan:
    def __init__(self, task: Task, rulebook: Rulebook, index: IndexTable) -> None:
        self._task = task
        self._rulebook = rulebook
        self._context = Context(task.today, index, rulebook.terms)
        self.planned: list[Planned] = []
        self.listed: list[Listed] = []
        self._claims: list[tuple[str, date, date, bool]] = []
        self._rows: list[outbox.Row] = []

    @classmethod
    async def of(cls, task: Task, store: Store) -> Self:
        plan = cls(task, store.rulebook, store.index)
        async for each in paced(task.due):
            plan.add(each)
        return plan

    def add(self, due: Due) -> None:
        try:
            self.planned.append(Planned(due.key, self._task.today, self._add(due)))
        except Exception as error:  # One contract holds up no other. It is tried again daily.
            retry, fault = self._task.reached + DAY, _fault_of(error)
            self.planned.append(Planned(due.key, due.since, retry, due.imported, fault))

    def packed(self) -> Packed:
        return Packed(
            [each.key for each in self.planned],
            {each.key: each.fault for each in self.planned if each.fault},
            bulk.packed(self.planned),
            bulk.packed(self.listed),
            bulk.packed(self._claims),
            bulk.packed(self._rows),
        )

    def _add(self, contract_due: Due) -> date:
        """Returns the day on which to look again."""
        key, facts, since, imported, woken = contract_due
        _due, today, reached, team, marked, *_rest = self._task
        rulebook, context = self._rulebook, self._context
        contract, first, wake_on = records.parsed(facts), min(since, today), today + LONGEST_SLEEP
        deadlines = rulebook.dated(contract, context, first, wake_on + VISIBLE, overdue=True)
        account = rulebook.family(contract.family).account(contract, context)
        for deadline in filter(None, (*deadlines, account.deadline())):
            mark, kind, due = marked.on(key, deadline), deadline.kind, deadline.due
            if mark.done:
                continue
            open_until = deadline.open_until
            standing_on: Callable[[date], steps.Standing]
            if kind is DeadlineKind.CLAIM:
                noticed = self._notice(key, deadline, summed_up=imported and due < today)
                standing_on = partial(claims.standing, contract, noticed, team)
            elif open_until >= first or (mark.snoozed_until or date.min) >= first:
                standing_on = partial(steps.standing, contract, deadline, mark, team)
            else:
                standing_on = steps.none_left
                self._rows += [_in_summary(key, deadline)] if imported else []
            standing = standing_on(reached)
            wake_on = min(wake_on, standing.next_day)
            if kind is DeadlineKind.WIRING and open_until >= today:
                wake_on = min(wake_on, open_until + DAY)  # Its stake changes once it is overdue.
            for to, step in self._unheard(key, deadline, standing, standing_on):
                self._rows.append(outbox.Row(key, kind, due, step, to, in_bulk=woken == IN_BULK))
            if open_until >= today or deadline.lingers:
                cents = int((deadline.stake or 0) * 100)
                self.listed.append(
                    Listed(key, kind, due, contract.owner, cents, open_until, deadline.lingers)
                )
        if contract.returned and contract.returned > today:
            wake_on = min(wake_on, contract.returned)  # It counts only from that day.
        return min(wake_on, account.next_day or wake_on)

    def _unheard(
        self,
        key: str,
        deadline: Deadline,
        standing: steps.Standing,
        standing_on: Callable[[date], steps.Standing],
    ) -> Iterator[tuple[str, int]]:
        """Leave out a step that had fallen already when its recipient was last reminded.

        The outbox knows a step by its number, which changes with the team's settings.
        """
        for to, step in standing.steps.items():
            last = self._task.last_heard.get((key, deadline.kind, deadline.due, to))
            is_comparable = last and round(last.step / steps.STEPS_APART) == deadline.additions
            if not (last and is_comparable and standing_on(last.reached).steps.get(to) == step):
                yield to, step

    def _notice(self, key: str, claim: Deadline, *, summed_up: bool) -> Noticed:
        if known := self._task.noticed.get((key, claim.due)):
            return known
        noticed = Noticed(self._task.today, summed_up)
        self._claims.append((key, claim.due, *noticed))
        self._rows += [_in_summary(key, claim)] if summed_up else []
        return noticed


def _in_summary(key: str, deadline: Deadline) -> outbox.Row:
    kind, due, genre = deadline.kind, deadline.due, outbox.MessageType.SUMMARY
    return outbox.Row(key, kind, due, SUMMARY_STEP, TEAM_CHANNEL, genre, in_bulk=True)


def _fault_of(error: Exception) -> str:
    """A cause that can be logged and stored: it holds nothing of the customer's."""
    return error.reason.template if isinstance(error, Refusal) else type(error).__name__
