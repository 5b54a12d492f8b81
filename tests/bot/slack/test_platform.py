"""Slack as it is in a company: proxies, organisations, limits, and blocks that it refuses."""

import pytest

from bot.replies.reply import File
from bot.settings import Settings
from bot.slack.workspace import Workspace
from reminders.delivery.transport import RateLimited, Rejected
from tests.support.fake_slack import ORGANISATION, FakeSlack
from tests.support.helpers import import_files, many_contracts
from tests.support.proxy import proxy_to
from tests.support.user import buttons_of, fields_of, text_of


def kinds_in(message):
    return {block["type"] for block in message["blocks"]}


async def test_responses_uploads_and_downloads_take_the_proxy(workspace, slack, monkeypatch):
    slack.behind_proxy = True
    async with proxy_to(slack.url) as proxy:
        monkeypatch.setenv("HTTPS_PROXY", proxy)
        async with Workspace.open(Settings.load()) as behind:
            await behind.api.respond(f"{slack.url}/respond/1", {"text": "answer"})
            id_ = await behind.api.upload("CTEAM", File("list.csv", b"content"))
            assert await behind.api.download(f"{slack.url}/files/{id_}", 100) == b"content"
    assert slack.responses == [{"text": "answer"}]


async def test_a_download_follows_redirects_with_the_token_but_only_to_slack(workspace, slack):
    slack.downloads["list"] = b"<html><table>"
    slack.redirects = {"a": "/files/b", "b": f"{slack.url}/files/list", "round": "round"}
    assert await workspace.api.download(f"{slack.url}/files/a", 100) == b"<html><table>"
    async with FakeSlack() as other:
        other.downloads["list"], slack.redirects["away"] = b"theirs", f"{other.url}/files/list"
        for name, cause in (("away", "foreign_host"), ("round", "too_many_redirects")):
            with pytest.raises(Rejected, match=cause):
                await workspace.api.download(f"{slack.url}/files/{name}", 100)


async def test_an_organisations_token_finds_channels_and_people(workspace, slack):
    slack.install_for_organisation()
    slack.users["U1"] = {"name": "owner", "enterprise_user": {"enterprise_id": ORGANISATION}}
    assert await workspace.directory.channel_id("#team") == "CTEAM"
    assert [each.id for each in await workspace.directory.colleagues()] == ["U1"]


@pytest.mark.parametrize(
    ("typed_in", "teams", "is_member"),
    [("T2", ["T2", "T1"], True), ("T1", ["T2"], False), ("T2", ["T2"], False)],
)
async def test_in_an_organisation_membership_counts_and_not_the_place(
    someone, slack, portfolio, typed_in, teams, is_member
):
    slack.me["enterprise_id"] = ORGANISATION
    profile = {"enterprise_id": ORGANISATION, "teams": teams}
    slack.users["U9"] = {"team_id": "T2", "enterprise_user": profile}
    reply = await someone("U9", typed_in).type("/contract G-101")
    assert ("Mühlbach" in text_of(reply)) == is_member


@pytest.mark.parametrize("place", [("DPEOPLE", "directmessage"), ("CGROUP", "mpdm-a--b--c-1")])
async def test_sharing_in_a_direct_message_asks_only_about_a_customer(
    user, slack, portfolio, place
):
    user.channel, user.channel_name = place
    await user.press(await user.type("/surcharge 6 2"), "Share")
    await user.press(await user.type("/surcharge G-101"), "Share")
    await user.press(slack.responses[-1], "Only colleagues")
    manners = [response["response_type"] for response in slack.responses]
    assert manners == ["in_channel", "ephemeral", "in_channel"]
    assert "Invite" not in text_of(slack.responses)


async def test_a_rate_limit_holds_for_its_method_alone(workspace, slack):
    slack.fail("users.info", "429")
    for _call in range(2):
        with pytest.raises(RateLimited):
            await workspace.api.call("users.info", user="U1")
    await workspace.api.call("auth.test")
    assert [method for method, _arguments in slack.calls] == ["users.info", "auth.test"]


async def test_an_answer_waits_out_a_rate_limit(user, slack):
    slack.fail("chat.postMessage", "429")
    assert "€ 466.67" in (await user.write("/surcharge 6 2"))["text"]


async def test_a_chart_is_text_in_an_acknowledgement(user, portfolio):
    assert "█" in text_of(await user.type("/deadlines 365"))


@pytest.mark.parametrize("answer_by", ["response", "direct message"])
async def test_refused_figures_become_text_and_are_not_tried_again(
    user, slack, portfolio, workspace, answer_by
):
    listed = await user.type("/deadlines 365")
    assert "data_visualization" in kinds_in(await user.write("/deadlines 365"))
    slack.unknown_blocks = {"table", "data_visualization"}
    slack.fail("respond", *["404"] * (answer_by == "direct message"))
    await user.press_button(listed, "again", {"action_id": "run-0", "value": "/deadlines 365"})
    answer = (slack.responses or slack.messages)[-1]
    assert ("█" in text_of(answer), bool(buttons_of(answer))) == (True, True)
    assert not workspace.messenger.draws


async def test_other_refused_blocks_leave_figures_alone(user, slack, portfolio, workspace):
    slack.unknown_blocks = {"context"}
    answer = await user.write("/deadlines 365")
    assert ("blocks" in answer, "G-101" in answer["text"]) == (False, True)
    assert workspace.messenger.draws


async def test_a_long_answer_goes_on_after_the_acknowledgement(user, slack, store, travel):
    await import_files(store, many_contracts(60, customer="Größing " * 24))
    travel("2027-06-01 10:00")
    parts = [await user.type("/deadlines overdue"), *slack.responses]
    labels = [button["text"]["text"] for part in parts for _block, button in buttons_of(part)]
    assert len(parts) > 1
    assert text_of([part["blocks"] for part in parts]).count("*K-") == 10
    assert "Next" in labels[-1]


async def test_a_late_redraw_does_not_replace_a_newer_one(user, slack):
    form = await user.open_form("/term")
    newer = await user.choose(form, "@topic", "sorglos")
    assert await user.choose(form, "@topic", "ftth") == newer
    assert "activated" in fields_of(newer)
