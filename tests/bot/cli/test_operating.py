"""``doctor``, ``remind``, ``backup`` and ``restore``."""

import pytest


async def test_the_doctor_finds_nothing_on_a_sound_installation(fristbot):
    result = await fristbot.run("doctor")
    assert (result.status, "✗" in result.out) == (0, False)


async def test_the_doctor_says_what_is_wrong_and_how_to_mend_it(fristbot, slack, travel):
    travel("2027-06-01 10:00")
    slack.scopes.remove("im:history")
    slack.channels["CTEAM"]["is_member"] = False
    result = await fristbot.run("doctor")
    assert result.status == 1
    for words in (
        "im:history",
        "reinstall",
        "not in the channel",
        "/invite",
        "stale",
        "index update",
    ):
        assert words in result.out
    wrong = await fristbot.run("doctor", SLACK_BOT_TOKEN="xoxb-wrong")
    assert "did not accept SLACK_BOT_TOKEN" in wrong.out
    assert "xoxb-wrong" not in wrong.out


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


async def test_an_app_from_an_older_manifest_is_sound_and_told_what_to_add(fristbot, slack):
    slack.scopes.remove("app_mentions:read")
    result = await fristbot.run("doctor")
    assert result.status == 0
    assert all(word in result.out for word in ("app_mentions:read", "message.im", "reinstall"))
