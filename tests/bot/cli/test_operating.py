"""``remind`` and ``serve`` with their heartbeat and backups, and a restore."""

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from reminders.storage import backups
from tests.support.processes import eventually


async def test_a_dry_run_posts_nothing_and_a_pass_posts_once(fristbot, sites, posted):
    wanted = await sites("U1")
    assert "G-U1" in (await fristbot.run("remind", "--dry-run")).out
    assert posted() == []
    assert [(await fristbot.run("remind")).status for _run in range(2)] == [0, 0]
    assert posted() == wanted


@pytest.mark.parametrize("target", ["other_sqlite_url", "postgres_url"])
async def test_a_backup_of_a_running_bot_loses_and_repeats_nothing(
    fristbot, slack, sites, posted, travel, request, target
):
    there = {"FRISTBOT_DATABASE_URL": request.getfixturevalue(target)}
    wanted = await sites("U1", "U2")
    server = await fristbot.serve()
    await server.drained()
    assert (await fristbot.run("backup", "backup.db")).status == 0
    travel("2026-12-30 10:00")
    fristbot.clock_moved()
    await server.drained()
    await server.stop()
    assert posted() == sorted(wanted * 2)

    assert "2 contracts" in (await fristbot.run("restore", "backup.db", **there)).out
    await (await fristbot.serve(**there)).drained()
    assert posted() == sorted(wanted * 2)
    assert await fristbot.run("export", **there) == await fristbot.run("export")
    assert "--replace" in (await fristbot.run("restore", "backup.db", **there)).error


@pytest.fixture
def other_sqlite_url(tmp_path):
    return f"sqlite:///{tmp_path / 'other.db'}"


async def test_a_cron_job_before_the_reminders_time_is_warned_of(fristbot, travel):
    warned = []
    for moment in ("22 06:00", "23 06:00", "23 23:00", "24 00:00", "24 01:00"):
        travel(f"2026-12-{moment}")
        warned.append("a day late" in (await fristbot.run("remind")).error)
    assert warned == [True, True, False, False, False]


async def test_the_heartbeat_follows_each_healthy_pass_only(fristbot, slack, sites):
    async def monitor(request):
        beats.append(request.path)
        return web.Response(status=500)

    beats = []
    await sites("U1")
    async with RawTestServer(monitor) as server:
        setting = {"FRISTBOT_HEARTBEAT_URL": str(server.make_url("/secret"))}
        run = await fristbot.run("remind", **setting)
        assert (run.status, beats, "secret" in run.error) == (0, ["/secret"], False)
        await fristbot.run("remind", "--dry-run", **setting)
        assert (await fristbot.run("remind", SLACK_BOT_TOKEN="xoxb-revoked", **setting)).status == 1
        await fristbot.run("ask", "/contract add H gresten units=6 connected=2026-01-29")
        slack.channels["CTEAM"]["is_archived"] = True
        running = await fristbot.serve(**setting)
        await eventually(lambda: running.metric('fristbot_passes_total{outcome="ok"}'))
        assert len(beats) == 1
        slack.channels["CTEAM"]["is_archived"] = False
        await eventually(lambda: len(beats) > 2)


async def test_daily_backups_begin_at_start_up_and_rotate(fristbot, sites, travel, tmp_path):
    await sites("U1")
    folder = tmp_path / "backups"
    folder.mkdir()
    others = [folder / "mine.db", *(folder / f"fristbot-2026-11-{n}.db" for n in range(10, 24))]
    for file in others:
        file.touch()
    server = await fristbot.serve(FRISTBOT_BACKUP_DIR=str(folder))
    await eventually((folder / "fristbot-2026-12-22.db").exists)
    travel("2026-12-23 00:01")
    fristbot.clock_moved()
    await eventually((folder / "fristbot-2026-12-23.db").exists)
    await server.stop()
    assert backups.holds_contracts(folder / "fristbot-2026-12-23.db")
    assert [file.name for file in others if not file.exists()] == [f.name for f in others[1:3]]


async def test_a_backup_that_fails_is_told_and_holds_up_nothing(fristbot, slack, sites, posted):
    wanted = await sites("U1")
    setting = {"FRISTBOT_BACKUP_DIR": "register.db/backups"}
    await fristbot.run("remind", **setting)
    assert posted() == wanted
    assert "daily backup has failed" in slack.posted_to("CTEAM")[0]["text"]
    assert (await fristbot.run("doctor", **setting)).status == 1


async def test_an_empty_database_beside_full_backups_is_told(
    fristbot, slack, sites, travel, tmp_path
):
    await sites("U1")
    await fristbot.run("remind", FRISTBOT_BACKUP_DIR="backups")
    travel("2026-12-23 10:00")
    await fristbot.run("remind", FRISTBOT_BACKUP_DIR="backups", FRISTBOT_DATABASE_URL="sqlite:///x")
    assert "Is FRISTBOT_DATABASE_URL right?" in slack.posted_to("CTEAM")[-1]["text"]
    assert [file.name for file in (tmp_path / "backups").iterdir()] == ["fristbot-2026-12-22.db"]
