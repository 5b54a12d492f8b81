import pytest

from bot.operations.catalogue import catalogue_of
from tests.support.helpers import import_files, many_contracts, rows_of
from tests.support.user import buttons_of, signed, text_of


async def test_the_answer_is_private_and_in_the_acknowledgement(user, slack):
    reply = await user.type("/surcharge 6 2")
    assert reply["response_type"] == "ephemeral"
    assert "€ 466.67" in reply["text"]
    assert "6.1" in text_of(reply["blocks"])
    assert slack.messages == slack.responses == []


async def test_the_users_language_wins(user, slack):
    slack.users["U1"] = {"locale": "de-DE"}
    assert "Nachverrechnung: € 466,67" in (await user.type("/surcharge 6 2"))["text"]


async def test_a_slow_answer_follows_by_itself(user, slack, monkeypatch):
    monkeypatch.setattr("bot.slack.listeners.commands.ANSWER_WAIT_SECONDS", 0)
    assert "One moment" in (await user.type("/surcharge 6 2"))["text"]
    assert "€ 466.67" in slack.responses[0]["text"]


async def test_sharing_posts_once_and_without_buttons(user, slack):
    reply = await user.type("/surcharge 6 2")
    await user.press(reply, "Share")
    await user.press(reply, "Share")
    (shared,) = (m for m in slack.responses if m["response_type"] == "in_channel")
    assert "<@U1>" in text_of(shared)
    assert buttons_of(shared) == []


async def test_long_lists_turn_their_pages_in_place(user, slack, store):
    await import_files(store, many_contracts(40))
    await user.press(await user.type("/contract list"), "Next")
    await user.press(slack.responses[-1], "Next")
    assert "page 3 of 3" in text_of(slack.responses[-1])
    assert [response["replace_original"] for response in slack.responses] == [True, True]


async def test_an_export_arrives_as_a_direct_message(user, slack, portfolio):
    await user.type("/contract export")
    ((_id, file),) = slack.files.items()
    assert (slack.messages[0]["channel"], len(rows_of(file["content"]))) == ("DU1", 6)


async def test_a_name_never_mentions_links_or_formats(user, slack, scheduler):
    name = "&lt;!channel&gt; *a* &lt;https://example.org|x&gt; @here"
    facts = "gresten units=6 connected=2025-12-28"
    shown = [await user.type(f'/contract add &lt;!here&gt; {facts} customer="{name}"')]
    await user.type('/contract isp "&lt;!here&gt;" unit="&lt;!everyone&gt;" start=1.1.2026')
    shown += [await user.type(line) for line in ("/surcharge channel", "/contract channel")]
    await scheduler.run_pass()
    shown += [await user.open_home(), *slack.messages]
    for payload in shown:
        for _block, button in buttons_of(payload):
            button["value"] = ""  # Slack only hands it back.
        assert "channel" in text_of(payload["blocks"])
        assert not any(mark in text_of(payload) for mark in ("<!", "<https", "*a*"))


@pytest.mark.parametrize("locale", ["de-DE", "en-US"])
async def test_every_example_and_list_fits_with_500_long_names(
    user, slack, store, portfolio, scheduler, locale
):
    slack.users["U1"] = {"locale": locale}
    await import_files(store, many_contracts(500, customer="<&Ü> " * 98))
    await scheduler.run_pass()
    lines = [t.usage for topics in catalogue_of(store.rulebook).operations.values() for t in topics]
    lines += [f"/{command} help" for command in catalogue_of(store.rulebook).operations]
    lines += ["/deadlines 365", "/contract K-0", "/surcharge K-0", "/term Ü", "/contract list"]
    replies = [await user.type(line) for line in lines]
    await user.press(await user.open_home(), "eam")
    assert sum(reply is not None for reply in replies) > 70
    assert slack.violations == []


@pytest.mark.parametrize(
    ("body", "headers", "status"),
    [
        ("command=/term", {}, 401),
        ("command=/term", lambda: signed("command=/price"), 401),
        ("command=/term", lambda: signed("command=/term", age=600), 401),
        ("command=/term", {"X-Slack-Request-Timestamp": "x", "X-Slack-Signature": "é"}, 401),
        ("{", {"Content-Type": "application/json"}, 401),
        ("{", lambda: signed("{", "application/json"), 400),
    ],
)
async def test_a_request_that_is_not_slacks_is_refused(session, url, body, headers, status):
    headers = headers() if callable(headers) else headers
    async with session.post(f"{url}/slack/events", data=body, headers=headers) as response:
        assert response.status == status
