"""``doctor`` says what is wrong with an installation, and how to mend it."""

import json
import ssl
import subprocess

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from tests.support.postgres import free_port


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


async def test_an_app_from_an_older_manifest_is_sound_and_told_what_to_add(fristbot, slack):
    slack.scopes.remove("app_mentions:read")
    result = await fristbot.run("doctor")
    assert result.status == 0
    assert all(word in result.out for word in ("app_mentions:read", "message.im", "reinstall"))


async def test_a_scheduler_that_never_ran_or_has_stopped_shows(fristbot, sites, user, travel):
    async def seen(words):
        doctor = await fristbot.run("doctor", FRISTBOT_TICK_SECONDS="60")
        return doctor.status, words in doctor.out, words in str(await user.open_home())

    await sites("U1")
    assert await seen("never run") == (0, True, True)
    travel("2026-12-22 11:00")
    assert await seen("never run") == (1, True, True)
    await fristbot.run("remind")
    assert await seen("no reminder") == (0, False, False)
    travel("2026-12-22 12:00")
    assert await seen("last pass was on 22 December 2026 at 11:00") == (1, True, True)


async def test_a_pass_with_the_clock_ahead_shows(fristbot, sites, travel):
    await sites("U1")
    travel("2027-12-22 10:00")
    await fristbot.run("remind")
    travel("2026-12-22 10:05")
    before = await fristbot.run("doctor")
    await fristbot.run("remind")
    after = await fristbot.run("doctor")
    assert [(run.status, "22 December 2027" in run.out) for run in (before, after)] == [
        (1, True),
        (0, True),
    ]


async def test_a_trial_checks_every_kind_and_leaves_nothing_behind(fristbot, slack, sites):
    await sites("U1")
    slack.fail("blocks.validate", "429")
    run = await fristbot.run("doctor", "--try")
    assert (run.status, run.error, slack.messages, slack.files) == (0, "", [], {})
    checked = json.dumps([json.loads(*call.values()) for call in slack.called("blocks.validate")])
    for kind in ("table", "data_visualization", "home", "modal", "file_input", "users_select"):
        assert f'"type": "{kind}"' in checked
    for method in ("chat.postMessage", "conversations.history", "chat.update", "files.info"):
        assert slack.called(method)
    assert "Hof Nord" not in str(slack.calls)


@pytest.mark.parametrize(
    ("refused", "status", "words"),
    [("data_visualization", 0, "fall back to text"), ("actions", 1, "refuses this: Reminder")],
)
async def test_a_trial_names_what_slack_refuses(fristbot, slack, refused, status, words):
    slack.unknown_blocks = {refused}
    run = await fristbot.run("doctor", "--try")
    assert (run.status, words in run.out) == (status, True)


async def test_a_trial_names_the_step_that_fails_and_still_cleans_up(fristbot, slack):
    slack.fail("conversations.history", "missing_scope")
    slack.fail("upload", "403")
    run = await fristbot.run("doctor", "--try")
    assert (run.status, slack.messages) == (1, [])
    assert "Finding the test message failed" in run.out
    assert "Uploading a test file failed" in run.out


async def wants_a_login(_request):
    return web.Response(status=407)


async def test_a_proxy_that_is_down_or_wants_a_login_is_no_wrong_token(fristbot):
    async with RawTestServer(wants_a_login) as proxy:
        for port in (free_port(), proxy.port):
            run = await fristbot.run("doctor", HTTPS_PROXY=f"http://127.0.0.1:{port}")
            assert (run.status, "proxy" in run.out, "TOKEN" in run.out) == (1, True, False)


async def test_an_untrusted_certificate_is_no_wrong_token(fristbot, self_signed):
    server = RawTestServer(wants_a_login)
    await server.start_server(ssl=self_signed)
    try:
        run = await fristbot.run("doctor", FRISTBOT_SLACK_API_URL=str(server.make_url("/api/")))
    finally:
        await server.close()
    assert (run.status, "SSL_CERT_FILE" in run.out, "TOKEN" in run.out) == (1, True, False)


@pytest.fixture
def self_signed():
    request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout key.pem -out cert.pem"
    subprocess.run(["openssl", *request.split()], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain("cert.pem", "key.pem")
    return context
