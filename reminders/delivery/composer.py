"""Compose a post from outbox rows, checking each row against the facts at the time of sending."""

import logging
from datetime import date
from typing import NamedTuple

from calculators.base.periods import Period
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import SharedDeadline
from reminders import clock
from reminders.delivery.content import MOST_TAGS, NewsItem, Post
from reminders.health import alerts
from reminders.health.status import check_health
from reminders.pacing import chunks, paced
from reminders.planning import change_posts, claims, digest, handover_notes, invoicing, steps
from reminders.planning.reminder import Reminder, find_deadline, in_order
from reminders.register import handovers, marks, news, records
from reminders.register.handovers import Handover
from reminders.storage.outbox import MessageType, Row, joint_tag
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL

CHUNK = 50

log = logging.getLogger(__name__)


class Composed(NamedTuple):
    post: Post
    valid: dict[int, Row]
    obsolete: dict[int, Row]
    """These rows are not in the post: they are out of date, or cannot be worked out."""
    onward: dict[int, str]
    """Each row goes on to this recipient if the post's own cannot be reached."""


class _MarksAndClaims(NamedTuple):
    """These marks and noticed claims are on record for some contracts' deadlines."""

    marks: marks.Marks
    noticed: dict[tuple[str, date], claims.Noticed]


async def compose(store: Store, post_id: str, recipient: str, rows: dict[int, Row]) -> Composed:
    await store.refresh()
    post = Post(post_id, recipient, clock.today(), store.rulebook)
    result = Composed(post, {}, {}, {})
    reached = store.reached()
    tags = []
    for ids in chunks(rows, CHUNK):
        keys = {rows[id_].key for id_ in ids}
        async with store.database.read() as connection:
            facts = await records.facts_of(connection, keys)
            stored = _MarksAndClaims(
                await marks.load(connection, keys), await claims.load(connection, keys)
            )
        async for id_ in paced(ids):
            row = rows[id_]
            post.message_type = row.message_type
            channel = TEAM_CHANNEL
            if row.message_type == MessageType.DIGEST:
                is_valid = digest.is_current(row)
                post.digest = await digest.digest_for(store, post.today)
            elif row.message_type == MessageType.CHANGE_LIST:
                is_valid = await _add_change_list(post, row, store)
            elif row.message_type == MessageType.ALERT:
                is_valid = await _add_alert(post, row, store)
            elif row.kind == handovers.STANDING_IN:
                is_valid = await _add_absence(post, Handover.of(row), store)
            else:
                is_valid, channel = _add_contract_row(
                    post, row, facts.get(row.key), stored, store, reached
                )
            (result.valid if is_valid else result.obsolete)[id_] = row
            if is_valid:
                result.onward[id_] = TEAM_CHANNEL if channel == recipient else channel
                tags.append(row.tag)
    post.tags = tags if len(tags) <= MOST_TAGS else [joint_tag(tags)]
    post.reminders = sorted(
        (each._replace(contract=store.with_one_owner(each.contract)) for each in post.reminders),
        key=in_order,
    )
    return result


def _add_contract_row(
    post: Post, row: Row, facts: str | None, stored: _MarksAndClaims, store: Store, reached: date
) -> tuple[bool, str]:
    """Add a contract's row to the post if it is still valid.

    Return whether it is, and the contract's channel.
    """
    try:
        contract = records.parsed(facts) if facts else None
        channel = store.team.channel_for(contract) if contract else TEAM_CHANNEL
        if row.message_type == MessageType.NEWS:
            if text := news.wording(row, contract, store):
                post.news.append(NewsItem(text, contract))
            return bool(text), channel
        if row.message_type == MessageType.HANDOVER:
            handover = Handover.of(row)
            if contract is None or contract.owner != handover.person:
                return False, channel
            post.handovers[handover] += 1
            post.reminders += handover_notes.of_contract(store, contract, stored.marks)
            return True, channel
        if reminder := contract and _reminder_for(row, contract, stored, store, reached):
            post.reminders.append(reminder)
        return bool(reminder), channel
    except Exception:  # The row goes back to the planner, which reports it and keeps trying.
        log.exception("a reminder cannot be worked out", extra={"ref": row.key})
        return False, TEAM_CHANNEL


async def _add_change_list(post: Post, row: Row, store: Store) -> bool:
    if is_valid := change_posts.is_wanted(store, row.due) and row.due <= post.today:
        post.change_list = await invoicing.change_list(store, Period.of(row.due))
    return is_valid


async def _add_alert(post: Post, row: Row, store: Store) -> bool:
    post.health = post.health or await check_health(store)
    alert = alerts.Alert(row.kind)
    if is_valid := alerts.current(store, post.health).get(alert) == row.due:
        post.alerts.append(alert)
    return is_valid


async def _add_absence(post: Post, handover: Handover, store: Store) -> bool:
    found = [] if handover in post.handovers else await handover_notes.of_absence(store, handover)
    if found is not None:
        post.handovers[handover] += 1
        known = set(map(in_order, post.reminders))
        post.reminders += [each for each in found if in_order(each) not in known]
    return found is not None


def _reminder_for(
    row: Row, contract: Contract, stored: _MarksAndClaims, store: Store, reached: date
) -> Reminder | None:
    """Return the reminder that a row stands for, or ``None`` if the row is obsolete."""
    deadline = find_deadline(store, contract, row.kind, row.due)
    if deadline is None:
        return None
    mark = stored.marks.on(row.key, deadline)
    if row.message_type == MessageType.SUMMARY:
        overdue = deadline.is_overdue(clock.today()) and not mark.done
        return Reminder(contract, deadline) if overdue else None
    if deadline.kind is SharedDeadline.CLAIM:
        noticed = stored.noticed[row.key, row.due]
        current = claims.progress(contract, noticed, store.team, reached).steps
    else:
        current = steps.progress(contract, deadline, mark, store.team, reached).steps
    # A rerouted row has the step of its first recipient, whom it does not name.
    is_valid = (
        row.step in current.values() if row.rerouted else current.get(row.recipient) == row.step
    )
    return Reminder(contract, deadline, row.rerouted) if is_valid else None
