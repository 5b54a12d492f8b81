"""Delivery through a transport that can only send."""

import pytest
from sqlalchemy import select

from reminders import clock
from reminders.delivery.transport import (
    OutcomeUnknown,
    Receipt,
    RecipientGone,
    Unauthorized,
    Unavailable,
)
from reminders.health.status import check_health
from reminders.scheduler import Scheduler
from reminders.storage import schema
from reminders.storage.team import TEAM_CHANNEL

OWNER = ("U1", "G", "isp-signup")
TEAM = (TEAM_CHANNEL, *OWNER[1:])
pytestmark = pytest.mark.usefixtures("site")


class OnlySends:
    def __init__(self):
        self.arrived = []
        self.faults = []
        """Each is an error to raise, and whether the message arrives all the same."""

    async def send(self, post):
        error, arrives = self.faults.pop(0) if self.faults else (None, True)
        if arrives:
            self.arrived += [
                (post.recipient, each.contract.ref, each.deadline.kind) for each in post.reminders
            ]
        if error:
            raise error
        return Receipt(f"<{post.id}@example.org>")


@pytest.fixture
def transport():
    return OnlySends()


@pytest.fixture
def passes(store, transport, travel):
    """Run a pass every five minutes for an hour, and give all that has ever arrived."""
    scheduler = Scheduler(store, transport, tick=60, lease=120)

    async def passes(day=None):
        for minute in range(1, 60, 5):
            travel(f"{day or clock.today()} 10:{minute:02}")
            await scheduler.run_pass()
        return transport.arrived

    return passes


async def test_each_step_arrives_once(passes):
    assert await passes() == [OWNER]
    assert await passes("2026-12-30") == [OWNER, OWNER]


@pytest.mark.parametrize("error", [OutcomeUnknown("timeout"), ConnectionResetError()], ids=repr)
@pytest.mark.parametrize(("arrives", "copies"), [(False, 1), (True, 2)])
async def test_after_an_unknown_outcome_a_duplicate_is_better_than_a_loss(
    passes, transport, store, error, arrives, copies
):
    transport.faults = [(error, arrives)]
    assert await passes() == [OWNER] * copies
    assert (await check_health(store)).waiting == 0


@pytest.mark.parametrize(
    ("error", "expected"),
    [(Unavailable("421"), OWNER), (Unauthorized("535"), OWNER), (RecipientGone("550"), TEAM)],
)
async def test_a_message_that_was_not_taken_arrives_once(passes, transport, error, expected):
    transport.faults = [(error, False)]
    assert await passes() == [expected]


async def test_an_owner_is_written_to_under_their_address(passes, do):
    await do("/contract edit G owner=anna@example.org")
    assert {recipient for recipient, *_rest in await passes()} == {"anna@example.org"}


async def test_a_change_after_sending_leaves_no_update_waiting(passes, do, store):
    await passes()
    await do("/deadlines done G isp-signup")
    assert await passes("2026-12-23") == [OWNER]
    async with store.database.read() as connection:
        assert (await connection.execute(select(schema.outdated))).all() == []
