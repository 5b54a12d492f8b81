"""``fristbot serve`` as a process of its own, against the fake Slack."""

import json

import pytest

from tests.support.fake_slack import APP_TOKEN, TOKEN
from tests.support.processes import eventually
from tests.support.user import User


@pytest.mark.cold_start
@pytest.mark.parametrize("socket_mode", [False, True])
async def test_a_command_is_answered_and_a_reminder_arrives_once(
    fristbot, slack, session, sites, posted, socket_mode
):
    mode = {"SLACK_APP_TOKEN": APP_TOKEN, "SLACK_SIGNING_SECRET": ""} if socket_mode else {}
    wanted = await sites("U1")
    for _start in range(2):
        server = await fristbot.serve(**mode)
        await server.until(200)
        user = User(session, server.url, slack)
        if socket_mode:
            reply = await slack.send_envelope(
                "slash_commands", user.command_body("/surcharge nord")
            )
        else:
            reply = await user.type("/surcharge nord")
        assert "2,300.00" in reply["text"]
        await server.drained()
        assert await server.metric('fristbot_commands_total{command="surcharge",outcome="ok"}') == 1
        assert await server.stop() == 0
    assert posted() == wanted


async def test_readiness_follows_the_socket(fristbot, slack):
    server = await fristbot.serve(SLACK_APP_TOKEN=APP_TOKEN)
    await server.until(200)
    slack.sockets_allowed = False
    await slack.drop_sockets()
    await server.until(503)
    slack.sockets_allowed = True
    await server.until(200)
    assert len(slack.sockets) == 1


async def test_sigterm_finishes_the_post_in_flight(fristbot, slack, sites, do):
    await sites("U1")
    slack.fail("chat.postMessage", "hang")
    server = await fristbot.serve(FRISTBOT_LEASE_SECONDS="120")
    await slack.hanging.wait()
    server.process.terminate()
    await eventually(lambda: "stopping" in server.log)
    slack.release.set()
    assert await server.process.wait() == 0
    assert "sent to U1" in str(await do("/contract history G-U1"))


async def test_the_log_is_json_without_tokens_or_names(fristbot, slack, session, sites):
    await sites("U1")
    slack.fail("chat.postMessage", "invalid_blocks", "503", "drop")
    server = await fristbot.serve(FRISTBOT_LOG_LEVEL="debug")
    user = User(session, server.url, slack)
    await user.type("/contract edit Hof Nord units=x")
    await session.post(f"{server.url}/slack/events", data="text=Hof Nord")
    reply = await user.send("command=/term&text=Hof Nord&user=")
    await server.drained()
    entries = [json.loads(line) for line in server.log.splitlines()]
    assert any(entry.get("error_id", "none") in reply["text"] for entry in entries)
    assert "Nord" not in server.log
    assert TOKEN not in server.log
