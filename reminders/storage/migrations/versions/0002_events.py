"""Contracts get events, changes can be undone, and what is overdue stays on the agenda.

The days of earlier fee changes are recovered from the history. No stored fact changes.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

CHUNK = 500
SORTED = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
Facts = dict[str, Any]

contracts = sa.table("contracts", sa.column("key"), sa.column("facts"), sa.column("imported"))
history = sa.table("history", *map(sa.column, ("id", "key", "at", "action", "detail")))


def upgrade() -> None:
    # Every contract counts as imported, so that what is overdue is told in one summary.
    op.add_column(
        "contracts", sa.Column("imported", sa.Boolean, nullable=False, server_default=sa.true())
    )
    op.add_column("history", sa.Column("deed", sa.Text))
    op.drop_table("agenda")  # A cache. The planner fills it anew after any upgrade.
    op.create_table(
        "agenda",
        sa.Column("key", SORTED, primary_key=True),
        sa.Column("kind", sa.Text, primary_key=True),
        sa.Column("due", sa.Date, primary_key=True),
        sa.Column("owner", sa.Text),
        sa.Column("cents", sa.BigInteger, nullable=False),
        sa.Column("open_until", sa.Date, nullable=False),
        sa.Column("lingers", sa.Boolean, nullable=False),
    )
    op.create_index("ix_agenda_due", "agenda", ["due", "key"])
    op.create_index("ix_agenda_owner", "agenda", ["owner", "due"])
    op.create_table(
        "claims_noticed",
        sa.Column("key", SORTED, primary_key=True),
        sa.Column("due", sa.Date, primary_key=True),
        sa.Column("day", sa.Date, nullable=False),
        sa.Column("summed_up", sa.Boolean, nullable=False),
    )
    connection, last = op.get_bind(), ""
    keys = sa.select(contracts.c.key).order_by(contracts.c.key).limit(CHUNK)
    while chunk := connection.scalars(keys.where(contracts.c.key > last)).all():
        _recover(connection, chunk)
        last = chunk[-1]


def _recover(connection: sa.Connection, keys: Iterable[str]) -> None:
    """The history's entries get the events too, so that an undo can go back to any of them."""
    query = sa.select(history.c.key, history.c.id, history.c.at, history.c.detail)
    query = query.where(history.c.key.in_(keys), history.c.action == "facts").order_by(history.c.id)
    lives = defaultdict(list)
    for key, id_, at, detail in connection.execute(query):
        day = datetime.fromtimestamp(at, ZoneInfo("Europe/Vienna")).date()
        lives[key].append((id_, day, json.loads(detail)))
    entries, latest = [], []
    for key, life in lives.items():
        additions = list(_additions((day, facts) for _id, day, facts in life))
        texts = [_text(facts | more) for (*_, facts), more in zip(life, additions, strict=True)]
        entries += [
            {"which": id_, "detail": text}
            for (id_, *_), text, more in zip(life, texts, additions, strict=True)
            if more
        ]
        latest += [{"which": key, "facts": texts[-1]}] if additions[-1] else []
    for table, column, rows in (
        (history, history.c.id, entries),
        (contracts, contracts.c.key, latest),
    ):
        if rows:
            connection.execute(table.update().where(column == sa.bindparam("which")), rows)


def _text(facts: Facts) -> str:
    return json.dumps(facts, ensure_ascii=False, separators=(",", ":"))


def _additions(states: Iterable[tuple[date, Facts]]) -> Iterator[Facts]:
    """For each state of one contract, its events and the day on which its fee was typed."""
    before: Facts = {}
    events: list[Facts] = []
    entered = None
    for day, facts in states:
        events = [e for e in events if facts["family"] == before["family"] and _holds(e, facts)]
        if event := _adjustment(before, facts, day):
            events.append(event | ({"fee_entered_before": entered} if entered else {}))
            entered = None
        elif facts.get("fee_year") != before.get("fee_year") and facts.get("fee_year"):
            entered = None
        elif (_stated(facts), facts.get("fee_year")) != (_stated(before), before.get("fee_year")):
            in_doubt = _stated(facts) is not None and day.year > facts.get("fee_year", 0)
            entered = str(day) if in_doubt else None
        if facts.get("missed") and not before.get("missed"):
            events.append({"event": "missed", "on": str(day)})
        yield {name: x for name, x in (("fee_entered", entered), ("events", events)) if x}
        before = facts


def _stated(facts: Facts) -> object:
    return Decimal(facts["fee"]) if "fee" in facts else facts.get("tariff")


def _holds(event: Facts, facts: Facts) -> bool:
    if event["event"] == "missed":
        return "missed" in facts
    if "fee_year" in facts:
        return bool(facts["fee_year"] >= event["year"])
    return bool(facts.get("fee") != event.get("fee_before"))


def _adjustment(before: Facts, after: Facts, day: date) -> Facts | None:
    """Apply and Skip moved ``fee_year`` on, and changed nothing but the fee and its rates."""
    changed = {name for name in (*before, *after) if before.get(name) != after.get(name)}
    year = after.get("fee_year", 0)
    if year <= before.get("fee_year", 0) or changed - {"fee", "fee_year", "billed"}:
        return None
    if "fee" not in after or year <= int(after.get("start", "0")[:4]):
        return None
    rate = after.get("billed", {}).get(str(year))
    skipped = rate is not None and not Decimal(rate) and "billed" in changed
    rise = Decimal(after["fee"]) - Decimal(before["fee"]) if "fee" in before else None
    if rise == 0 and not skipped:
        return None  # Someone only said which year the fee includes.
    on = _first_day(after, year, day, announced=not skipped and (rise is None or rise > 0))
    if on is None:
        return None
    event = {"event": "adjustment", "on": str(on), "year": year}
    event |= {f"{name}_before": before[name] for name in ("fee", "fee_year") if name in before}
    return event | ({"skipped": True} if skipped and not rise else {})


def _first_day(facts: Facts, year: int, day: date, *, announced: bool) -> date | None:
    """The day that the notice for the customer named. A lapsed increase was an edit, not Apply."""
    if facts["family"] == "sorglos":
        as_magenta = facts.get("clause", "").strip().lower() in ("magenta", "ftth", "cable")
        return date(year, 4 if as_magenta else 1, 1)
    if not announced:
        return date(year, 4, 1)
    next_month = (day.replace(day=28) + timedelta(4)).replace(day=1)
    return max(date(year, 4, 1), min(next_month, date(year, 12, 31))) if day.year <= year else None
