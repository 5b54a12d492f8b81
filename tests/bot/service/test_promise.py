"""No reminder is lost and none is posted twice, with real processes and real faults."""

import asyncio

import pytest

from tests.support.helpers import reminders_in
from tests.support.processes import eventually

OWNERS = [f"U{n}" for n in range(1, 13)]


@pytest.fixture
def database_url(each_database_url):
    return each_database_url


async def test_each_reminder_arrives_once_despite_slacks_faults(fristbot, slack, sites, posted):
    wanted = await sites(*OWNERS)
    slack.fail("chat.postMessage", *["429", "503", "fatal_error", "drop"] * 3)
    slack.fail("conversations.history", "503", "429", "drop")
    server = await fristbot.serve()
    await server.drained()
    assert posted() == wanted
    assert await server.metric('fristbot_deliveries_total{outcome="found"}') == 6


async def test_kills_between_post_and_record_repeat_nothing(fristbot, slack, sites, posted):
    wanted = await sites(*OWNERS[:4])
    for _death in wanted:
        slack.hanging.clear()
        slack.fail("chat.postMessage", "hang")
        server = await fristbot.serve()
        await slack.hanging.wait()
        await server.kill()
    await (await fristbot.serve()).drained()
    assert posted() == wanted


@pytest.mark.parametrize("each_database_url", ["postgres_url"], indirect=True)
async def test_three_replicas_post_once_despite_a_kill_and_a_database_restart(
    fristbot, slack, sites, posted, postgres, travel
):
    slack.fail("chat.postMessage", "hang", "hang", "hang")
    first, *others = await asyncio.gather(
        *(fristbot.serve(FRISTBOT_LEASE_SECONDS="8") for _replica in range(3))
    )
    wanted = await sites(*OWNERS)
    await eventually(lambda: len(posted()) >= 3)
    await first.kill()
    await asyncio.to_thread(postgres.crash)
    try:
        slack.release.set()
        await others[0].until(503)
    finally:
        await asyncio.to_thread(postgres.start)
    for server in others:
        await server.until(200)
        await server.drained()
    assert posted() == wanted


async def test_reminders_outlast_a_dead_token_and_dead_recipients(
    fristbot, slack, sites, do, posted
):
    await sites("U1", "U2", "U3")
    await do("/contract edit G-U3 owner= channel=COLD")
    slack.users["U2"] = {"deleted": True}
    slack.channels["COLD"] = {"is_archived": True}
    slack.token = "xoxb-new"
    server = await fristbot.serve()
    await eventually(lambda: server.metric("fristbot_token_dead"))
    assert (await server.stop(), posted()) == (0, [])
    server = await fristbot.serve(SLACK_BOT_TOKEN="xoxb-new")
    await server.drained()
    assert [each[:2] for each in posted()] == [
        ("CTEAM", "G-U2"),
        ("CTEAM", "G-U3"),
        ("DU1", "G-U1"),
    ]
    assert await server.metric("fristbot_dead_recipients") == 2
    assert await server.metric("fristbot_token_dead") == 0


async def test_three_weeks_of_downtime_are_caught_up(fristbot, slack, sites, travel):
    await sites("U1")
    for moment in ("2027-01-12 10:00", "2027-02-02 10:00"):
        travel(moment)
        before = len(slack.messages)
        server = await fristbot.serve()
        await server.drained()
        await server.stop()
    posted = [(to, kind) for to, _ref, kind, _due in sorted(reminders_in(slack.messages[before:]))]
    assert posted == [("CTEAM", "isp-signup"), ("DU1", "claim"), ("DU1", "isp-signup")]
    assert "passed before I could remind" in slack.posted_to("U1")[-1]["text"]


@pytest.mark.parametrize(
    ("zone", "friday", "monday"),
    [
        ("Pacific/Kiritimati", "2027-10-29", "2027-11-02"),
        ("America/Los_Angeles", "2028-03-24", "2028-03-27"),
    ],
)
async def test_the_hour_is_viennas_across_a_clock_change_in_any_zone(
    fristbot, slack, do, travel, zone, friday, monday
):
    """The first working day after the change has a step of its own: the day itself."""
    travel(f"{friday} 09:00")
    connected = f"{int(monday[:4]) - 1}{monday[4:]}"
    await do(f"/contract add G gresten units=4 connected={connected} wired={connected}")
    server, counts = await fristbot.serve(TZ=zone), []
    for moment in (f"{friday} 09:01", f"{monday} 00:30", f"{monday} 07:30", f"{monday} 08:00"):
        travel(moment)
        fristbot.clock_moved()
        await server.drained()
        counts.append(len(slack.posted_to("U1")))
    assert counts == [1, 1, 1, 2]


async def test_a_contract_closed_while_its_reminder_waits(fristbot, slack, sites, do, posted):
    wanted = await sites("U1", "U2")
    slack.fail("chat.postMessage", "hang")
    server = await fristbot.serve(FRISTBOT_LEASE_SECONDS="120")
    await slack.hanging.wait()
    await do("/contract close G-U2 ended=2026-12-22")
    slack.release.set()
    await server.drained()
    assert posted() == wanted[:1]
