import re

import pytest

from reminders import register
from tests.support.user import fields_of, text_of

OUTSIDERS = {
    "other workspace": ("T2", {}),
    "guest": ("T1", {"is_restricted": True}),
    "single-channel guest": ("T1", {"is_ultra_restricted": True}),
    "Slack Connect": ("T1", {"team_id": "T2"}),
    "stranger": ("T1", {"is_stranger": True}),
}
PRYING = [
    "/contract G-101",
    "/contract list",
    "/contract history G-101",
    "/contract export",
    "/contract erase G-101 confirm=yes",
    "/surcharge G-101",
    "/surcharge gresten ref=G-101",
    "/term wohnanlage",
    "/surcharge portfolio",
    "/valuation portfolio",
    "/deadlines",
    "/deadlines calendar",
    "/deadlines feed",
]


@pytest.mark.parametrize("who", OUTSIDERS)
async def test_outsiders_can_calculate_but_see_no_customer(someone, user, slack, portfolio, who):
    team, slack.users["U9"] = OUTSIDERS[who]
    outsider = someone("U9", team)
    assert "€ 466.67" in (await outsider.type("/surcharge 6 2"))["text"]
    for line in PRYING:
        assert "only for full members" in (await outsider.type(line))["text"], line
    card, form = await user.type("/contract G-101"), await user.open_form("/surcharge")
    for label in ("History", "Edit", "Share"):
        await outsider.press(card, label)
    assert await outsider.suggestions(form, "") == []
    assert "@contract" not in fields_of(await outsider.open_form("/surcharge"))
    await outsider.choose(form, "@contract", "G-101")
    await outsider.open_home()
    assert "Mühlbach" not in text_of([slack.responses, slack.views, slack.homes, slack.messages])
    assert slack.files == {}


async def test_if_slack_cannot_say_who_asks_the_register_stays_closed(user, slack, portfolio):
    slack.fail("users.info", "503")
    assert "could not check" in (await user.type("/contract G-101"))["text"]


@pytest.mark.parametrize("allowed", [False, True])
async def test_sharing_into_a_shared_channel_needs_the_setting(user, slack, workspace, allowed):
    workspace.settings.allow_shared_channels = allowed
    slack.channels["CTEAM"]["is_ext_shared"] = True
    await user.press(await user.type("/surcharge 6 2"), "Share")
    assert (slack.responses[0]["response_type"] == "in_channel") == allowed


async def test_changes_can_be_limited_to_a_group(someone, slack, workspace, portfolio, store):
    workspace.settings.editors, slack.groups["S1"] = "S1", ["U2"]
    reader, editor = someone("U1"), someone("U2")
    await reader.press(await reader.type("/contract G-101"), "Done")
    refusals = [await reader.type(f"/contract {line}") for line in ("take G-101", "import")]
    assert all("editors" in reply["text"] for reply in (*refusals, slack.responses[0]))
    await editor.type("/contract take G-101")
    assert (await register.get(store, "G-101")).owner == "U2"


async def test_a_replayed_command_changes_nothing_twice(user, portfolio, do, store):
    await user.type("/contract edit G-101 units=8")
    await do("/contract edit G-101 units=9")
    assert "already" in (await user.replay())["text"]
    assert (await register.get(store, "G-101")).units == 9


async def test_a_feeds_secret_has_nothing_that_slack_would_take_for_formatting(user):
    for _address in range(20):
        assert re.search(
            r"/calendar/[0-9a-f]{64}\.ics", (await user.type("/deadlines feed"))["text"]
        )


async def test_a_feed_ends_when_it_is_replaced_or_revoked_or_its_owner_leaves(
    user, slack, session, url, portfolio
):
    async def new_address():
        return re.search(r"/calendar/\S+ics", text_of(await user.type("/deadlines feed team")))[0]

    async def fetched(path):
        async with session.get(url + path) as response:
            return response.status, "G-101" in await response.text()

    first, second = await new_address(), await new_address()
    assert [await fetched(first), await fetched(second)] == [(404, False), (200, True)]
    await user.type("/deadlines feed revoke")
    assert await fetched(second) == (404, False)
    third = await new_address()
    slack.users["U1"] = {"deleted": True}
    assert await fetched(third) == (404, False)
